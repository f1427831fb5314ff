import type { NodeRef } from '../api.js';

export type BoxRole = 'start' | 'entity' | 'answer' | 'fold' | 'relation';

/** Which way the facts point, read from left to right. It is unknown for a mix of relations. */
export type Direction = 'forward' | 'backward' | 'both' | 'unknown';

/** Anything that has a label: an entity, a fold of hidden entities, or the name on a bundle of edges. */
export interface Box {
  key: string;
  role: BoxRole;
  text: string;
  /** Entities stand in even columns, and relations between them. */
  column: number;
  /** The paths that run through it. */
  paths: number[];
  node?: NodeRef;
  /** For a relation. */
  direction?: Direction;
}

/** Joins an entity or a fold to a relation box, or that to the next entity or fold. */
export interface Wire {
  from: string;
  to: string;
  paths: number[];
}

export interface Diagram {
  boxes: Box[];
  wires: Wire[];
}
