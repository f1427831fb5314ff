import type { PlanBounds } from '../../graph/PlanResult.js';

/** Thrown to leave a run's loops. It is no `Error`, since taking a stack would cost more than most runs. */
export class BoundReached {
  constructor(readonly bound: string) {}
}

const workBetweenChecks = 20_000;
/** Of rows, groups or values in any one collection. It keeps a run within a few hundred megabytes. */
export const mostHeld = 2_000_000;

/** Counts a run's work, and stops it at a bound. */
export class Budget {
  private work = 0;
  private nextCheck: number;
  private deadline: number;
  private maxWork: number;

  constructor(private readonly bounds: PlanBounds) {
    this.maxWork = bounds.maxWork;
    this.nextCheck = Math.min(workBetweenChecks, bounds.maxWork);
    this.deadline = performance.now() + bounds.maxMs;
  }

  spend(work: number): void {
    if ((this.work += work) > this.nextCheck) this.check();
  }

  /** Call it with a collection's size as that grows. */
  hold(size: number): void {
    if (size > mostHeld) throw new BoundReached(`at most ${mostHeld.toLocaleString('en')} rows kept in memory`);
  }

  /** Allows a little more, to finish with what was found. */
  extend(): void {
    this.maxWork = Math.max(this.maxWork, this.work + this.bounds.maxWork / 10);
    this.deadline = Math.max(this.deadline, performance.now() + this.bounds.maxMs / 10);
  }

  private check(): void {
    const { maxWork, maxMs, cancellation } = this.bounds;
    cancellation?.throwIfAborted();
    if (this.work > this.maxWork) throw new BoundReached(`at most ${maxWork.toLocaleString('en')} facts looked at`);
    if (performance.now() > this.deadline) throw new BoundReached(`at most ${maxMs.toLocaleString('en')} ms`);
    this.nextCheck = Math.min(this.work + workBetweenChecks, this.maxWork);
  }
}
