import type { Condition, Link, Pattern, PlanNode } from '../../api/plan.js';
import { firstEdge, relationOf } from '../../graph/Graph.js';
import { conjunctsOf, freeNodes, walkCondition } from '../walkPlan.js';
import { nodesAmong } from './conditions.js';
import type { Members } from './GraphIndex.js';
import { compileLink, stepsOf } from './links.js';
import { noNodes, type NodeList, union } from './nodeLists.js';
import type { Scope } from './Scope.js';
import { seedOf } from './seeds.js';
import { nothing } from './Values.js';

/** A node of a pattern, with what is known of it before the search. */
export interface Variable {
  readonly node: PlanNode;
  readonly slot: number;
  readonly members: Members | null;
  readonly among: NodeList | null;
}

export interface Filter {
  readonly condition: Condition;
  readonly uses: ReadonlySet<string>;
}

/** One loop of the search: it tries each candidate for a variable. */
export interface Level {
  readonly variable: Variable;
  readonly candidates: () => NodeList;
  /** The nodes that the candidates depend on. */
  readonly uses: readonly string[];
  /** The conditions that can be tested once this variable is bound. */
  readonly filters: Filter[];
}

/** Keeps a node to some of the things that it could be. */
export interface Restriction {
  name: string;
  nodes: NodeList;
}

interface Start {
  variable: Variable;
  candidates: () => NodeList;
  uses: readonly string[];
  cost: number;
}

/** Below these costs, trying every candidate is as quick as finding a better start. */
const worthASeed = 48;
const worthACostlySeed = 400;
const leastShareForASeed = 0.005;
/** The share of things that a condition is taken to keep, where it is not looked up. */
const assumedShare = 0.2;

/** Orders a pattern's nodes: from the cheapest start, along the links, with optional nodes last. */
export class JoinOrder {
  readonly levels: Level[] = [];
  /** The conditions that use none of the pattern's own nodes. */
  readonly outerFilters: Filter[];
  private readonly variables: Variable[];
  private readonly unbound: Set<string>;
  private waiting: Filter[];

  constructor(
    pattern: Pattern,
    private readonly scope: Scope,
    restriction?: Restriction,
  ) {
    const { run } = scope;
    this.variables = pattern.nodes.map((node) => ({
      node,
      slot: scope.declare(node.name),
      members: node.type === undefined ? null : run.index.members(run.schema, node.type),
      among: node.name === restriction?.name ? restriction.nodes : node.among ? nodesAmong(node.among, run) : null,
    }));
    this.unbound = new Set(pattern.nodes.map((node) => node.name));
    this.waiting = conjunctsOf(pattern.where).map((condition) => ({
      condition,
      uses: freeNodes((visitor) => walkCondition(condition, visitor)),
    }));
    this.outerFilters = this.takeReadyFilters();

    const optional = optionalNodes(pattern);
    let required = this.variables.filter(({ node }) => !optional.has(node.name));
    while (required.length > 0) {
      const next = this.nextByLink(required) ?? this.bestStart(required);
      this.add(next);
      required = required.filter((variable) => variable !== next.variable);
    }
    for (const variable of this.variables) {
      const { name, link } = variable.node;
      if (optional.has(name)) this.add(this.along(variable, link!, link!.from, false));
    }
  }

  private add({ variable, candidates, uses }: Start): void {
    this.unbound.delete(variable.node.name);
    this.levels.push({ variable, candidates, uses, filters: this.takeReadyFilters() });
  }

  private takeReadyFilters(): Filter[] {
    const ready = this.waiting.filter(({ uses }) => [...uses].every(this.isBound));
    if (ready.length > 0) this.waiting = this.waiting.filter((filter) => !ready.includes(filter));
    return ready;
  }

  private readonly isBound = (name: string): boolean => !this.unbound.has(name);

  /** Of the nodes linked to a bound one, one that is named or has conditions comes first, as it may drop the row. */
  private nextByLink(required: Variable[]): Start | null {
    let best: { variable: Variable; link: Link; from: string; backwards: boolean; rank: number } | undefined;
    for (const variable of required) {
      const { name, link } = variable.node;
      const rank = variable.among ? 0 : this.filtersOn(name).length > 0 ? 1 : 2;
      if (best && best.rank <= rank) continue;
      const later = this.variables.find(({ node }) => node.link?.from === name && this.isBound(node.name))?.node;
      if (link && this.isBound(link.from)) best = { variable, link, from: link.from, backwards: false, rank };
      else if (later) best = { variable, link: later.link!, from: later.name, backwards: true, rank };
    }
    return best ? this.along(best.variable, best.link, best.from, best.backwards) : null;
  }

  private along(variable: Variable, link: Link, from: string, backwards: boolean): Start {
    const { slots } = this.scope.run;
    const slot = this.scope.slotOf(from);
    const follow = compileLink(link, backwards, this.scope.run);
    const candidates = (): NodeList => (slots[slot] === nothing ? noNodes : follow(slots[slot]!));
    return { variable, candidates, uses: [from], cost: 0 };
  }

  private bestStart(required: Variable[]): Start {
    const { graph } = this.scope.run;
    let best = required.map((variable) => this.scan(variable, required)).reduce((a, b) => (b.cost < a.cost ? b : a));
    for (const costly of [false, true]) {
      for (const variable of required) {
        const { node, members } = variable;
        for (const { condition, uses } of this.filtersOn(node.name)) {
          if (best.cost < (costly ? worthACostlySeed : worthASeed)) return best;
          // An index takes a look at every member once, which a question about a few things must not pay for.
          const isFarCheaper = best.cost < (members?.type.count ?? graph.nodeCount) * leastShareForASeed;
          if (isFarCheaper && condition.kind !== 'among') continue;
          const seed = seedOf(condition, { name: node.name, members, scope: this.scope, isBound: this.isBound });
          if (seed?.costly !== costly) continue;
          if (seed.joins) {
            return { variable, candidates: () => union(seed.lists()), uses: [...uses].filter(this.isBound), cost: 0 };
          }
          const lists = seed.lists();
          if (lists.reduce((size, list) => size + list.length, 0) >= best.cost) continue;
          const start = this.listed(variable, union(lists), required);
          if (start.cost < best.cost) best = start;
        }
      }
    }
    return best;
  }

  /** Starts from the named things, the type's members, or else all that have one of the node's links. */
  private scan(variable: Variable, required: Variable[]): Start {
    const { graph, index } = this.scope.run;
    const { node, members, among } = variable;
    if (among) return this.listed(variable, among, required);
    const filtered = this.filtersOn(node.name).length > 0;
    // Each candidate is tried, and the share that passes goes on to the other nodes.
    const weight = 1 + (required.length - 1) * (filtered ? assumedShare : 1);
    if (members) return { variable, candidates: () => members.list(), uses: [], cost: members.type.count * weight };
    const steps = this.linksOf(variable, required).find(({ link }) => link.repeat !== 'any')?.steps;
    let list: NodeList | undefined;
    const candidates = (): NodeList => (list ??= steps ? union(steps.map(index.holders)) : index.things());
    const size = steps?.reduce((sum, step) => sum + graph.relations[relationOf(step)]!.triples, 0) ?? graph.nodeCount;
    return { variable, candidates, uses: [], cost: size * weight };
  }

  /** The cost counts the edges that lead on, as a sample has them: a named hub is a poor start. */
  private listed(variable: Variable, list: NodeList, required: Variable[]): Start {
    const { graph } = this.scope.run;
    const sample = Math.min(list.length, 4);
    let edges = 0;
    for (const { steps } of this.linksOf(variable, required)) {
      for (let taken = 0; taken < sample; taken++) {
        const node = list[Math.floor((taken * list.length) / sample)]!;
        for (const step of steps) edges += firstEdge(graph, node, step + 1) - firstEdge(graph, node, step);
      }
    }
    return { variable, candidates: () => list, uses: [], cost: list.length * (1 + edges / Math.max(sample, 1)) };
  }

  private linksOf({ node }: Variable, required: Variable[]): { link: Link; steps: number[] }[] {
    const links: { link: Link; steps: number[] }[] = [];
    for (const { node: other } of required) {
      const { link } = other;
      if (link && (other === node || link.from === node.name)) {
        links.push({ link, steps: stepsOf(link, other === node, this.scope.run) });
      }
    }
    return links;
  }

  private filtersOn(name: string): Filter[] {
    return this.waiting.filter(({ uses }) => uses.has(name));
  }
}

/** The nodes with an optional link, and those reached from them. */
export function optionalNodes({ nodes }: Pattern): Set<string> {
  const optional = new Set<string>();
  for (const { name, link } of nodes) if (link && (link.optional || optional.has(link.from))) optional.add(name);
  return optional;
}
