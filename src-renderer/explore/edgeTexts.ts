import type { Neighbour } from '../api.js';

/** What each edge to a neighbour says of itself. A sentence needs no name. */
export function edgeTexts({ edges = [] }: Neighbour): string[] {
  return edges.map((properties) =>
    properties
      .map(({ name, values }) => `${name === 'description' ? '' : `${name}: `}${values.join(', ')}`)
      .join(' · '),
  );
}
