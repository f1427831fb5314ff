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
  /** Whether paths that end elsewhere than at an answer are drawn too. */
  drawsAll = $state(false);
  readonly layout: Layout;
  /** The paths that are drawn from the start. */
  readonly proofs: ReadonlySet<number>;
  #opened = $state.raw<ReadonlySet<number>>(new Set());
  readonly #placed: PlacedPath[];
  readonly #visible: ReadonlySet<string>;

  constructor(
    paths: Path[],
    private readonly shown: number[],
    answerIds: string[],
    allProve: boolean,
    room: () => number,
  ) {
    const answers = new Set(answerIds);
    const proofs = shown.filter((index) => answers.has(paths[index]!.nodes.at(-1)!.id));
    this.proofs = new Set(proofs.length > 0 && !allProve ? proofs : shown);
    const isDrawn = (index: number): boolean => this.drawsAll || this.proofs.has(index) || this.#opened.has(index);
    this.#placed = $derived(placePaths(paths, shown.filter(isDrawn), allProve));
    this.#visible = $derived(chooseVisible(this.#placed, this.#opened));
    const diagram = $derived(buildDiagram(this.#placed, this.#visible, answers));
    this.layout = $derived(layoutDiagram(diagram, measureText, room()));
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
    const isWhole = ({ stops }: PlacedPath): boolean => stops.every(({ key }) => this.#visible.has(key));
    if (this.#placed.some((path) => wanted.has(path.index) && isWhole(path))) return;
    this.#open(this.shown.filter((index) => wanted.has(index)).slice(0, 1));
  }

  fold(): void {
    this.#opened = new Set();
  }

  #open(paths: number[]): void {
    this.#opened = new Set([...this.#opened, ...paths]);
  }
}
