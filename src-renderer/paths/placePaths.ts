import type { NodeRef, Path, StepRef } from '../api.js';
import { stepsOf } from './stepText.js';

export interface Stop {
  key: string;
  layer: number;
  node: NodeRef;
}

export interface PlacedPath {
  index: number;
  stops: Stop[];
  steps: StepRef[];
}

/**
 * Gives each node of each path a layer: its distance from the start, or the last layer if it ends the path.
 * An entity met in two layers is drawn twice, so that every path reads from left to right.
 * With `hangs`, a path that starts on an earlier one goes on from there, as a country's area does from the country.
 */
export function placePaths(paths: Path[], shown: number[], hangs = false): PlacedPath[] {
  const starts = new Set<string>();
  const passed = new Set<string>();
  const leading = new Set<number>();
  for (const index of shown) {
    const [first, ...later] = paths[index]!.nodes;
    if (!hangs || starts.has(first!.id) || !passed.has(first!.id)) {
      leading.add(index);
      starts.add(first!.id);
    }
    for (const { id } of later) passed.add(id);
  }

  const lastLayer = [...leading].reduce((most, index) => Math.max(most, paths[index]!.steps.length), 0);
  const layerOf = new Map<string, number>();
  return shown.map((index) => {
    const { nodes } = paths[index]!;
    const steps = stepsOf(paths[index]!);
    const offset = leading.has(index) ? 0 : layerOf.get(nodes[0]!.id)!;
    const stops = nodes.map((node, position) => {
      const isEnd = offset === 0 && position > 0 && position === steps.length;
      const layer = isEnd ? lastLayer : offset + position;
      if (position > 0 && (offset === 0 || !layerOf.has(node.id))) layerOf.set(node.id, layer);
      return { key: `${layer}:${node.id}`, layer, node };
    });
    return { index, stops, steps };
  });
}
