import type { GraphSummary } from '../api.js';
import { hostOf, plural } from '../lib/format.js';

export function describeGraph({ problem, endpoint, triples, entities }: GraphSummary): string {
  if (problem) return 'Cannot be opened';
  if (endpoint) return `Remote graph at ${hostOf(endpoint)}`;
  return `${plural(triples, 'fact')} about ${plural(entities, 'entity', 'entities')}`;
}

export function describeGraphBriefly({ problem, endpoint, triples }: GraphSummary): string {
  if (problem) return 'Cannot be opened';
  return endpoint ? 'Remote' : plural(triples, 'fact');
}
