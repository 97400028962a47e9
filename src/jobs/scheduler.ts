import { ByteCache } from "../base/cache";
import { Crew, type CrewOptions, type Member } from "./crew";
import { EngineError, toError, toFailure } from "./failure";
import type { Assignment, Job } from "./job";

/** How long a worker may go on with a task that nobody wants, before it is terminated. */
export const GRACE_MS = 400;
/** How long a job waits for the worker that has its model while that worker is busy with another. */
const PATIENCE_MS = 250;
const MODEL_MEMORY_BYTES = 2 ** 16;

/** Decides which worker does what. Fits come before replications, and simulations take turns. */
export class Scheduler {
  private readonly crew: Crew;
  /** The jobs that are wanted, the one that has waited longest first. */
  private readonly jobs: Set<Job> = new Set();
  private readonly busy: Map<Member, Assignment> = new Map();
  /** The worker that last ran each model, and so may hold its fit. */
  private readonly homes: ByteCache<Member> = new ByteCache(MODEL_MEMORY_BYTES);
  private readonly patient: Map<Job, ReturnType<typeof setTimeout>> = new Map();
  private readonly overdue: Map<Member, ReturnType<typeof setTimeout>> = new Map();

  constructor(options: CrewOptions) {
    this.crew = new Crew(options, {
      onReply: (member, reply) => this.settle(member, (assignment) => assignment.onReply(reply)),
      onDeath: (member, cause) => this.settle(member, (assignment) => assignment.onLoss(cause)),
      onChange: () => this.dispatch(),
      onFailure: (cause) => {
        const message = `Panelsheet's calculations could not load (${cause}). Check the connection, then recalculate.`;
        for (const job of [...this.jobs]) job.events.onError(new EngineError(message));
      },
    });
  }

  /** Starts a job, or resumes one. */
  add(job: Job): void {
    this.jobs.add(job);
    const losePatience = (): void => {
      this.patient.delete(job);
      this.dispatch();
    };
    this.patient.set(job, setTimeout(losePatience, PATIENCE_MS));
    this.dispatch();
  }

  /** Gives a job no more tasks. Those under way have `GRACE_MS` to finish, unless the job is resumed. */
  pause(job: Job): void {
    if (!this.jobs.delete(job)) return;
    clearTimeout(this.patient.get(job));
    this.patient.delete(job);
    for (const [member, assignment] of this.busy) {
      if (assignment.job !== job) continue;
      clearTimeout(this.overdue.get(member));
      this.overdue.set(
        member,
        setTimeout(() => this.jobs.has(job) || this.terminate(member), GRACE_MS),
      );
    }
    this.crew.keepAlive(this.jobs.size > 0);
  }

  /** Ends a job for good. */
  remove(job: Job): void {
    this.pause(job);
    if (!job.inputs.declaration.streaming) return;
    for (const member of job.hands) member.post({ kind: "forget", job: job.id }, []);
  }

  private terminate(member: Member): void {
    this.crew.dismiss(member);
    this.settle(member, (assignment) => assignment.undo());
  }

  /** A worker's task is over, one way or another. */
  private settle(member: Member, conclude: (assignment: Assignment) => void): void {
    const assignment = this.busy.get(member);
    this.busy.delete(member);
    clearTimeout(this.overdue.get(member));
    this.overdue.delete(member);
    if (assignment) guard(assignment.job, () => conclude(assignment));
    this.dispatch();
  }

  private dispatch(): void {
    const { members } = this.crew;
    for (const job of this.jobs) for (const hand of job.hands) if (!members.includes(hand)) job.release(hand);
    for (const member of members) {
      for (const job of this.busy.has(member) ? [] : this.queueFor(member)) {
        if (this.jobs.has(job) && !this.busy.has(member)) guard(job, () => this.offer(job, member));
      }
    }
    if ([...this.jobs].some((job) => job.wantsHelp && !this.reservedFor(job))) this.crew.grow();
    this.crew.keepAlive(this.jobs.size > 0);
  }

  /** The jobs to offer to a worker, in order: new ones whose model it has, other new ones, then simulations. */
  private queueFor(member: Member): Job[] {
    const queues: Job[][] = [[], [], []];
    for (const job of this.jobs) {
      const home = this.reservedFor(job);
      if (home === member) queues[0].push(job);
      else if (!home) queues[job.hands.length === 0 ? 1 : 2].push(job);
    }
    return queues.flat();
  }

  /** The worker that a job should wait for, so that its fit isn't made twice. */
  private reservedFor(job: Job): Member | undefined {
    const home = job.hands.length === 0 ? this.homes.get(job.inputs.model) : undefined;
    if (!home || !this.crew.members.includes(home)) return undefined;
    const current = this.busy.get(home)?.job;
    if (!current || this.patient.has(job)) return home;
    return current.inputs.model === job.inputs.model && this.jobs.has(current) ? home : undefined;
  }

  private offer(job: Job, member: Member): void {
    const isNew = job.hands.length === 0;
    const assignment = job.assign(member);
    if (!assignment) return;
    if (isNew) this.homes.set(job.inputs.model, member, job.inputs.model.length);
    member.post(assignment.task, assignment.transfer);
    this.busy.set(member, assignment);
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
