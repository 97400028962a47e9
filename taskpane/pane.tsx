import { makeStyles, tokens } from "@fluentui/react-components";
import { lazy, type ReactElement, useEffect, useRef, useState } from "react";
import { messageOf } from "../src/base/errors";
import { keepChartsCurrent } from "./charts";
import { type StoredState, tabsOf } from "./state/pane-state";
import { Boundary } from "./controls/boundary";
import { WithData } from "./shell/data-picker";
import { FaultsProvider } from "./controls/faults";
import { Message } from "./controls/feedback";
import { HostContext } from "./controls/host";
import { PINNED_SHARE, PinningContext, usePinning } from "./controls/pinning";
import { SelectedResultCard } from "./shell/selected-result";
import { type PaneServices, SessionContext } from "./session/session";
import { Tabs } from "./controls/tabs";
import { useSessionValue } from "./session/use-session-value";
import { WIZARDS } from "./wizards";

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
  // The transform makes the body the frame that a pinned answer is fixed in.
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

function TabContent({ tab }: { tab: string }): ReactElement {
  const wizard = WIZARDS.find((own) => own.tab === tab);
  return wizard ? (
    <WithData isFolded={wizard !== WIZARDS[0]}>
      <wizard.Tab />
    </WithData>
  ) : (
    <Boundary>
      <WorkbookTab />
    </Boundary>
  );
}

export function Pane({ services, stored }: { services: PaneServices; stored: StoredState }): ReactElement {
  const styles = useStyles();
  const { session, tab, saveError, showTab } = useSessionValue(WIZARDS, services, stored);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [tab]);
  const pinning = usePinning(scroller);
  const [chartError, setChartError] = useState<unknown>();
  useEffect(() => keepChartsCurrent(services.workbook, setChartError), [services.workbook]);
  return (
    <SessionContext.Provider value={session}>
      <HostContext.Provider value={services.workbook}>
        <div className={styles.pane}>
          <Tabs className={styles.tabs} label="Panelsheet" names={tabsOf(WIZARDS)} value={tab} onChange={showTab} />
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
      </HostContext.Provider>
    </SessionContext.Provider>
  );
}
