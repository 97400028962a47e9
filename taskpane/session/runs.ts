import type { Result } from "../../src/formulas/result";
import type { Engine, Progress } from "../../src/jobs/types";
import { type Fault, faultOf } from "../controls/faults";
import { keyOf, type Request, runRequest } from "../reports/report";
import type { Data } from "../sources/data-source";

export type RunStatus =
  | { readonly status: "running"; readonly progress?: Progress }
  | { readonly status: "done"; readonly result: Result }
  | { readonly status: "error"; readonly fault: Fault };

interface Run {
  readonly key: string;
  readonly range: Data["range"];
  readonly controller: AbortController;
  state: RunStatus;
}

/** The bootstraps that the user has started, one to a slot. They carry on while another step or tab is shown. */
export class Runs {
  private readonly slots: Map<string, Run> = new Map();
  private readonly listeners: Set<() => void> = new Set();

  constructor(private readonly engine: Engine) {}

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** A slot's status. Undefined unless its run is for exactly this request and this data. */
  statusOf(slot: string, request: Request, data: Data): RunStatus | undefined {
    const run = this.slots.get(slot);
    return run?.key === keyOf(request) && run.range === data.range ? run.state : undefined;
  }

  async start(slot: string, request: Request, data: Data): Promise<void> {
    this.cancel(slot);
    const controller = new AbortController();
    const run: Run = { key: keyOf(request), range: data.range, controller, state: { status: "running" } };
    const report = (state: RunStatus): void => {
      run.state = state;
      this.notify();
    };
    this.slots.set(slot, run);
    this.notify();
    try {
      const result = await runRequest(this.engine, request, data, {
        signal: controller.signal,
        onProgress: (progress) => report({ status: "running", progress }),
      });
      report({ status: "done", result });
    } catch (error) {
      report({ status: "error", fault: faultOf(error) });
    }
  }

  cancel(slot: string): void {
    this.slots.get(slot)?.controller.abort();
    if (this.slots.delete(slot)) this.notify();
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
