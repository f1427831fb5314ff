import { type Adjacency, degreeOf, NodeKind } from './Graph.js';
import { grown, NodeIndex } from './NodeIndex.js';
import { topIndices } from './topIndices.js';
import { sampleEdges, searchedDegree, type WalkOptions } from './walkEdges.js';

export interface PushOptions extends WalkOptions {
  damping: number;
  /** A node passes its mass on while it holds more than this for each of its edges. */
  threshold: number;
  /** How many nodes to return. */
  top: number;
  /** Mass that would go further than this from the topics is dropped. Default: no limit. */
  hops?: number;
  /** Most edges pushed along. Default: no limit but the threshold's own, 1 / (threshold × (1 − damping)). */
  maxEdges?: number;
}

export interface RankedNodes {
  /** Best first. */
  nodes: Uint32Array;
  scores: Float64Array;
  /** How many nodes got any mass. */
  reached: number;
  /** Whether `maxEdges` stopped the pushing. */
  cut: boolean;
}

/** All arrays are by `NodeIndex` number. */
class Pusher {
  cut = false;
  /** The mass that each node has passed on, and the mass that it still holds. */
  private passed: Float64Array = new Float64Array(4096);
  private held: Float64Array = new Float64Array(4096);
  private depths: Uint32Array = new Uint32Array(4096);
  private queued: Uint8Array = new Uint8Array(4096);
  private queue: number[] = [];
  private topicCount = 0;
  private budget: number;

  constructor(
    private readonly graph: Adjacency,
    private readonly index: NodeIndex,
    private readonly options: PushOptions,
  ) {
    this.budget = options.maxEdges ?? Infinity;
  }

  run(topics: readonly number[]): Float64Array {
    // A topic is pushed whatever its degree, or a large hub would rank nothing but itself.
    this.queue = [...new Set(topics)].map((topic) => this.index.add(topic));
    this.topicCount = this.index.size;
    this.reserve(0);
    this.held.fill(1 / this.topicCount, 0, this.topicCount);
    this.queued.fill(1, 0, this.topicCount);
    while (this.queue.length > 0 && this.budget > 0) {
      const round = this.queue;
      this.queue = [];
      for (let at = 0; at < round.length; at++) {
        if (at % 1024 === 0) this.options.cancellation?.throwIfAborted();
        this.push(round[at]!);
      }
    }
    this.cut ||= this.queue.length > 0;

    // Mass that is still held has arrived all the same. Counting it is what ranks the hubs, which are seldom pushed.
    const scores = this.held.subarray(0, this.index.size);
    const stays = 1 - this.options.damping;
    for (let local = 0; local < scores.length; local++) scores[local] = stays * (scores[local]! + this.passed[local]!);
    return scores;
  }

  private push(from: number): void {
    const { graph, options } = this;
    const node = this.index.nodes[from]!;
    const degree = searchedDegree(graph, node, options.searched);
    const perEdge = (options.damping * this.held[from]!) / degree;
    const depth = this.depths[from]! + 1;
    this.passed[from]! += this.held[from]!;
    this.held[from] = 0;
    this.queued[from] = 0;

    const quota = Math.min(degree, this.budget);
    this.cut ||= quota < degree;
    this.budget -= quota;
    this.reserve(quota);
    if (quota < degreeOf(graph, node)) {
      sampleEdges(graph, node, quota, options.searched, (_, target) => this.receive(target, perEdge, depth));
      return;
    }
    const end = graph.offsets[node + 1]!;
    for (let edge = end - quota; edge < end; edge++) this.receive(graph.targets[edge]!, perEdge, depth);
  }

  private receive(node: number, mass: number, depth: number): void {
    const { graph, index, depths, options } = this;
    let to = index.find(node);
    if (to < 0) {
      if (depth > (options.hops ?? Infinity)) return;
      to = index.add(node);
      depths[to] = depth;
    } else if (depth < depths[to]!) depths[to] = depth;

    const held = (this.held[to]! += mass);
    // Most nodes fail the first test, which spares reading their degree from far-off memory.
    if (held <= options.threshold || this.queued[to] || held <= options.threshold * degreeOf(graph, node)) return;
    if (graph.kinds[node] === NodeKind.literal && to >= this.topicCount) return;
    this.queued[to] = 1;
    this.queue.push(to);
  }

  private reserve(more: number): void {
    const length = this.index.size + more;
    if (length <= this.held.length) return;
    this.passed = grown(this.passed, length);
    this.held = grown(this.held, length);
    this.depths = grown(this.depths, length);
    this.queued = grown(this.queued, length);
  }
}

/**
 * The nodes of highest personalised PageRank, by the forward push of PageRank-Nibble (Andersen, Chung and Lang, 2006).
 * It builds no neighbourhood, and its cost depends on the threshold and not on the size of the graph.
 */
export function forwardPush(graph: Adjacency, topics: readonly number[], options: PushOptions): RankedNodes {
  return NodeIndex.borrow(graph.nodeCount, (index) => {
    const pusher = new Pusher(graph, index, options);
    const scores = pusher.run(topics);
    const best = topIndices(scores, options.top);
    return {
      nodes: new Uint32Array(best.map((local) => index.nodes[local]!)),
      scores: new Float64Array(best.map((local) => scores[local]!)),
      reached: index.size,
      cut: pusher.cut,
    };
  });
}
