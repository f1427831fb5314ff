import type { Table } from '../api.js';
import { arrangeRows, type Sorting } from './arrangeRows.js';
import { type CellText, cellTexts } from './cellText.js';

/** The longest that the page is kept from painting. */
const sliceMs = 12;

/** A table as the user has filtered and sorted it. */
export class TableView {
  filter = $state('');
  sorting = $state.raw<Sorting | null>(null);
  working = $state(false);
  readonly text: CellText;
  /** Row numbers. */
  readonly order: number[];
  #arranged = $state.raw<{ table: Table; order: number[] } | null>(null);

  constructor(table: () => Table) {
    this.text = $derived(cellTexts(table()));
    this.order = $derived(this.#arranged?.table === table() ? this.#arranged.order : [...table().rows.keys()]);
    $effect(() => this.#arrange(table()));
  }

  /** Rising, then falling, then as it came. */
  sortBy(column: number): void {
    if (this.sorting?.column !== column) this.sorting = { column, descending: false };
    else this.sorting = this.sorting.descending ? null : { column, descending: true };
  }

  #arrange(table: Table): () => void {
    const work = arrangeRows(table, this.text, this.filter, this.sorting);
    let timer: ReturnType<typeof setTimeout>;
    const carryOn = (): void => {
      const deadline = performance.now() + sliceMs;
      let step = work.next();
      while (!step.done && performance.now() < deadline) step = work.next();
      this.working = !step.done;
      if (step.done) this.#arranged = { table, order: step.value };
      else timer = setTimeout(carryOn);
    };
    carryOn();
    return () => clearTimeout(timer);
  }
}
