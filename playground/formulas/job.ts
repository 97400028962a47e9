import { messageOf } from "../../src/base/errors";
import type { Argument, Table } from "../../src/base/cells";
import type { Engine } from "../../src/jobs/types";

/** One call of a function, shared by all the cells that make it with the same arguments. */
export class SharedCall {
  status: "waiting" | "running" | "done" | "error" = "waiting";
  /** The result; while a streaming function runs, its progress. */
  table: Table | undefined;
  message: string = "";
  private readonly controller: AbortController = new AbortController();

  constructor(
    private readonly name: string,
    private readonly args: readonly Argument[],
  ) {}

  get isBusy(): boolean {
    return this.status === "waiting" || this.status === "running";
  }

  /** Calls `onChange` whenever there is something new to show, until the job ends or is cancelled. */
  start(engine: Engine, onChange: () => void): void {
    this.status = "running";
    const { signal } = this.controller;
    const update = (status: SharedCall["status"], table: Table | undefined, message: string = ""): void => {
      if (signal.aborted) return;
      Object.assign(this, { status, table, message });
      onChange();
    };
    // Each job starts in a task of its own: the engine packs the arguments at once, and a sheet may start many.
    setTimeout(async () => {
      if (signal.aborted) return;
      try {
        const onProgress = ({ table }: { table: Table }): void => update("running", table);
        update("done", await engine.run(this.name, this.args, { signal, onProgress }));
      } catch (error) {
        update("error", undefined, messageOf(error));
      }
    });
  }

  cancel(): void {
    this.controller.abort();
  }
}
