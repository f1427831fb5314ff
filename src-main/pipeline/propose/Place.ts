import type { Hop } from '../lexicon/Hop.js';
import type { Thing } from '../link/Thing.js';
import type { Clue } from '../score/Clue.js';

/** The hops that lead on from some things. */
export interface Site {
  hops: Hop[];
  /** The share of a sample of those things that has each hop. Null where only the schema is known. */
  shares: Map<Hop, number> | null;
}

/** Where a run of hops from a draft's start leads. The places of a question form a tree, which its drafts share. */
export interface Place {
  index: number;
  parent: Place | null;
  hop: Hop;
  /** How many hops lie behind it, not counting those out of nameless nodes. */
  depth: number;
  /** What a start stands for, if not a whole type. */
  thing: Thing | null;
  /** It goes back along the relation that it came by, to others of the same sort. */
  turnsBack: boolean;
  clue: Clue;
  children: Map<Hop, Place>;
  /** Some of its nodes, where it descends from a named thing. Both are filled in when first needed. */
  sample?: number[] | null;
  site?: Site;
}

/** The places from one to the other, both included. */
export function pathBetween(first: Place, second: Place): Place[] {
  const up: Place[] = [];
  for (let place: Place | null = first; place; place = place.parent) up.push(place);
  const down: Place[] = [];
  let place = second;
  for (; !up.includes(place); place = place.parent!) down.unshift(place);
  return [...up.slice(0, up.indexOf(place) + 1), ...down];
}
