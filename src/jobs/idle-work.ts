/** After a task, another is likely to follow, and the page needs the processor to show the result. */
const REST_MS = 250;

/** Takes steps that nobody waits for, one to a turn of the event loop, so that a message never waits for more than one. */
export class IdleWork {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isUnderWay: boolean = false;

  constructor(private readonly steps: Iterator<() => void, void>) {}

  start(): void {
    if (!this.isUnderWay) this.stepAfter(0);
  }

  /** Call after any real work. */
  postpone(): void {
    if (this.isUnderWay) this.stepAfter(REST_MS);
  }

  private stepAfter(milliseconds: number): void {
    this.isUnderWay = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.step(), milliseconds);
  }

  private step(): void {
    this.isUnderWay = false;
    try {
      const next = this.steps.next();
      if (next.done) return;
      next.value();
      this.stepAfter(0);
    } catch {
      // The rest is given up. A real call that meets the same fault reports it.
    }
  }
}
