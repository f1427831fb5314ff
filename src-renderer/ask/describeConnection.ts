import type { Path } from '../api.js';
import { formatList, plural } from '../lib/format.js';
import { stepsOf } from '../paths/stepText.js';

/** The shortest paths between two things, in a sentence. The paths themselves are drawn and listed below it. */
export function describeConnection(paths: Path[]): string {
  const { nodes, steps } = paths[0]!;
  const both = `${nodes[0]!.name} and ${nodes.at(-1)!.name}`;
  if (steps.length === 1) {
    const relations = new Set(paths.map((path) => `“${stepsOf(path)[0]!.name}”`));
    return `${both} are linked directly, by ${formatList([...relations], 3)}.`;
  }
  const between = paths.flatMap((path) => path.nodes.slice(1, -1)).filter(({ kind }) => kind !== 'nameless');
  const names = [...new Set(between.map(({ name }) => name))];
  return `${both} are ${plural(steps.length, 'step')} apart${names.length > 0 ? `, through ${formatList(names, 4)}` : ''}.`;
}
