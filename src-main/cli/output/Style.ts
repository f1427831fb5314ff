import picocolors from 'picocolors';
import type { OutputStream } from '../Terminal.js';

type Paint = (text: string) => string;

/** What one output can show: colours only on a terminal, and no limit on width in a pipe. */
export class Style {
  readonly interactive: boolean;
  readonly coloured: boolean;
  readonly strong: Paint;
  readonly dim: Paint;
  readonly accent: Paint;
  readonly good: Paint;
  readonly warning: Paint;
  readonly bad: Paint;

  constructor(
    private readonly stream: OutputStream,
    env: NodeJS.ProcessEnv,
  ) {
    this.interactive = Boolean(stream.isTTY) && env.TERM !== 'dumb';
    this.coloured = !env.NO_COLOR && (env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : this.interactive);
    const colours = picocolors.createColors(this.coloured);
    this.strong = colours.bold;
    this.dim = colours.dim;
    this.accent = colours.cyan;
    this.good = colours.green;
    this.warning = colours.yellow;
    this.bad = colours.red;
  }

  get width(): number {
    return this.stream.isTTY ? this.stream.columns || 80 : Infinity;
  }
}
