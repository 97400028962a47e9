import type { FromWorker, Post, Reply, Spawn, ToWorker, WorkerLink } from "./messages";

/** A worker that says nothing for this long after its start has failed to load. */
const START_TIMEOUT_MS = 30_000;

/** Long enough that messages cost little, and short enough that a waiting fit or a cancellation doesn't notice. */
const CHUNK_MS = 80;
/** On the main thread a chunk holds up the page, so it lasts about one frame. */
const SLICE_MS = 15;

/** A worker that has loaded. */
export interface PooledWorker {
  readonly post: Post<ToWorker>;
  /** How long one chunk of replications should take on it. */
  readonly chunkMs: number;
}

export interface PoolEvents {
  onReply(worker: PooledWorker, reply: Reply): void;
  onDeath(worker: PooledWorker, cause: string): void;
  /** A worker has joined, or has failed to. */
  onChange(): void;
  /** Nothing can run, not even on the main thread. */
  onFailure(cause: string): void;
}

export interface PoolOptions {
  readonly spawn: Spawn;
  /** The most workers to run at once. */
  readonly size: number;
  /** What stands in when no worker starts. */
  readonly fallback: Spawn;
}

/** Starts and stops workers, one at a time and only on demand. */
export class WorkerPool {
  /** Oldest first, which is warmest first. */
  readonly workers: PooledWorker[] = [];
  private readonly links: Map<PooledWorker, WorkerLink> = new Map();
  private size: number;
  private onMainThread: boolean = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly events: PoolEvents,
  ) {
    this.size = options.size;
  }

  /** Starts one more worker, unless the pool is full or one is still loading. */
  grow(): void {
    if (this.links.size >= this.size || this.links.size > this.workers.length) return;
    const worker: PooledWorker = {
      post: (message, transfer) => this.links.get(worker)?.post(message, transfer),
      chunkMs: this.onMainThread ? SLICE_MS : CHUNK_MS,
    };
    const onDeath = (cause: string): void => {
      clearTimeout(timeout);
      if (!this.links.has(worker)) return;
      const hadLoaded = this.workers.includes(worker);
      this.dismiss(worker);
      if (hadLoaded) this.events.onDeath(worker, cause);
      else this.failToStart(cause);
    };
    const onMessage = (message: FromWorker): void => {
      if (!this.links.has(worker)) return;
      if (message.kind !== "ready") return this.events.onReply(worker, message);
      clearTimeout(timeout);
      this.workers.push(worker);
      this.events.onChange();
    };
    const timeout = setTimeout(onDeath, START_TIMEOUT_MS, "it took too long to load");
    try {
      this.links.set(worker, this.options[this.onMainThread ? "fallback" : "spawn"]({ onMessage, onDeath }));
    } catch (error) {
      clearTimeout(timeout);
      this.failToStart(String(error));
    }
  }

  dismiss(worker: PooledWorker): void {
    const link = this.links.get(worker);
    this.links.delete(worker);
    if (this.workers.includes(worker)) this.workers.splice(this.workers.indexOf(worker), 1);
    link?.terminate();
  }

  keepAlive(needed: boolean): void {
    for (const link of this.links.values()) link.keepAlive?.(needed);
  }

  /** Makes do with the workers that did start, or else with the main thread. If that fails too, starts afresh. */
  private failToStart(cause: string): void {
    const isHopeless = this.onMainThread;
    this.onMainThread = !isHopeless && this.workers.length === 0;
    this.size = isHopeless ? this.options.size : Math.max(1, this.workers.length);
    if (isHopeless) this.events.onFailure(cause);
    else this.events.onChange();
  }
}
