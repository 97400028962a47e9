import { makeStyles, tokens } from "@fluentui/react-components";
import { lazy, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../src/base/errors";
import { keepChartsCurrent } from "./charts";
import { type StoredState, type TabName, TABS } from "./state/pane-state";
import { Boundary } from "./controls/boundary";
import { DataPicker } from "./shell/data-picker";
import { FaultsProvider } from "./controls/faults";
import { Message } from "./controls/feedback";
import { Fold } from "./controls/layout";
import { PINNED_SHARE, PinningContext, usePinning } from "./controls/pinning";
import { RowsLeftOut } from "./shell/rows-left-out";
import { SelectedResultCard } from "./shell/selected-result";
import { type PaneServices, SessionContext, useSession } from "./session/session";
import { Tabs } from "./controls/tabs";
import { useSessionValue } from "./session/use-session-value";

const DataTab = lazy(() => import("./data/data-tab"));
const PstrTab = lazy(() => import("./pstr/pstr-tab"));
const LpTab = lazy(() => import("./lp/lp-tab"));
const RegressionTab = lazy(() => import("./regression/regression-tab"));
const WorkbookTab = lazy(() => import("./workbook-tab/workbook-tab"));

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%", overflowWrap: "anywhere" },
  tabs: {
    flexWrap: "wrap",
    justifyContent: "space-around",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "& .fui-Tab": { padding: "10px 0", whiteSpace: "nowrap" },
    "& .fui-Tab > span": { fontSize: tokens.fontSizeBase200 },
    "& .fui-Tab::after, & .fui-Tab::before": { left: 0, right: 0 },
  },
  // The transform makes this the frame that a pinned answer is fixed in.
  body: { display: "flex", flexDirection: "column", flexGrow: 1, minHeight: 0, transform: "translate(0)" },
  underPinned: { flexBasis: `${100 * PINNED_SHARE}%`, flexShrink: 0 },
  scroller: {
    position: "relative",
    display: "flex",
    flexDirection: "column",
    flex: "1 1 0",
    minHeight: 0,
    overflowY: "auto",
    // Keeps a field that takes the focus from hiding behind the Insert bar.
    scrollPaddingBottom: "64px",
    scrollPaddingTop: tokens.spacingVerticalS,
    // A chart stays above its own options while they are open.
    "& [role=img]:has(~ div input[type=text])": {
      position: "sticky",
      zIndex: 2,
      top: 0,
      maxHeight: "42vh",
      overflowY: "auto",
      backgroundColor: tokens.colorNeutralBackground1,
    },
    "& [role=img] ~ div :is(input, select, textarea)": { scrollMarginTop: "calc(42vh + 32px)" },
    "&:has([data-outcome])": { scrollPaddingBottom: "110px" },
  },
  panel: {
    display: "flex",
    flexDirection: "column",
    flexGrow: 1,
    rowGap: tokens.spacingVerticalL,
    padding: tokens.spacingHorizontalM,
  },
});

/** The choice of data, and once that has been read, a wizard. Away from the Data tab, the choice is folded. */
function WithData({ isFolded, children }: { isFolded: boolean; children: ReactNode }): ReactElement {
  const { project, data, dataError } = useSession();
  const keys = [project?.keys.unit, project?.keys.time].filter(Boolean).join(" × ");
  return (
    <>
      {isFolded && project && !dataError ? (
        <Fold title={`${project.source.named?.name ?? project.source.area.sheet}${keys && `: ${keys}`}`}>
          <DataPicker />
        </Fold>
      ) : (
        <DataPicker />
      )}
      {data && <RowsLeftOut />}
      {data && <Boundary key={data.source.area.sheet}>{children}</Boundary>}
    </>
  );
}

function TabContent({ tab }: { tab: TabName }): ReactElement {
  if (tab === "Workbook") {
    return (
      <Boundary>
        <WorkbookTab />
      </Boundary>
    );
  }
  const Wizard = { Data: DataTab, PSTR: PstrTab, "Local projections": LpTab, Regression: RegressionTab }[tab];
  return (
    <WithData isFolded={tab !== "Data"}>
      <Wizard />
    </WithData>
  );
}

export function Pane({ services, stored }: { services: PaneServices; stored: StoredState }): ReactElement {
  const styles = useStyles();
  const { session, tab, saveError, showTab } = useSessionValue(services, stored);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [tab]);
  const pinning = usePinning(scroller);
  const [chartError, setChartError] = useState<unknown>();
  useEffect(() => keepChartsCurrent(services.workbook, setChartError), [services.workbook]);
  return (
    <SessionContext.Provider value={session}>
      <div className={styles.pane}>
        <Tabs className={styles.tabs} label="Panelsheet" names={TABS} value={tab} onChange={showTab} />
        <div className={styles.body}>
          {pinning.pinned && <div className={styles.underPinned} />}
          <div ref={scroller} className={styles.scroller}>
            <SelectedResultCard tab={tab} />
            <div key={tab} role="tabpanel" aria-label={tab} className={styles.panel}>
              {!stored.save && (
                <Message intent="info">
                  This version of Panelsheet can't read the choices saved in this workbook. They are kept, and today's
                  aren't saved.
                </Message>
              )}
              {saveError && (
                <Message intent="warning">Your choices couldn't be saved in the workbook: {saveError}</Message>
              )}
              {chartError !== undefined && (
                <Message intent="warning">A chart on a sheet is out of date. {messageOf(chartError)}</Message>
              )}
              <PinningContext.Provider value={pinning}>
                <FaultsProvider>
                  <TabContent tab={tab} />
                </FaultsProvider>
              </PinningContext.Provider>
            </div>
          </div>
        </div>
      </div>
    </SessionContext.Provider>
  );
}
