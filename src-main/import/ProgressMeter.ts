import type { Progress } from '../api/common.js';

const reportEveryMs = 100;

/** Turns bytes read into a rate and the time left, a few times a second. */
export class ProgressMeter {
  private done = 0;
  private readonly startedAt = performance.now();
  private reportedAt = -Infinity;

  constructor(
    private readonly total: number,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
  ) {}

  advance(bytes: number): void {
    this.done = Math.min(this.total, this.done + bytes);
    const now = performance.now();
    if (now - this.reportedAt < reportEveryMs) return;
    const isFirst = this.reportedAt < 0;
    this.reportedAt = now;
    const perSecond = (1000 * this.done) / (now - this.startedAt);
    const pace = isFirst || perSecond === 0 ? {} : { perSecond, secondsLeft: (this.total - this.done) / perSecond };
    this.onProgress?.({ phase: 'Reading', done: Math.round(this.done), total: this.total, unit: 'bytes', ...pace });
  }
}
