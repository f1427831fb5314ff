import { FragError } from '../api/FragError.js';
import type { GraphSummary } from '../api/graphs.js';

/** The user's only graph, else the sample when they have none. `how` says how to name one when there are more. */
export function obviousGraph(graphs: GraphSummary[], how: string): string {
  const own = graphs.filter((graph) => !graph.sample);
  const [only, ...others] = own.length > 0 ? own : graphs;
  if (!only) throw new FragError('not-found', 'There are no graphs yet. Make one with `frag import <file>`.');
  if (others.length === 0) return only.name;
  const names = graphs.map((graph) => `"${graph.name}"`).join(', ');
  throw new FragError('invalid-input', `Say which graph ${how}. There are ${names}.`);
}
