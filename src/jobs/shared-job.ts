import type { Inputs } from "./inputs";
import { Job } from "./job";
import type { PackedResult } from "./packed-table";
import { GRACE_MS, type Scheduler } from "./scheduler";
import type { Progress, RunOptions } from "./types";

interface Caller extends Pick<RunOptions, "onProgress"> {
  resolve(result: PackedResult): void;
  reject(error: unknown): void;
}

/**
 * A job and the calls that wait for it. It stops when the last of them leaves, but is kept for a moment longer:
 * a recalculation cancels a call and repeats it, in either order.
 */
export class SharedJob {
  private readonly job: Job;
  private readonly callers: Set<Caller> = new Set();
  private latest: Progress | undefined;
  private expiry: ReturnType<typeof setTimeout> | undefined;
  private isOver: boolean = false;

  /** `onEnd` is called once, with the result if there is one. */
  constructor(
    inputs: Inputs,
    private readonly scheduler: Scheduler,
    private readonly onEnd: (result?: PackedResult) => void,
  ) {
    this.job = new Job(inputs, {
      onProgress: (progress) => {
        this.latest = progress;
        for (const caller of this.callers) this.inform(caller, progress);
      },
      onResult: (result) => this.end(result).forEach((caller) => caller.resolve(result)),
      onError: (error) => this.end().forEach((caller) => caller.reject(error)),
    });
  }

  async join({ signal, onProgress }: RunOptions): Promise<PackedResult> {
    let abort = (): void => {};
    try {
      return await new Promise((resolve, reject) => {
        const caller = { resolve, reject, onProgress };
        abort = () => this.leave(caller, signal?.reason);
        signal?.addEventListener("abort", abort);
        clearTimeout(this.expiry);
        this.callers.add(caller);
        if (this.callers.size === 1) this.scheduler.add(this.job);
        if (this.latest) this.inform(caller, this.latest);
      });
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** A listener that throws fails its own call, and not the job. */
  private inform(caller: Caller, progress: Progress): void {
    try {
      caller.onProgress?.(progress);
    } catch (error) {
      this.leave(caller, error);
    }
  }

  private leave(caller: Caller, reason: unknown): void {
    caller.reject(reason);
    if (!this.callers.delete(caller) || this.callers.size > 0) return;
    this.scheduler.pause(this.job);
    this.expiry = setTimeout(() => this.end(), GRACE_MS);
  }

  /** Returns the callers that are owed an answer. */
  private end(result?: PackedResult): Caller[] {
    if (this.isOver) return [];
    this.isOver = true;
    clearTimeout(this.expiry);
    this.scheduler.remove(this.job);
    this.onEnd(result);
    const callers = [...this.callers];
    this.callers.clear();
    return callers;
  }
}
