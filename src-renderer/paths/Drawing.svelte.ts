/* eslint-disable svelte/prefer-svelte-reactivity -- these sets are replaced, never changed */
import type { Path } from '../api.js';
import { groupBy } from '../lib/groupBy.js';
import { buildDiagram } from './buildDiagram.js';
import { chooseVisible } from './chooseVisible.js';
import type { Box } from './Diagram.js';
import { type Layout, layoutDiagram } from './layoutDiagram.js';
import { measureText } from './measureText.js';
import { type PlacedPath, placePaths } from './placePaths.js';

const openedAtOnce = 12;

/** Some paths, and how far the user has unfolded them. */
export class Drawing {
  #opened = $state.raw<ReadonlySet<number>>(new Set());
  readonly #placed: PlacedPath[] = [];
  readonly #answers: ReadonlySet<string> = new Set();
  readonly #visible = $derived(chooseVisible(this.#placed, this.#opened));

  readonly layout: Layout = $derived(
    layoutDiagram(buildDiagram(this.#placed, this.#visible, this.#answers), measureText),
  );

  constructor(paths: Path[], shown: number[], answerIds: string[]) {
    this.#placed = placePaths(paths, shown);
    this.#answers = new Set(answerIds);
  }

  get isUnfolded(): boolean {
    return this.#opened.size > 0;
  }

  /** Shows the next few of the entities that a fold hides. */
  unfold(fold: Box): void {
    const hidden = this.#placed.flatMap(({ index, stops }) =>
      stops
        .filter(({ key, layer }) => layer * 2 === fold.column && !this.#visible.has(key))
        .map(({ key }) => ({ key, index })),
    );
    const byEntity = [...groupBy(hidden, ({ key }) => key).values()];
    this.#open(byEntity.slice(0, openedAtOnce).map(([first]) => first!.index));
  }

  /** Makes sure that at least one of these paths is drawn whole. */
  reveal(paths: number[]): void {
    const wanted = new Set(paths);
    const candidates = this.#placed.filter(({ index }) => wanted.has(index));
    const isWhole = ({ stops }: PlacedPath): boolean => stops.every(({ key }) => this.#visible.has(key));
    if (candidates[0] && !candidates.some(isWhole)) this.#open([candidates[0].index]);
  }

  fold(): void {
    this.#opened = new Set();
  }

  #open(paths: number[]): void {
    this.#opened = new Set([...this.#opened, ...paths]);
  }
}
