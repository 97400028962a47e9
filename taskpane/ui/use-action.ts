import { messageOf } from "../../src/base/errors";
import { useState } from "react";

export interface Action {
  readonly busy: boolean;
  /** What the last run reported, or why it failed. */
  readonly outcome?: { readonly intent: "success" | "error"; readonly text: string };
  run(work: () => Promise<string | void>): Promise<void>;
}

/** The state of something that a button starts. Its outcome is shown only while `subject` stays the same. */
export function useAction(subject: string = ""): Action {
  const [state, setState] = useState<Omit<Action, "run"> & { subject?: string }>({ busy: false });
  const run: Action["run"] = async (work) => {
    setState({ busy: true });
    try {
      const text = await work();
      setState({ busy: false, subject, outcome: text ? { intent: "success", text } : undefined });
    } catch (error) {
      setState({ busy: false, subject, outcome: { intent: "error", text: messageOf(error) } });
    }
  };
  return { busy: state.busy, outcome: state.subject === subject ? state.outcome : undefined, run };
}
