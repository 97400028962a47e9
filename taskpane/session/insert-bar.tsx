import { Button, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";
import { InputError } from "../../src/base/errors";
import { quote } from "../../src/base/wording";
import type { Progress } from "../../src/jobs/types";
import { type Inserted, insertReport } from "../reports/insert";
import { keyOf, type Report } from "../reports/report";
import { RunProgress } from "./bootstrap";
import { ActionOutcome } from "../controls/feedback";
import { useProject } from "./session";
import { type ActionResult, useAction } from "../controls/use-action";

const useStyles = makeStyles({
  bar: {
    position: "sticky",
    bottom: 0,
    zIndex: 2,
    display: "flex",
    flexDirection: "column",
    rowGap: tokens.spacingVerticalS,
    margin: `auto calc(-1 * ${tokens.spacingHorizontalM}) calc(-1 * ${tokens.spacingVerticalM})`,
    padding: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalM}`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    backgroundColor: tokens.colorNeutralBackground1,
  },
});

/** Work that ends sooner needs no progress bar. */
const QUICK_MILLISECONDS = 1000;

const BY_NAME_NOTICE =
  "Excel refused a range this large, so the formulas name it as text. After changing the data, use Refresh on the Workbook tab.";

interface ActionProps {
  readonly label: string;
  /** Changes with the settings, so that the last outcome isn't taken for theirs. */
  readonly subject: string;
  readonly disabled?: boolean;
  /** Shown above the button. */
  readonly children?: ReactNode;
  work(): Promise<ActionResult | string>;
}

/** A wizard's last step, which stays in view. */
export function ActionBar({ label, subject, disabled, children, work }: ActionProps): ReactElement {
  const action = useAction(subject);
  return (
    <div className={useStyles().bar}>
      <ActionOutcome action={action} />
      {children}
      <Button
        appearance="primary"
        icon={action.busy ? <Spinner size="tiny" /> : undefined}
        disabledFocusable={disabled || action.busy}
        onClick={() => action.run(work)}
      >
        {label}
      </Button>
    </div>
  );
}

interface Props {
  readonly report: Report;
  readonly disabled?: boolean;
  onInserted?(inserted: Inserted): void;
}

export function InsertBar({ report, disabled, onInserted }: Props): ReactElement {
  const { workbook, engine, project, update, commit } = useProject();
  const [running, setRunning] = useState<{ controller: AbortController; progress?: Progress }>();
  const insert = async (): Promise<ActionResult> => {
    const controller = new AbortController();
    const timer = setTimeout(() => setRunning((now) => now ?? { controller }), QUICK_MILLISECONDS);
    const onProgress = (progress: Progress): void => setRunning({ controller, progress });
    const onComputed = (): void => {
      clearTimeout(timer);
      setRunning(undefined);
    };
    const inserted = await insertReport(
      { workbook, engine, run: { signal: controller.signal, onProgress }, onComputed },
      report,
      project,
    );
    await commit();
    const { sheet, chartFailure, fellBackToName } = inserted;
    if (fellBackToName) update((now) => ({ ...now, source: { ...now.source, byName: true } }));
    onInserted?.(inserted);
    const text = [
      `Inserted the sheet ${quote(sheet)}.`,
      fellBackToName && BY_NAME_NOTICE,
      chartFailure !== undefined && `A chart couldn't be drawn. ${chartFailure}`,
    ].filter(Boolean);
    return { intent: text.length > 1 ? "warning" : "success", text: text.join(" ") };
  };
  return (
    <ActionBar label="Insert" subject={report.tables.map(keyOf).join()} disabled={disabled} work={insert}>
      {running && (
        <>
          <RunProgress label="Computing the tables" progress={running.progress} />
          <Button onClick={() => running.controller.abort(new InputError("Cancelled. Nothing was inserted."))}>
            Cancel
          </Button>
        </>
      )}
    </ActionBar>
  );
}
