import { messageOf } from "../../src/base/errors";
import { useState } from "react";

export interface ActionResult {
  readonly intent: "success" | "warning" | "error";
  readonly text: string;
}

export interface Action {
  readonly busy: boolean;
  /** What the last run reported, or why it failed. */
  readonly outcome?: ActionResult;
  run(work: () => Promise<ActionResult | string | void>): Promise<void>;
}

/** The state of something that a button starts. Its outcome is shown only while `subject` stays the same. */
export function useAction(subject: string = ""): Action {
  const [state, setState] = useState<Omit<Action, "run"> & { subject?: string }>({ busy: false });
  const run: Action["run"] = async (work) => {
    setState({ busy: true });
    try {
      const said = (await work()) || undefined;
      setState({ busy: false, subject, outcome: typeof said === "string" ? { intent: "success", text: said } : said });
    } catch (error) {
      setState({ busy: false, subject, outcome: { intent: "error", text: messageOf(error) } });
    }
  };
  return { busy: state.busy, outcome: state.subject === subject ? state.outcome : undefined, run };
}
