import type { Draws } from "../base/simulation";
import type { PackedArgument } from "../formulas/call";
import type { Failure } from "./failure";
import type { PackedResult } from "./packed-table";

/** What a worker can be asked. It has one task at a time, and gives each one `Reply`. */
export type Task = { readonly job: number } & (
  | { readonly kind: "run"; readonly name: string; readonly grids: readonly PackedArgument[] }
  | { readonly kind: "replicate"; readonly first: number; readonly count: number }
  | { readonly kind: "conclude"; readonly draws: Draws }
);

/** The shape of a simulation that a worker has prepared, and keeps until it is told to forget the job. */
export interface Plan {
  readonly reps: number;
  readonly width?: number;
  readonly hasInterim: boolean;
}

export type Reply =
  | { readonly kind: "result"; readonly result: PackedResult }
  | { readonly kind: "prepared"; readonly plan: Plan }
  | { readonly kind: "draws"; readonly draws: Draws; readonly milliseconds: number }
  | { readonly kind: "failure"; readonly failure: Failure };

/** Only a task is answered. */
export type ToWorker = Task | { readonly kind: "forget"; readonly job: number } | { readonly kind: "warm" };
export type FromWorker = Reply | { readonly kind: "ready" };

/** Sends a message to the other thread, which takes over the buffers in `transfer`. */
export type Post<Message> = (message: Message, transfer: ArrayBuffer[]) => void;

/** All that the runner needs of a Web Worker or a Node thread. */
export interface WorkerLink {
  readonly post: Post<ToWorker>;
  terminate(): void;
  /** Whether the worker should keep its process running, where there is a process. */
  keepAlive?(needed: boolean): void;
}

export interface WorkerEvents {
  onMessage(message: FromWorker): void;
  /** The worker failed to load, or has stopped. It may be reported more than once. */
  onDeath(cause: string): void;
}

/** Starts a worker that runs `serve`. It may throw, but must not call `events` before it returns. */
export type Spawn = (events: WorkerEvents) => WorkerLink;

export function buffersOf(...arrays: readonly (ArrayBufferView | Draws)[]): ArrayBuffer[] {
  return arrays.flatMap((array) => (Array.isArray(array) ? [] : [array.buffer as ArrayBuffer]));
}
