import type { Progress } from '../../api/common.js';
import type { OutputStream } from '../Terminal.js';
import { bytes, duration, number, oneLine, percent } from './format.js';
import { harmless } from './harmless.js';
import type { Style } from './Style.js';
import { cutToWidth } from './table.js';

const barWidth = 20;
const eraseLine = '\r\u001b[2K';

function figures({ done, total, unit, perSecond, secondsLeft }: Progress): string {
  const amount = (value: number): string => (unit === 'bytes' ? bytes(value) : `${number(value)} ${unit}`.trim());
  const doneOfTotal = `${unit === 'bytes' ? bytes(done) : number(done)} of ${amount(total ?? 0)}`;
  return [
    total ? doneOfTotal : done > 0 && amount(done),
    perSecond && `${perSecond < 10 ? `${perSecond.toFixed(1)} ${unit}` : amount(perSecond)}/s`,
    secondsLeft && secondsLeft >= 1 && `${duration(Math.round(secondsLeft) * 1000).replace('.0', '')} left`,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** One line that redraws itself on a terminal. A log gets a plain line for each phase, and one every few seconds. */
export class ProgressBar {
  private shownAt = 0;
  private phase: string | undefined;

  constructor(
    private readonly stream: OutputStream,
    private readonly style: Style,
  ) {}

  update(progress: Progress): void {
    const { style, stream } = this;
    const wait = style.interactive ? 80 : 5000;
    if (progress.phase === this.phase && performance.now() - this.shownAt < wait) return;
    this.phase = progress.phase;
    this.shownAt = performance.now();

    const phase = oneLine(harmless(progress.phase));
    const details = oneLine(harmless(figures(progress)));
    if (!style.interactive) return void stream.write(details ? `${phase}: ${details}\n` : `${phase}\n`);

    const share = progress.total ? Math.min(Math.max(progress.done / progress.total, 0), 1) : null;
    const filled = Math.round((share ?? 0) * barWidth);
    const bar = style.accent('█'.repeat(filled)) + style.dim('░'.repeat(barWidth - filled));
    const start = share === null ? '' : `${bar} ${percent(share).padStart(4)}  `;
    const room = style.width - 1 - (start ? barWidth + 7 : 0);
    stream.write(eraseLine + start + cutToWidth(`${phase}  ${style.dim(details)}`, room));
  }

  clear(): void {
    if (this.style.interactive && this.phase !== undefined) this.stream.write(eraseLine);
  }
}
