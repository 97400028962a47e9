import type { FromWorker, Post, Reply, Spawn, ToWorker, WorkerLink } from "./messages";

/** A worker that says nothing for this long after its start has failed to load. */
const START_TIMEOUT_MS = 30_000;
/** After a failed start none is tried for a while, which doubles with each further failure. */
const FIRST_PAUSE_MS = 5000;
const LONGEST_PAUSE_MS = 300_000;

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

/** Starts and stops workers, one at a time and only when asked. */
export class WorkerPool {
  /** Oldest first, which is warmest first. */
  readonly workers: PooledWorker[] = [];
  private readonly links: Map<PooledWorker, WorkerLink> = new Map();
  /** The main thread, while it stands in. */
  private standIn: PooledWorker | undefined;
  private pauseMs: number = FIRST_PAUSE_MS;
  private nextTryAt: number = 0;
  private keepsWarm: boolean = false;

  constructor(
    private readonly options: PoolOptions,
    private readonly events: PoolEvents,
  ) {}

  get isOnMainThread(): boolean {
    return this.standIn !== undefined;
  }

  /** The main thread, if a worker has since loaded and can take over. */
  get relieved(): PooledWorker | undefined {
    return this.workers.length > 1 ? this.standIn : undefined;
  }

  /** Starts one more worker, unless the pool is full or one is loading. During a pause, makes do with what there is. */
  grow(): void {
    const count = this.workers.length;
    if (this.links.size > count || count - Number(this.isOnMainThread) >= this.options.size) return;
    if (Date.now() >= this.nextTryAt) this.start("spawn");
    else if (count === 0) this.start("fallback");
  }

  /** Starts a worker if there is none. From now on the oldest, which is offered every job first, warms itself. */
  warm(): void {
    this.keepsWarm = true;
    if (this.links.size === 0 && Date.now() >= this.nextTryAt) this.start("spawn");
    this.warmOldest();
  }

  private warmOldest(): void {
    if (this.keepsWarm) this.workers.find((worker) => worker !== this.standIn)?.post({ kind: "warm" }, []);
  }

  private start(kind: "spawn" | "fallback"): void {
    const worker: PooledWorker = {
      post: (message, transfer) => this.links.get(worker)?.post(message, transfer),
      chunkMs: kind === "fallback" ? SLICE_MS : CHUNK_MS,
    };
    const onDeath = (cause: string): void => {
      clearTimeout(timeout);
      if (!this.links.has(worker)) return;
      const hadLoaded = this.workers.includes(worker);
      this.dismiss(worker);
      if (hadLoaded) this.events.onDeath(worker, cause);
      else this.failToStart(kind, cause);
    };
    const onMessage = (message: FromWorker): void => {
      if (!this.links.has(worker)) return;
      if (message.kind !== "ready") return this.events.onReply(worker, message);
      clearTimeout(timeout);
      this.workers.push(worker);
      if (kind === "fallback") this.standIn = worker;
      else this.pauseMs = FIRST_PAUSE_MS;
      this.events.onChange();
      this.warmOldest();
    };
    const timeout = setTimeout(onDeath, START_TIMEOUT_MS, "it took too long to load");
    try {
      this.links.set(worker, this.options[kind]({ onMessage, onDeath }));
    } catch (error) {
      clearTimeout(timeout);
      this.failToStart(kind, String(error));
    }
  }

  dismiss(worker: PooledWorker): void {
    const link = this.links.get(worker);
    this.links.delete(worker);
    if (worker === this.standIn) this.standIn = undefined;
    if (this.workers.includes(worker)) this.workers.splice(this.workers.indexOf(worker), 1);
    link?.terminate();
  }

  keepAlive(needed: boolean): void {
    for (const link of this.links.values()) link.keepAlive?.(needed);
  }

  /** If even the main thread fails, the next call starts afresh. */
  private failToStart(kind: "spawn" | "fallback", cause: string): void {
    if (kind === "fallback") {
      this.nextTryAt = 0;
      return this.events.onFailure(cause);
    }
    this.nextTryAt = Date.now() + this.pauseMs;
    this.pauseMs = Math.min(2 * this.pauseMs, LONGEST_PAUSE_MS);
    this.events.onChange();
  }
}
