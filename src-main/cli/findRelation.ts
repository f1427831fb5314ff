import type { StepKey } from '../api/common.js';
import { FragError } from '../api/FragError.js';
import type { GraphDetails } from '../api/graphs.js';
import { listed, quoted } from './output/format.js';

function fold(text: string): string {
  return text.toLowerCase().replaceAll('_', ' ').trim();
}

/** The id of the relation with this id or name. */
export function findRelation({ name: graph, relationList, endpoint }: GraphDetails, text: string): string {
  if (relationList.some(({ id }) => id === text)) return text;
  const ids = relationList.filter(({ name }) => fold(name) === fold(text)).map(({ id }) => id);
  if (ids.length === 1) return ids[0]!;
  if (ids.length > 1) {
    throw new FragError('invalid-input', `Several relations are named "${text}". Give an id: ${listed(ids, 5)}.`);
  }
  // A remote graph's relations are not all known beforehand.
  if (endpoint) return text;
  throw new FragError('not-found', `There is no relation "${text}". \`frag graphs show ${quoted(graph)}\` lists them.`);
}

/** `~r` is the relation `r` backwards, as in question files. */
export function findStep(graph: GraphDetails, text: string): StepKey {
  const inverse = text.startsWith('~');
  return { relation: findRelation(graph, inverse ? text.slice(1) : text), inverse };
}
