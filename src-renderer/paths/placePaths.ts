import type { NodeRef, Path, StepRef } from '../api.js';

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
 */
export function placePaths(paths: Path[], shown: number[]): PlacedPath[] {
  const lastLayer = shown.reduce((most, index) => Math.max(most, paths[index]!.steps.length), 0);
  return shown.map((index) => {
    const { nodes, steps } = paths[index]!;
    const stops = nodes.map((node, position) => {
      const layer = position > 0 && position === steps.length ? lastLayer : position;
      return { key: `${layer}:${node.id}`, layer, node };
    });
    return { index, stops, steps };
  });
}
