import { call } from '../host/client.js';

/** Steps back through earlier questions, as a shell does. */
export class Recall {
  /** What was being typed, then the questions from the newest back. */
  private lines: Promise<string[]> | null = null;
  private at = 0;

  constructor(private readonly graph: string) {}

  async step(by: 1 | -1, typed: string): Promise<string> {
    this.lines ??= call('history.list', { graph: this.graph, distinct: true, limit: 100 }).then(
      ({ entries }) => [typed, ...new Set(entries.map(({ question }) => question))],
      () => [typed],
    );
    const lines = await this.lines;
    this.at = Math.max(0, Math.min(lines.length - 1, this.at + by));
    return lines[this.at]!;
  }

  reset(): void {
    [this.lines, this.at] = [null, 0];
  }
}
