/** Measures the longest time for which this thread did not reach its event loop. */
export class PauseProbe {
  private last = performance.now();
  private longest = 0;
  private readonly timer = setInterval(() => this.tick(), 1).unref();

  /** In milliseconds, to within the timer's one. On a busy machine it includes the wait for a core. */
  stop(): number {
    clearInterval(this.timer);
    this.tick();
    return this.longest;
  }

  private tick(): void {
    const now = performance.now();
    this.longest = Math.max(this.longest, now - this.last);
    this.last = now;
  }
}
