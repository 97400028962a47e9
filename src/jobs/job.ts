import type { Table } from "../base/cells";
import { EngineError, toError } from "./failure";
import type { Inputs } from "./inputs";
import { buffersOf, type Reply, type Task } from "./messages";
import { type PackedResult, unpackTable } from "./packed-table";
import { ProgressMeter } from "./progress";
import { type Chunk, Replications } from "./replications";
import type { Progress } from "./types";
import type { PooledWorker } from "./worker-pool";

/** A chunk may be this many times the one before, whose timing may have been too short to trust. */
const CHUNK_GROWTH = 8;

export interface JobEvents {
  onProgress(progress: Progress): void;
  onResult(result: PackedResult): void;
  onError(error: Error): void;
}

/** A task that a worker has been given, and what its job does next. */
export interface Assignment {
  readonly job: Job;
  readonly task: Task;
  readonly transfer: ArrayBuffer[];
  onReply(reply: Reply): void;
  /** The worker died first. */
  onLoss(cause: string): void;
  /** Leaves the task for another worker. */
  undo(): void;
}

interface Run {
  readonly replications: Replications;
  readonly meter: ProgressMeter;
}

let jobCount = 0;

/**
 * One computation, as a series of tasks. The first runs the formula, which is all that a fit needs.
 * A simulation then has each free worker prepare it too and take chunks of replications, and one of them conclude.
 */
export class Job {
  readonly id: number = ++jobCount;
  /** The workers that have run the formula or are running it, each with the size of its next chunk. */
  private readonly chunkSizes: Map<PooledWorker, number> = new Map();
  private run: Run | undefined;
  private interim: Table | undefined;
  private isConcluding: boolean = false;
  private isRetry: boolean = false;

  constructor(
    readonly inputs: Inputs,
    readonly events: JobEvents,
  ) {}

  get workers(): PooledWorker[] {
    return [...this.chunkSizes.keys()];
  }

  /** Whether a worker that is new to this job could be of use. */
  get wantsHelp(): boolean {
    return this.chunkSizes.size === 0 || (this.run?.replications.left ?? 0) > 0;
  }

  /** What an idle worker can do for this job. */
  assign(worker: PooledWorker): Assignment | undefined {
    if (!this.chunkSizes.has(worker)) return this.wantsHelp ? this.start(worker) : undefined;
    if (!this.run) return undefined;
    const { replications, meter } = this.run;
    const wantsInterim = replications.plan.hasInterim && meter.isDue && replications.unbroken > 0;
    if (!this.isConcluding && (replications.isComplete || wantsInterim)) return this.conclude(this.run);
    return replications.left > 0 ? this.replicate(this.run, worker) : undefined;
  }

  /** The worker is gone, and with it what it had prepared. */
  release(worker: PooledWorker): void {
    this.chunkSizes.delete(worker);
  }

  private start(worker: PooledWorker): Assignment {
    const { grids, transfer } = this.inputs.handOver();
    this.chunkSizes.set(worker, 1);
    const task: Task = { kind: "run", job: this.id, name: this.inputs.declaration.name, grids };
    return this.assignment(task, transfer, (reply) => {
      if (reply.kind !== "prepared") return this.end(reply);
      this.run ??= { replications: new Replications(reply.plan), meter: new ProgressMeter(reply.plan.reps) };
      this.reportIfDue(this.run);
    });
  }

  private replicate(run: Run, worker: PooledWorker): Assignment {
    const { replications } = run;
    const usual = this.chunkSizes.get(worker) ?? 1;
    // Towards the end the chunks shrink, so that the workers finish together.
    const share = Math.max(replications.left / this.chunkSizes.size, usual / 4);
    const chunk: Chunk = replications.deal(Math.ceil(Math.min(usual, share)));
    const onReply = (reply: Reply): void => {
      if (reply.kind !== "draws") return this.end(reply);
      replications.file(chunk, reply.draws);
      const growth = Math.min(CHUNK_GROWTH, worker.chunkMs / Math.max(reply.milliseconds, 1));
      this.chunkSizes.set(worker, Math.max(1, Math.floor(chunk.count * growth)));
      this.reportIfDue(run);
    };
    return this.assignment({ kind: "replicate", job: this.id, ...chunk }, [], onReply, () =>
      replications.takeBack(chunk),
    );
  }

  private conclude({ replications, meter }: Run): Assignment {
    const isFinal = replications.isComplete;
    const draws = replications.drawsSoFar();
    const began = Date.now();
    this.isConcluding = true;
    const onReply = (reply: Reply): void => {
      if (isFinal) return this.end(reply);
      this.isConcluding = false;
      // A few replications may be too few to conclude from, which says nothing about the whole.
      if (reply.kind === "result") this.interim = unpackTable(reply.result.table);
      meter.postpone(Date.now() - began);
      this.events.onProgress(meter.report(replications.done, this.interim));
    };
    const task: Task = { kind: "conclude", job: this.id, draws };
    return this.assignment(task, buffersOf(draws), onReply, () => void (this.isConcluding = false));
  }

  /** A simulation with results so far reports when they arrive instead. */
  private reportIfDue({ replications, meter }: Run): void {
    if (replications.plan.hasInterim || replications.isComplete || !meter.isDue) return;
    meter.postpone();
    this.events.onProgress(meter.report(replications.done));
  }

  private end(reply: Reply): void {
    if (reply.kind === "result") this.events.onResult(reply.result);
    else if (reply.kind === "failure") this.events.onError(toError(this.inputs.declaration.name, reply.failure));
    else throw new Error(`a worker answered "${reply.kind}" out of turn`);
  }

  private assignment(
    task: Task,
    transfer: ArrayBuffer[],
    onReply: Assignment["onReply"],
    undo = (): void => {},
  ): Assignment {
    // Workers that die together cost one retry between them.
    const isLastTry = this.isRetry;
    const onLoss = (cause: string): void => {
      this.isRetry = true;
      if (!isLastTry) return undo();
      this.events.onError(
        new EngineError(
          `${this.inputs.declaration.name} was tried twice, and both times its worker stopped (${cause}). ` +
            `Memory may have run out: use fewer rows or terms, or recalculate to try again.`,
        ),
      );
    };
    return { job: this, task, transfer, onReply, onLoss, undo };
  }
}
