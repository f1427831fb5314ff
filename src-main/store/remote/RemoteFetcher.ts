import { isInverse, NodeKind, type Relation, relationOf, type Step } from '../../graph/Graph.js';
import type { FetchBounds } from '../../graph/GraphSource.js';
import { fairCap } from '../../graph/walkEdges.js';
import { type EdgeFetcher, fanOutCut, type FetchedEdge, type FetchedEdges } from '../fetchLevels.js';
import { batchesOf } from './inBatches.js';
import { inTurns } from './inTurns.js';
import { isHub, loadRuns, loadWholeRuns, type RunKey, runsPerRequest } from './loadRuns.js';
import { loadTexts } from './loadTexts.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import { mostCounted, surveyNodes } from './surveyNodes.js';
import type { Visit } from './Visit.js';

/** A remote graph is someone else's machine, so these hold whatever the settings allow. */
const limits = {
  nodesPerHop: 200,
  runsPerHop: 1500,
  hubsPerHop: 150,
  edgesPerHop: 3000,
  edgesPerStep: 9000,
  nodesPerStep: 5000,
};

function edgesOf(keys: RunKey[], cap: number): FetchedEdge<RemoteNode>[] {
  return keys.flatMap(({ node, step }) => {
    const targets = node.runs?.get(step)?.targets ?? [];
    return targets.slice(0, cap).map((to) => ({ from: node, step, to }));
  });
}

function remoteCut(amount: number, what: string): string {
  return `at most ${amount.toLocaleString('en')} ${what} of a remote graph`;
}

/** Fetches the levels of one search. */
export class RemoteFetcher implements EdgeFetcher<RemoteNode> {
  readonly relations: readonly Relation[];
  /** The topic and the steps by which each node was first reached. */
  private readonly chains = new Map<RemoteNode, string>();

  /** No new level of a neighbourhood starts after `deadline`. */
  constructor(
    private readonly visit: Visit,
    private readonly deadline: number,
  ) {
    this.relations = visit.relations.list;
  }

  keyOf(id: string): RemoteNode | undefined {
    return this.visit.cache.nodes.get(id);
  }

  id(node: RemoteNode): string {
    return node.id;
  }

  name(node: RemoteNode): string {
    return node.name;
  }

  kind(node: RemoteNode): NodeKind {
    return node.kind;
  }

  async edges(nodes: RemoteNode[], step: Step | null, bounds: FetchBounds): Promise<FetchedEdges<RemoteNode>> {
    const found = await (step === null ? this.alongAllSteps(nodes, bounds) : this.alongStep(nodes, step, bounds));
    const targets = found.edges.map(({ to }) => to);
    await loadTexts(this.visit, targets, 'name');
    return found;
  }

  /** Every bound takes from each chain of steps in turn, so that the search still meets every kind of path. */
  private async alongAllSteps(frontier: RemoteNode[], bounds: FetchBounds): Promise<FetchedEdges<RemoteNode>> {
    if (this.chains.size > 0 && Date.now() > this.deadline) return { edges: [], cutBy: "the endpoint's time-out" };
    const nodes = inTurns(frontier, (node) => this.chains.get(node)).slice(0, limits.nodesPerHop);
    await surveyNodes(this.visit, nodes);
    const present = nodes.flatMap((node) => this.searchedRuns(node));
    const wanted = inTurns(present, (key) => this.chainThrough(key)).slice(0, limits.runsPerHop);
    const totals = wanted.map(({ node, step }) => runOf(node, step).total);
    const cap = Math.min(bounds.fanOut, limits.edgesPerHop, fairCap(totals, limits.edgesPerHop));
    let hubs = 0;
    const keys = wanted.filter((key) => !isHub(key, cap) || ++hubs <= limits.hubsPerHop);
    await loadRuns(this.visit, keys, cap);

    const edges = edgesOf(keys, cap);
    for (const { from, step, to } of edges) {
      if (!this.chains.has(to)) this.chains.set(to, this.chainThrough({ node: from, step }));
    }
    let cutBy = totals.some((total) => total > cap) ? fanOutCut(cap) : null;
    if (nodes.some(({ survey }) => survey !== 'whole')) cutBy ??= remoteCut(mostCounted, 'edges counted at once');
    if (keys.length < present.length) cutBy = remoteCut(keys.length, 'relations of entities followed at one hop');
    if (nodes.length < frontier.length) cutBy = remoteCut(limits.nodesPerHop, 'entities followed at each hop');
    return { edges, cutBy };
  }

  private searchedRuns(node: RemoteNode): RunKey[] {
    return [...(node.runs ?? [])]
      .filter(([step, { total }]) => total > 0 && this.relations[relationOf(step)]!.searched)
      .sort(([a], [b]) => a - b)
      .map(([step]) => ({ node, step }));
  }

  private chainThrough({ node, step }: RunKey): string {
    return `${this.chains.get(node) ?? node.id} ${step}`;
  }

  private async alongStep(nodes: RemoteNode[], step: Step, bounds: FetchBounds): Promise<FetchedEdges<RemoteNode>> {
    const limit = Math.min(bounds.maxEdges, limits.edgesPerStep);
    const keys = nodes
      .filter((node) => node.survey !== 'whole' || node.runs?.has(step))
      .filter((node) => node.kind !== NodeKind.literal || isInverse(step))
      .map((node): RunKey => ({ node, step }));
    const followed = keys.slice(0, limits.nodesPerStep);
    const isMissing = ({ node }: RunKey): boolean => runOf(node, step).fetched < Infinity;
    const toFetch = followed.filter((key) => isMissing(key) && runOf(key.node, step).fetched <= limit);

    let room = limit;
    for (const batch of batchesOf(toFetch, runsPerRequest)) {
      if (room < 0) break;
      await loadWholeRuns(this.visit, batch, room + 1);
      room -= batch.reduce((sum, { node }) => sum + runOf(node, step).targets.length, 0);
    }
    const edges = edgesOf(followed, bounds.fanOut);
    let cutBy = edges.length > limit || followed.some(isMissing) ? remoteCut(limit, 'edges along one step') : null;
    if (followed.length < keys.length) cutBy = remoteCut(limits.nodesPerStep, 'entities followed along one step');
    return { edges: edges.slice(0, limit), cutBy };
  }
}
