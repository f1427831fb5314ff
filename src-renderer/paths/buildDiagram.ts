import type { StepRef } from '../api.js';
import { formatCount } from '../lib/format.js';
import { groupBy } from '../lib/groupBy.js';
import type { Box, Diagram, Wire } from './Diagram.js';
import type { PlacedPath, Stop } from './placePaths.js';
import { stepId, stepText } from './stepText.js';

interface Hop {
  from: Box;
  to: Box;
  step: StepRef | undefined;
  path: number;
}

/** Turns paths into boxes and wires. Stops that are not visible merge into one fold in their layer. */
export function buildDiagram(paths: PlacedPath[], visible: ReadonlySet<string>, answers: ReadonlySet<string>): Diagram {
  const boxes = new Map<string, Box>();
  const folded = new Map<Box, Set<string>>();

  function boxOf(stop: Stop, path: PlacedPath): Box {
    const key = visible.has(stop.key) ? stop.key : `fold:${stop.layer}`;
    if (!boxes.has(key)) boxes.set(key, { key, role: 'fold', text: '', column: stop.layer * 2, paths: [] });
    const box = boxes.get(key)!;
    box.paths.push(path.index);
    if (key === stop.key) {
      const isAnswer = answers.has(stop.node.id) && stop === path.stops.findLast(({ node }) => answers.has(node.id));
      box.role = stop.layer === 0 ? 'start' : isAnswer || box.role === 'answer' ? 'answer' : 'entity';
      box.node = stop.node;
      box.text = stop.node.kind === 'nameless' ? '•' : stop.node.name;
    } else {
      folded.set(box, (folded.get(box) ?? new Set<string>()).add(stop.key));
    }
    return box;
  }

  const hops = paths.flatMap((path) => {
    const along = path.stops.map((stop) => boxOf(stop, path));
    return path.steps.map((step, at): Hop => ({ from: along[at]!, to: along[at + 1]!, step, path: path.index }));
  });
  for (const [box, keys] of folded) box.text = `+ ${formatCount(keys.size)} more`;

  const bundles = bundle(mergeFoldedRelations(hops)).map(wireBundle);
  return {
    boxes: [...boxes.values(), ...bundles.map(({ box }) => box)],
    wires: bundles.flatMap(({ wires }) => wires),
  };
}

/** Where a fold hides several relations between two boxes, one unnamed edge stands for them. */
function mergeFoldedRelations(hops: Hop[]): Hop[] {
  const byEnds = groupBy(hops, ({ from, to }) => JSON.stringify([from.key, to.key]));
  return [...byEnds.values()].flatMap((group) => {
    const { from, to } = group[0]!;
    const mixed = (from.role === 'fold' || to.role === 'fold') && new Set(group.map(relationKey)).size > 1;
    return mixed ? group.map((hop) => ({ ...hop, step: undefined })) : group;
  });
}

function relationKey({ step }: Hop): string {
  return step ? stepId(step) : '';
}

/** Edges share one label only if each of their sources reaches each of their targets, so none is implied falsely. */
function bundle(hops: Hop[]): Hop[][] {
  const fans = groupBy(hops, (hop) => JSON.stringify([hop.from.key, relationKey(hop)])).values();
  const alike = groupBy(fans, (fan) => {
    const targets = [...new Set(fan.map(({ to }) => to.key))].sort();
    return JSON.stringify([fan[0]!.from.column, relationKey(fan[0]!), targets]);
  });
  return [...alike.values()].map((group) => group.flat());
}

function wireBundle(hops: Hop[], position: number): { box: Box; wires: Wire[] } {
  const { from, step } = hops[0]!;
  const key = `relation:${position}`;
  const pathsOf = (group: Hop[]): number[] => group.map(({ path }) => path);
  const text = step ? stepText(step) : 'several relations';
  return {
    box: { key, role: 'relation', text, column: from.column + 1, paths: pathsOf(hops), step },
    wires: [
      ...[...groupBy(hops, (hop) => hop.from.key)].map(([end, group]) => ({
        from: end,
        to: key,
        paths: pathsOf(group),
      })),
      ...[...groupBy(hops, (hop) => hop.to.key)].map(([end, group]) => ({ from: key, to: end, paths: pathsOf(group) })),
    ],
  };
}
