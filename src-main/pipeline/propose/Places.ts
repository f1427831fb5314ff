import {
  firstEdge,
  type Graph,
  isInverse,
  NodeKind,
  relationOf,
  type Step,
  stepOf,
  targetsOf,
} from '../../graph/Graph.js';
import { memoizeFor } from '../../text/memoize.js';
import { valueOf } from '../../text/values/valueOf.js';
import { type Hop, isMeasurable, isValue, type Kind, undoes } from '../lexicon/Hop.js';
import type { Lexicon } from '../lexicon/Lexicon.js';
import { kindsOfNodes, type Thing } from '../link/Thing.js';
import type { Clue } from '../score/Clue.js';
import type { Place, Site } from './Place.js';

/** How many of a place's nodes are asked which relations they have. */
const surveyed = 24;
const mostFirstHops = 80;
const mostLaterHops = 40;

const relationNumbers = memoizeFor(
  (relations: Graph['relations']) => new Map(relations.map(({ id }, number) => [id, number])),
);

function spread(nodes: ArrayLike<number>, most: number): number[] {
  const count = Math.min(nodes.length, most);
  return Array.from({ length: count }, (_, at) => nodes[Math.floor((at * nodes.length) / count)]!);
}

/** Grows a question's tree of places, and says what the graph has at each. */
export class Places {
  count = 0;
  private readonly schemaSites = new Map<Hop | Kind, Site>();
  private readonly stepCounts = new Map<Thing, Map<Step, number>>();
  private readonly thingSteps = new Map<Thing, Set<Step>>();

  constructor(
    private readonly graph: Graph,
    private readonly lexicon: Lexicon,
    private readonly sampleSize: number,
    private readonly relevance: (hop: Hop) => number,
    private readonly clueOf: (place: Omit<Place, 'clue'>) => Clue,
  ) {}

  start(hop: Hop, thing: Thing | null): Place {
    return this.add(null, hop, thing);
  }

  follow(parent: Place, hop: Hop): Place {
    let place = parent.children.get(hop);
    if (!place) parent.children.set(hop, (place = this.add(parent, hop, null)));
    return place;
  }

  /** What the schema says leads on from what a hop reaches. From a value that is only the way back, to whatever shares it. */
  siteAfter(hop: Hop): Site {
    const known = this.schemaSites;
    const key = isValue(hop) || hop.kinds.length !== 1 ? hop : hop.kinds[0]!;
    let site = known.get(key);
    if (!site) {
      const hops = isValue(hop)
        ? this.lexicon
            .along(hop.property!.relation, true)
            .filter(({ narrowedTo }) => !narrowedTo?.exact || narrowedTo === hop.owner)
            .slice(-1)
        : this.hopsOf(hop.kinds);
      known.set(key, (site = { hops: this.likeliest(hops, mostLaterHops, null), shares: null }));
    }
    return site;
  }

  /** The hops that a place's own nodes have, and those that their types could have, so that "none" can be an answer. */
  siteAt(place: Place): Site {
    if (place.site) return place.site;
    const sample = isValue(place.hop) && !place.thing ? null : this.sampleOf(place);
    if (!sample?.length) return (place.site = this.siteAfter(place.hop));
    const { graph, lexicon } = this;
    const nodes = spread(sample, surveyed);
    const kinds = place.hop.narrowedTo ? [place.hop.narrowedTo] : kindsOfNodes(nodes.slice(0, 4), graph, lexicon);
    const shares = new Map<Hop, number>();
    for (const [step, holders] of this.stepsOf(nodes)) {
      const relation = graph.relations[relationOf(step)]!;
      if (!relation.searched) continue;
      const reached = spread(targetsOf(graph, holders[0]!, step), 3);
      if (!lexicon.knows(relation.id) && lexicon.schema.types.length === 0) {
        const tail = isInverse(step) ? holders[0]! : reached[0]!;
        lexicon.learn(relation, graph.kinds[tail] === NodeKind.literal ? valueOf(graph.id(tail)).type : 'entity');
      }
      const hops = isInverse(step) ? lexicon.along(relation.id, true) : lexicon.forward(relation.id, kinds);
      const found =
        hops.length > 1
          ? kindsOfNodes(
              holders.slice(0, 4).flatMap((node) => spread(targetsOf(graph, node, step), 8)),
              graph,
              lexicon,
            )
          : [];
      for (const hop of hops)
        if (!hop.narrows || found.includes(hop.narrowedTo!)) shares.set(hop, holders.length / nodes.length);
    }
    // Among many relations several have one name, so one is missed only if no other will do, and others of the type have it.
    const mayLack =
      !lexicon.crowded || (place.depth === 0 && [...shares.keys()].every((hop) => this.relevance(hop) < 0.6));
    const isMissed = (hop: Hop): boolean =>
      this.relevance(hop) > 0.9 && !hop.inverse && hop.property!.holders > (hop.owner?.type.count ?? Infinity) * 0.2;
    const possible = mayLack
      ? this.hopsOf(kinds).filter((hop) => !shares.has(hop) && (!lexicon.crowded || isMissed(hop)))
      : [];
    return (place.site = {
      hops: this.likeliest([...shares.keys(), ...possible], place.depth === 0 ? mostFirstHops : mostLaterHops, shares),
      shares,
    });
  }

  /** Whether some edge of this hop ends at the thing. */
  arrivesAt(hop: Hop, thing: Thing): boolean {
    let steps = this.thingSteps.get(thing);
    if (!steps) this.thingSteps.set(thing, (steps = new Set(this.stepsOf(thing.nodes).keys())));
    const back = this.stepOf(hop) ^ 1;
    if (!steps.has(back)) return false;
    if (
      !hop.owner?.exact ||
      this.lexicon.along(hop.property!.relation, false).every(({ owner }) => owner === hop.owner)
    )
      return true;
    const holders = thing.nodes.flatMap((node) => spread(targetsOf(this.graph, node, back), 40));
    return kindsOfNodes(holders, this.graph, this.lexicon).includes(hop.owner);
  }

  /** From 0 for the relation that a thing has most often, to 1 for one that it has seldom. `arriving`: the hop ends at it. */
  rarityOf(hop: Hop, thing: Thing, arriving: boolean): number {
    if (thing.is.kind !== 'entities' || isValue(hop) || this.lexicon.crowded) return 0;
    let counts = this.stepCounts.get(thing);
    if (!counts) {
      const steps = [...this.stepsOf(thing.nodes.slice(0, 1))];
      counts = new Map(steps.map(([step, [node]]) => [step, targetsOf(this.graph, node!, step).length]));
      this.stepCounts.set(thing, counts);
    }
    const step = this.stepOf(hop) ^ +arriving;
    const most = Math.max(
      1,
      ...[...counts].filter(([other]) => isInverse(other) === isInverse(step)).map(([, count]) => count),
    );
    return Math.min(1, Math.log(most / (counts.get(step) ?? 0.5)) / 3);
  }

  /** Whether the thing is among a place's nodes, as far as samples show; null if there are none. */
  holds(place: Place, thing: Thing): boolean | null {
    if (!place.parent) return place.thing ? thing.nodes.some((node) => place.thing!.nodes.includes(node)) : null;
    const before = this.sampleOf(place.parent);
    if (!before) return null;
    const step = this.stepOf(place.hop);
    return before.some((from) => {
      const targets = targetsOf(this.graph, from, step);
      return targets.length < 2000 && thing.nodes.some((node) => targets.includes(node));
    });
  }

  sampleOf(place: Place): number[] | null {
    if (place.sample !== undefined) return place.sample;
    const before = place.parent && this.sampleOf(place.parent);
    if (!before) return (place.sample = place.thing?.nodes ?? null);
    const step = this.stepOf(place.hop);
    const each = Math.max(4, Math.ceil(this.sampleSize / before.length));
    const nodes = new Set<number>();
    for (const from of before) {
      if (nodes.size >= this.sampleSize) break;
      for (const node of spread(targetsOf(this.graph, from, step), each)) nodes.add(node);
    }
    return (place.sample = [...nodes]);
  }

  private add(parent: Place | null, hop: Hop, thing: Thing | null): Place {
    const from = parent?.hop.nameless && parent.parent;
    const turnsBack = !!parent && (undoes(hop, parent.hop) || (!!from && parent.turnsBack));
    const depth = parent ? parent.depth + (from ? 0 : 1) : 0;
    const place = { index: this.count++, parent, hop, depth, thing, turnsBack, children: new Map<Hop, Place>() };
    return Object.assign(place, { clue: this.clueOf(place) });
  }

  /** Of very many hops, those that the question's words or the things themselves favour. Numbers and dates often go unnamed. */
  private likeliest(hops: Hop[], limit: number, shares: Map<Hop, number> | null): Hop[] {
    const most = this.lexicon.crowded ? limit / (limit === mostLaterHops ? 2 : 1) : limit * 2;
    if (hops.length <= most) return hops;
    const worth = new Map(
      hops.map((hop) => [
        hop,
        this.relevance(hop) + (shares?.get(hop) ?? 0) * 0.25 + (hop.nameless || isMeasurable(hop) ? 0.15 : 0),
      ]),
    );
    return hops.toSorted((first, second) => worth.get(second)! - worth.get(first)!).slice(0, most);
  }

  private hopsOf(kinds: Kind[]): Hop[] {
    const { lexicon } = this;
    return kinds.length === 1
      ? lexicon.hopsFrom(kinds[0]!)
      : [...new Set(kinds.slice(0, lexicon.crowded ? 1 : 3).flatMap(lexicon.hopsFrom))];
  }

  private stepOf({ property, inverse }: Hop): Step {
    const { relations } = this.graph;
    const number =
      relationNumbers(relations).get(property!.relation) ?? relations.findIndex(({ id }) => id === property!.relation);
    return stepOf(number < 0 ? relations.length : number, inverse);
  }

  /** For each step, the nodes that have it. */
  private stepsOf(nodes: readonly number[]): Map<Step, number[]> {
    const { graph } = this;
    const holders = new Map<Step, number[]>();
    for (const node of nodes) {
      for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]!;) {
        const step = graph.steps[edge]!;
        if (!holders.get(step)?.push(node)) holders.set(step, [node]);
        edge = firstEdge(graph, node, step + 1);
      }
    }
    return holders;
  }
}
