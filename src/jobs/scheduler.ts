import { ByteCache } from "../base/cache";
import { EngineError, toError, toFailure } from "./failure";
import type { Assignment, Job } from "./job";
import { type PooledWorker, type PoolOptions, WorkerPool } from "./worker-pool";

/** How long a worker may go on with a task that nobody wants, before it is terminated. */
export const GRACE_MS = 400;
/**
 * How long a job waits for a busy worker that may hold its fit. Its options may call for another fit, so it never
 * waits for long; but longer on large data, of which each further worker needs a copy.
 */
const patienceMs = (job: Job): number => 250 + job.inputs.cellCount / 10_000;
const MODEL_MEMORY_BYTES = 2 ** 16;

/** Decides which worker does what. Fits come before replications, and simulations take turns. */
export class Scheduler {
  private readonly pool: WorkerPool;
  /** The jobs that are wanted, the one that has waited longest first. */
  private readonly jobs: Set<Job> = new Set();
  private readonly busy: Map<PooledWorker, Assignment> = new Map();
  /** The worker that last ran each model, and so may hold its fit. */
  private readonly lastWorkerByModel: ByteCache<PooledWorker> = new ByteCache(MODEL_MEMORY_BYTES);
  private readonly patient: Map<Job, ReturnType<typeof setTimeout>> = new Map();
  private readonly overdue: Map<PooledWorker, ReturnType<typeof setTimeout>> = new Map();

  constructor(options: PoolOptions) {
    this.pool = new WorkerPool(options, {
      onReply: (worker, reply) => this.settle(worker, (assignment) => assignment.onReply(reply)),
      onDeath: (worker, cause) => this.settle(worker, (assignment) => assignment.onLoss(cause)),
      onChange: () => this.dispatch(),
      onFailure: (cause) => {
        const message = `Panelsheet's calculations could not load (${cause}). Check the connection, then recalculate.`;
        for (const job of [...this.jobs]) job.events.onError(new EngineError(message));
      },
    });
  }

  warm(): void {
    this.pool.warm();
    this.pool.keepAlive(this.jobs.size > 0);
  }

  /** Starts a job, or resumes one. */
  add(job: Job): void {
    this.jobs.add(job);
    const losePatience = (): void => {
      this.patient.delete(job);
      this.dispatch();
    };
    this.patient.set(job, setTimeout(losePatience, patienceMs(job)));
    this.dispatch();
  }

  /** Gives a job no more tasks. Those under way have `GRACE_MS` to finish, unless the job is resumed. */
  pause(job: Job): void {
    if (!this.jobs.delete(job)) return;
    clearTimeout(this.patient.get(job));
    this.patient.delete(job);
    for (const [worker, assignment] of this.busy) {
      if (assignment.job !== job) continue;
      clearTimeout(this.overdue.get(worker));
      this.overdue.set(
        worker,
        setTimeout(() => this.jobs.has(job) || this.terminate(worker), GRACE_MS),
      );
    }
    this.pool.keepAlive(this.jobs.size > 0);
  }

  /** Ends a job for good. */
  remove(job: Job): void {
    this.pause(job);
    if (!job.inputs.isSpread) return;
    for (const worker of job.workers) worker.post({ kind: "forget", job: job.id }, []);
  }

  private terminate(worker: PooledWorker): void {
    this.pool.dismiss(worker);
    this.settle(worker, (assignment) => assignment.undo());
  }

  /** A worker's task is over, one way or another. */
  private settle(worker: PooledWorker, conclude: (assignment: Assignment) => void): void {
    const assignment = this.busy.get(worker);
    this.busy.delete(worker);
    clearTimeout(this.overdue.get(worker));
    this.overdue.delete(worker);
    if (assignment) guard(assignment.job, () => conclude(assignment));
    this.dispatch();
  }

  private dispatch(): void {
    const { workers, relieved } = this.pool;
    if (relieved && !this.busy.has(relieved)) this.pool.dismiss(relieved);
    for (const job of this.jobs) for (const worker of job.workers) if (!workers.includes(worker)) job.release(worker);
    for (const worker of workers) {
      for (const job of this.busy.has(worker) ? [] : this.queueFor(worker)) {
        if (this.jobs.has(job) && !this.busy.has(worker)) guard(job, () => this.offer(job, worker));
      }
    }
    const wantsWorker = (job: Job): boolean => this.pool.isOnMainThread || (job.wantsHelp && !this.reservedFor(job));
    if ([...this.jobs].some(wantsWorker)) this.pool.grow();
    this.pool.keepAlive(this.jobs.size > 0);
  }

  /** The jobs to offer to a worker, in order: new ones whose model it has, other new ones, then simulations. */
  private queueFor(worker: PooledWorker): Job[] {
    const queues: Job[][] = [[], [], []];
    for (const job of this.jobs) {
      const holder = this.reservedFor(job);
      if (holder === worker) queues[0].push(job);
      else if (!holder) queues[job.workers.length === 0 ? 1 : 2].push(job);
    }
    return queues.flat();
  }

  /** The worker that a job should wait for, so that its fit isn't made twice. */
  private reservedFor(job: Job): PooledWorker | undefined {
    const holder = job.workers.length === 0 ? this.lastWorkerByModel.get(job.inputs.model) : undefined;
    if (!holder || !this.pool.workers.includes(holder)) return undefined;
    return !this.busy.has(holder) || this.patient.has(job) ? holder : undefined;
  }

  private offer(job: Job, worker: PooledWorker): void {
    const isNew = job.workers.length === 0;
    const assignment = job.assign(worker);
    if (!assignment) return;
    if (isNew) this.lastWorkerByModel.set(job.inputs.model, worker, job.inputs.model.length);
    worker.post(assignment.task, assignment.transfer);
    this.busy.set(worker, assignment);
    this.jobs.delete(job);
    this.jobs.add(job);
  }
}

/** An exception fails its own job, and no other. */
function guard(job: Job, action: () => void): void {
  try {
    action();
  } catch (error) {
    job.events.onError(toError(job.inputs.declaration.name, toFailure(error)));
  }
}
