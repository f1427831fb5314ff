import type { EdgeProperties } from '../api.js';

/** An id means something only to the program that wrote the file. */
export function isIdName(name: string): boolean {
  return /(^|[\s_])(uu)?ids?$/i.test(name);
}

/** What each edge says of itself. A sentence comes first, and needs no name. */
export function edgeTexts(edges: EdgeProperties[] = []): string[] {
  const texts = edges.map((properties) => {
    const sentences = properties.filter(({ name }) => name === 'description');
    const others = properties.filter(({ name }) => name !== 'description' && !isIdName(name));
    return [
      ...sentences.flatMap(({ values }) => values),
      ...others.map(({ name, values }) => `${name}: ${values.join(', ')}`),
    ].join(' · ');
  });
  return texts.filter(Boolean);
}
