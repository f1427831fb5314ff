import { type Positions, relativeMovement, type Sketch } from './arrange.js';
import ArrangeWorker from './arrange.worker.js?worker&inline';
import type { DrawnGraph } from './Neighbourhood.js';

/** Larger drawings jump to their new positions now and then, instead of gliding at every frame. */
const mostGlidingNodes = 600;
const msBetweenJumps = 1000;
const glideMs = 70;

function sketchOf(graph: DrawnGraph): Sketch {
  const numbers = new Map(graph.nodes().map((key, number) => [key, number]));
  return {
    positions: new Float32Array(graph.mapNodes((_, { x, y }) => [x, y]).flat()),
    edges: graph.mapEdges((_edge, _attributes, source, target) => [numbers.get(source)!, numbers.get(target)!]),
  };
}

function place(graph: DrawnGraph, positions: Positions): void {
  let at = 0;
  graph.updateEachNodeAttributes((_, node) => Object.assign(node, { x: positions[at++]!, y: positions[at++]! }), {
    attributes: ['x', 'y'],
  });
}

/** Lays a graph out in a worker until it is still, and returns the function that stops this early. */
export function settleLayout(graph: DrawnGraph, onSettled: () => void): () => void {
  const sketch = sketchOf(graph);
  const glides = graph.order <= mostGlidingNodes && !matchMedia('(prefers-reduced-motion: reduce)').matches;
  const worker = new ArrangeWorker();
  let shown = sketch.positions;
  let target = shown;
  let finished = false;
  let lastMove = performance.now();
  let frame = requestAnimationFrame(follow);

  function follow(now: number): void {
    frame = requestAnimationFrame(follow);
    if (!finished && (target === shown || (!glides && now - lastMove < msBetweenJumps))) return;
    const arrives = !glides || relativeMovement(shown, target) < 0.005;
    const share = 1 - Math.exp(-Math.min(100, Math.abs(now - lastMove)) / glideMs);
    shown = arrives ? target : shown.map((value, at) => value + (target[at]! - value) * share);
    lastMove = now;
    place(graph, shown);
    if (!arrives || !finished) return;
    stop();
    onSettled();
  }

  function stop(): void {
    cancelAnimationFrame(frame);
    worker.terminate();
  }

  worker.onmessage = ({ data }: MessageEvent<Positions | null>) => {
    target = data ?? target;
    finished = data === null;
  };
  worker.onerror = () => (finished = true);
  worker.postMessage(sketch);
  return stop;
}
