import type { StepRef } from '../api.js';
import { formatCount } from '../lib/format.js';
import { groupBy } from '../lib/groupBy.js';
import { nodeText } from '../results/cellText.js';
import type { Box, Diagram, Direction, Wire } from './Diagram.js';
import type { PlacedPath, Stop } from './placePaths.js';

interface Hop {
  from: Box;
  to: Box;
  step: StepRef;
  direction: Direction;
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
      const isAnswer =
        stop === (path.stops[0]!.layer > 0 ? path.stops[0] : path.stops.findLast(({ node }) => answers.has(node.id)));
      const isGreen = (isAnswer && answers.has(stop.node.id)) || box.role === 'answer';
      box.role = isGreen ? 'answer' : stop.layer === 0 ? 'start' : 'entity';
      box.node = stop.node;
      box.text = stop.node.kind === 'nameless' ? '•' : nodeText(stop.node, path.steps[path.stops.indexOf(stop) - 1]);
    } else {
      folded.set(box, (folded.get(box) ?? new Set<string>()).add(stop.key));
    }
    return box;
  }

  const hops = paths.flatMap((path) => {
    const along = path.stops.map((stop) => boxOf(stop, path));
    return path.steps.map((step, at): Hop => {
      const direction = step.inverse ? 'backward' : 'forward';
      return { from: along[at]!, to: along[at + 1]!, step, direction, path: path.index };
    });
  });
  for (const [box, keys] of folded) box.text = `+ ${formatCount(keys.size)} more`;

  const parallel = groupBy(hops, ({ from, to }) => JSON.stringify([from.key, to.key])).values();
  const bundles = bundle([...parallel].flatMap(mergeParallel)).map(wireBundle);
  return {
    boxes: [...boxes.values(), ...bundles.map(({ box }) => box)],
    wires: bundles.flatMap(({ wires }) => wires),
  };
}

/** Between two boxes, a relation that holds both ways is one edge, and so are all that a fold hides. */
function mergeParallel(hops: Hop[]): Hop[] {
  const byRelation = [...groupBy(hops, ({ step }) => step.relation).values()];
  const { from, to } = hops[0]!;
  if (byRelation.length > 1 && (from.role === 'fold' || to.role === 'fold')) {
    return hops.map((hop) => ({ ...hop, direction: 'unknown' }));
  }
  return byRelation.flatMap((group) => {
    const oneWay = group.every(({ direction }) => direction === group[0]!.direction);
    return oneWay ? group : group.map((hop): Hop => ({ ...hop, direction: 'both' }));
  });
}

function relationKey({ step, direction }: Hop): string {
  return direction === 'unknown' ? '' : `${direction} ${step.relation}`;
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
  const { from, step, direction } = hops[0]!;
  const key = `relation:${position}`;
  const text = direction === 'unknown' ? 'several relations' : step.name;
  const pathsOf = (group: Hop[]): number[] => group.map(({ path }) => path);
  const sources = [...groupBy(hops, (hop) => hop.from.key)];
  const targets = [...groupBy(hops, (hop) => hop.to.key)];
  return {
    box: { key, role: 'relation', text, direction, column: from.column + 1, paths: pathsOf(hops) },
    wires: [
      ...sources.map(([source, group]) => ({ from: source, to: key, paths: pathsOf(group) })),
      ...targets.map(([target, group]) => ({ from: key, to: target, paths: pathsOf(group) })),
    ],
  };
}
