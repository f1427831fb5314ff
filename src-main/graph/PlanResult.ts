import type { NodeRef, Path } from '../api/common.js';

/** Throws when the work should stop. An `AbortSignal` fits, and so does a flag that another thread can set. */
export interface Cancellation {
  throwIfAborted(): void;
}

export interface Cell {
  /** A name, an unrounded number, a date or time as ISO text, a truth value or null. */
  value: string | number | boolean | null;
  /** The entity or literal that it is, whose name is the value as written; null where it was computed. */
  node: NodeRef | null;
}

export interface PlanBounds {
  /** Rows past this many are counted but not returned. */
  maxRows: number;
  /** Edges and rows looked at, which bounds the work alike on every machine. */
  maxWork: number;
  maxMs: number;
  /** How many of the first rows come with their facts. */
  provenRows: number;
  /** Where there are more rows than `provenRows`, a source need prove only this many. */
  provenOfMore?: number;
  /** Where the query gives no order, a source may then list first the things that have the most facts. */
  bestConnectedFirst?: boolean;
  cancellation?: Cancellation;
}

export interface PlanResult {
  rows: Cell[][];
  rowCount: number;
  /** For each proven row, the paths behind it: its links, and the values that conditions, order and columns used. */
  facts: Path[][];
  /** The bound that left rows out or stopped the work, in words. */
  cutBy: string | null;
  /** The work stopped early, so counts and winners may be wrong. */
  stopped: boolean;
}
