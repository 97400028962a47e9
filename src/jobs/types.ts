import type { Argument, InputRange, Table } from "../base/cells";
import type { Result } from "../formulas/result";

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** Unknown until the first replications have been timed. */
  readonly secondsLeft: number | undefined;
  /** What the cell shows meanwhile: the share done, the time left, and any results so far. */
  readonly table: Table;
}

export interface RunOptions {
  /** Aborting rejects the call, and stops the work unless another call shares it. */
  readonly signal?: AbortSignal;
  /** Called a few times a second by a function that streams. */
  readonly onProgress?: (progress: Progress) => void;
  /** No cell shows the result, so it isn't saved in the workbook. */
  readonly isPreview?: boolean;
}

/** Runs formulas off the calling thread. Cells, the pane, the command and `evaluate` all go through one. */
export interface Engine {
  /** Rejects with an `InputError` for bad input, and otherwise an `EngineError`. Each caller gets its own table. */
  run(name: string, args: readonly Argument[], options?: RunOptions): Promise<Table>;
  /** Runs a formula as `run` does, and gives the notes and the model behind its table too. */
  result(name: string, args: readonly Argument[], options?: RunOptions): Promise<Result>;
}

/** Text that travels with the workbook. */
export interface SettingsStore {
  load(key: string): Promise<string | undefined>;
  save(key: string, value: string): Promise<void>;
}

/** What a spreadsheet lends to its engine. */
export interface EngineHost {
  /** Where finished bootstraps are kept, so that reopening a workbook doesn't rerun them. */
  readonly settings?: SettingsStore;
  /** The cells, header included, of the table or range that a text `data` argument names. */
  readonly readName?: (name: string) => Promise<InputRange>;
}
