import { Button, Field, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useEffect, useSyncExternalStore } from "react";
import { withCommas } from "../../src/base/limits";
import type { Result } from "../../src/formulas/result";
import { describeTimeLeft } from "../../src/jobs/progress";
import type { Progress } from "../../src/jobs/types";
import { Answer } from "../controls/answer";
import { useBlame } from "../controls/faults";
import { Message } from "../controls/feedback";
import { Row } from "../controls/layout";
import type { Request } from "../reports/report";
import type { RunStatus } from "./runs";
import { useProject } from "./session";

/** The state of a slot's run. One that is under way for other settings or data is stopped. */
export function useRun(slot: string, request: Request): RunStatus | undefined {
  const { runs, data } = useProject();
  const run = useSyncExternalStore(runs.subscribe, () => runs.statusOf(slot, request, data));
  useEffect(() => {
    if (!run) runs.cancel(slot);
  }, [run, runs, slot]);
  return run;
}

function describe(progress: Progress | undefined): string {
  if (!progress) return "Calculating…";
  return `${withCommas(progress.done)} of ${withCommas(progress.total)} replications. ${describeTimeLeft(progress.secondsLeft)}`;
}

export function RunProgress({ label, progress }: { label: string; progress?: Progress }): ReactElement {
  return (
    <Field hint={describe(progress)}>
      <ProgressBar aria-label={label} thickness="large" value={progress && progress.done / progress.total} />
    </Field>
  );
}

interface Props {
  readonly slot: string;
  /** Such as "Bootstrap the linearity test". */
  readonly label: string;
  readonly request: Request;
  children(result: Result): ReactNode;
}

/** A long job that the user starts. One button starts and cancels it, so that the keyboard's focus stays put. */
export function Bootstrap({ slot, label, request, children }: Props): ReactElement {
  const { runs, data } = useProject();
  const run = useRun(slot, request);
  const isRunning = run?.status === "running";
  const toggle = (): void => (isRunning ? runs.cancel(slot) : void runs.start(slot, request, data));
  useBlame(run?.status === "error" ? run.fault : undefined);
  return (
    <Answer>
      <Row>
        <Button disabledFocusable={run?.status === "done"} onClick={toggle}>
          {isRunning ? "Cancel" : label}
        </Button>
      </Row>
      {isRunning && <RunProgress label={label} progress={run.progress} />}
      {run?.status === "error" && <Message intent="error">{run.fault.message}</Message>}
      {run?.status === "done" && children(run.result)}
    </Answer>
  );
}
