import forceAtlas2 from 'graphology-layout-forceatlas2';
import ForceAtlas2Worker from 'graphology-layout-forceatlas2/worker';
import type { DrawnGraph } from './Neighbourhood.js';

const mostIterations = 800;
const mostMs = 12_000;
const iterationsBetweenChecks = 20;
/** Mean movement between two checks, as a share of the drawing's radius. */
const settledBelow = 0.002;
/** Larger drawings jump to their new positions now and then, instead of gliding at every frame. */
const mostGlidingNodes = 600;

type Positions = { x: number; y: number }[];

function positionsOf(graph: DrawnGraph): Positions {
  return graph.mapNodes((_, { x, y }) => ({ x, y }));
}

export function relativeMovement(before: Positions, after: Positions): number {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const centre = { x: mean(after.map(({ x }) => x)), y: mean(after.map(({ y }) => y)) };
  const radius = mean(after.map(({ x, y }) => Math.hypot(x - centre.x, y - centre.y)));
  return mean(after.map(({ x, y }, at) => Math.hypot(x - before[at]!.x, y - before[at]!.y))) / (radius || 1);
}

/**
 * Runs ForceAtlas2 in a worker until the graph is still, and returns the function that stops it early. The worker
 * moves a copy, since Sigma would otherwise redo all its work for every iteration.
 */
export function settleLayout(graph: DrawnGraph, onSettled: () => void): () => void {
  const copy = graph.copy() as DrawnGraph;
  const settings = { ...forceAtlas2.inferSettings(copy), barnesHutOptimize: copy.order > 500, barnesHutTheta: 1 };
  const worker = new ForceAtlas2Worker(copy, { settings });
  const glides = graph.order <= mostGlidingNodes && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const deadline = performance.now() + mostMs;
  let checked = positionsOf(copy);
  let iterations = 0;
  let frame = 0;
  let nextUpdate = 0;

  copy.on('eachNodeAttributesUpdated', () => {
    if (++iterations % iterationsBetweenChecks !== 0) return;
    const before = checked;
    checked = positionsOf(copy);
    if (iterations >= mostIterations || relativeMovement(before, checked) < settledBelow) worker.stop();
  });

  function follow(now: number): void {
    frame = requestAnimationFrame(follow);
    if (now > deadline) worker.stop();
    if (now < nextUpdate && worker.isRunning()) return;
    nextUpdate = glides ? 0 : now + 700;
    const arrived = !worker.isRunning() && (!glides || relativeMovement(positionsOf(graph), positionsOf(copy)) < 0.01);
    moveTowards(graph, copy, glides && !arrived ? 0.3 : 1);
    if (!arrived) return;
    stop();
    onSettled();
  }

  function stop(): void {
    cancelAnimationFrame(frame);
    worker.kill();
  }

  worker.start();
  frame = requestAnimationFrame(follow);
  return stop;
}

function moveTowards(graph: DrawnGraph, target: DrawnGraph, share: number): void {
  graph.updateEachNodeAttributes(
    (key, node) => {
      const { x, y } = target.getNodeAttributes(key);
      return Object.assign(node, { x: node.x + (x - node.x) * share, y: node.y + (y - node.y) * share });
    },
    { attributes: ['x', 'y'] },
  );
}
