import { MultiGraph } from 'graphology';
import forceAtlas2 from 'graphology-layout-forceatlas2';

/** Each node's x and y in turn. */
export type Positions = Float32Array;

export interface Sketch {
  positions: Positions;
  /** Pairs of node numbers. */
  edges: [number, number][];
}

const iterationsInRound = 20;
const mostRounds = 40;
const settledBelow = 0.003;

/** How far the nodes moved on average, as a share of the drawing's radius. */
export function relativeMovement(before: Positions, after: Positions): number {
  let [centreX, centreY, moved, radius] = [0, 0, 0, 0];
  for (let at = 0; at < after.length; at += 2) {
    centreX += (2 * after[at]!) / after.length;
    centreY += (2 * after[at + 1]!) / after.length;
  }
  for (let at = 0; at < after.length; at += 2) {
    moved += Math.hypot(after[at]! - before[at]!, after[at + 1]! - before[at + 1]!);
    radius += Math.hypot(after[at]! - centreX, after[at + 1]! - centreY);
  }
  return radius === 0 ? 0 : moved / radius;
}

/** Yields ever better positions from ForceAtlas2, and ends when they are still. */
export function* arrange({ positions, edges }: Sketch): Generator<Positions> {
  const graph = new MultiGraph<{ x: number; y: number }, { weight?: number }>();
  for (let at = 0; at < positions.length; at += 2) graph.addNode(at / 2, { x: positions[at]!, y: positions[at + 1]! });
  for (const [source, target] of edges) if (source !== target) graph.addEdge(source, target);
  // Hubs repel each other so hard that, without a stronger edge, their neighbours would be specks.
  graph.updateEachEdgeAttributes((_edge, _attributes, source, target) => ({
    weight: Math.min(graph.degree(source), graph.degree(target)) ** 0.8,
  }));
  const settings = { ...forceAtlas2.inferSettings(graph), barnesHutOptimize: graph.order > 500, barnesHutTheta: 1 };

  let latest = positions;
  for (let round = 0; round < mostRounds; round++) {
    forceAtlas2.assign(graph, { iterations: iterationsInRound, settings });
    const before = latest;
    latest = new Float32Array(graph.mapNodes((_, { x, y }) => [x, y]).flat());
    yield latest;
    if (relativeMovement(before, latest) < settledBelow) return;
  }
}
