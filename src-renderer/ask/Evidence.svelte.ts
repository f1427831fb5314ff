import type { Answer, AnswerEntry } from '../api.js';
import { PathFocus } from '../paths/PathFocus.svelte.js';

/** Which of an answer's readings is drawn, and what is lit in it. */
export class Evidence {
  readonly focus = new PathFocus();
  /** Index into the answer's chains. */
  reading: number | null;
  /** Indices of the paths to draw. */
  readonly shown: number[];
  readonly answers: AnswerEntry[];

  constructor(readonly answer: Answer) {
    this.reading = $state(answer.chosenChain);
    this.shown = $derived(this.pathsOf(this.reading));
    this.answers = $derived(this.isRival ? answer.chains[this.reading!]!.answers : answer.answers);
  }

  get isRival(): boolean {
    return this.reading !== this.answer.chosenChain;
  }

  pathsOf(reading: number | null): number[] {
    return this.answer.paths.flatMap((path, index) => (path.chain === reading ? [index] : []));
  }

  showReading(reading: number | null): void {
    this.reading = reading;
    this.focus.selected = null;
  }

  /** Selects paths, and turns to their reading if another is drawn. */
  select(paths: number[]): void {
    const first = this.answer.paths[paths[0] ?? -1];
    if (first) this.reading = first.chain;
    this.focus.toggle(paths);
  }
}
