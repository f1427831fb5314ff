import type { StageTrace } from '../api/answer.js';

/** Times the stages of one question, each from the end of the one before. */
export class Tracer {
  readonly stages: StageTrace[] = [];
  private readonly start = performance.now();
  private last = this.start;

  record({
    stage,
    method,
    input,
    output,
    unit,
    cutBy = null,
  }: Omit<StageTrace, 'ms' | 'cutBy'> & { cutBy?: string | null }): void {
    const now = performance.now();
    this.stages.push({ stage, method, input, output, unit, cutBy, ms: now - this.last });
    this.last = now;
  }

  timings(): Record<string, number> {
    const timings: Record<string, number> = {};
    for (const { stage, ms } of this.stages) timings[stage] = (timings[stage] ?? 0) + ms;
    // Programs know the last stage's time by the name that it had when it followed chains.
    if (timings.run !== undefined) timings.follow = timings.run;
    return { ...timings, total: performance.now() - this.start };
  }
}
