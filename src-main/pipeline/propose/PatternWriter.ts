import type { Among, Condition, Expression, Link, Pattern, PlanNode } from '../../api/plan.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { untypedRelation } from '../../text/meaning/relationName.js';
import { type Hop, isValue } from '../lexicon/Hop.js';
import { pathBetween, type Place } from './Place.js';

/** What holds for all the patterns of one plan. */
export interface PlanWriting {
  /** The edges' nodes that the plan has a use for. The others are passed by the plain edge. */
  keptEdges: ReadonlySet<Place>;
  /** A hierarchy is followed all the way. */
  deep: boolean;
  names: Set<string>;
}

type Mutable<Value> = { -readonly [Key in keyof Value]: Value[Key] };

export function isValuePlace({ hop, thing }: Place): boolean {
  return isValue(hop) || thing?.is.kind === 'value';
}

/** The hop between two neighbouring places, and whether it runs from the relation's head to its tail. */
export function hopBetween(from: Place, to: Place): { hop: Hop; forward: boolean } {
  return to.parent === from ? { hop: to.hop, forward: !to.hop.inverse } : { hop: from.hop, forward: from.hop.inverse };
}

/** An edge with no type says nothing by its direction. */
function directionOf(relation: string, forward: boolean): Link['direction'] {
  return relation === untypedRelation ? 'either' : forward ? 'out' : 'in';
}

/** Writes the part of a draft's tree that is asked for as a pattern, seen from the place of the answer. */
export class PatternWriter {
  readonly where: Condition[] = [];
  private readonly nodes: Mutable<PlanNode>[] = [];
  private readonly known: Map<Place, string>;

  constructor(
    private readonly writing: PlanWriting,
    readonly head: Place,
    outer: Iterable<[Place, string]> = [],
  ) {
    this.known = new Map(outer);
  }

  /** A pattern inside this one, which shares its nodes: all of them, or only those given. */
  inner(shared?: readonly Place[]): PatternWriter {
    return new PatternWriter(
      this.writing,
      this.head,
      [...this.known].filter(([place]) => !shared || shared.includes(place)),
    );
  }

  get isEmpty(): boolean {
    return this.nodes.length + this.where.length === 0;
  }

  has(place: Place): boolean {
    return this.known.has(place);
  }

  /** The things or values at a place. The nodes on the way are added as needed. */
  at(place: Place, optional = false): Expression {
    const path = pathBetween(this.head, place);
    let name = this.known.get(this.head) ?? this.add(this.head);
    for (let index = 1; index < path.length; index++) {
      const [from, to, next] = [path[index - 1]!, path[index]!, path[index + 1]];
      const { hop, forward } = hopBetween(from, to);
      const { relation } = hop.property!;
      const edge = parseEndRelation(relation);
      if (isValuePlace(to)) {
        const value: Expression = { kind: 'property', node: name, relation };
        if (!next) return value;
        index++;
        name = this.known.get(next) ?? this.share(next, value, hopBetween(to, next).hop);
      } else if (edge && !forward && next && !this.writing.keptEdges.has(to)) {
        index++;
        name =
          this.known.get(next) ??
          this.add(next, {
            from: name,
            relations: [edge.relation],
            direction: directionOf(edge.relation, edge.end === 'from'),
            ...(optional && { optional }),
          });
      } else {
        const repeats = this.writing.deep && hop.property!.transitive;
        name =
          this.known.get(to) ??
          this.add(to, {
            from: name,
            relations: [relation],
            direction: directionOf(relation, forward),
            ...(repeats && { repeat: 'some' }),
            ...(optional && { optional }),
          });
      }
    }
    return { kind: 'node', node: name };
  }

  /** Keeps only these things at a place. */
  pin(place: Place, among: Among): void {
    const of = this.at(place);
    const node = of.kind === 'node' ? this.nodes.find(({ name }) => name === of.node) : undefined;
    if (node && !node.among) node.among = among;
    else this.where.push({ kind: 'among', of, among });
  }

  pattern(): Pattern {
    const [first] = this.nodes;
    // With no link to say what the answer is, its type must.
    const isAdrift =
      first &&
      !first.link &&
      !first.type &&
      !first.among &&
      !this.nodes.some(({ link }) => link?.from === first.name && !link.optional);
    if (isAdrift && first.name === this.known.get(this.head)) first.type = this.head.hop.kinds[0]?.type.id;
    return { nodes: this.nodes, where: this.where };
  }

  /** All that was written here, as one condition of the pattern around it. */
  condition(): Condition {
    if (this.nodes.length > 0) return { kind: 'has', pattern: { nodes: this.nodes, where: this.where } };
    return this.where.length === 1 ? this.where[0]! : { kind: 'and', conditions: this.where };
  }

  private share(place: Place, value: Expression, { property }: Hop): string {
    const name = this.add(place);
    this.where.push({
      kind: 'compare',
      op: '=',
      left: { kind: 'property', node: name, relation: property!.relation },
      right: value,
    });
    this.nodes.at(-1)!.type ??= place.hop.kinds[0]?.type.id;
    return name;
  }

  private add(place: Place, link?: Link): string {
    const { names } = this.writing;
    const stem = /\p{L}/u.exec(place.hop.kinds[0]?.type.name.toLowerCase() ?? '')?.[0] ?? 'x';
    let name = stem;
    for (let number = 2; names.has(name); number++) name = `${stem}${number}`;
    names.add(name);
    this.known.set(place, name);
    // An inferred type is only a guess at what its relations already say.
    const type = place.hop.narrowedTo?.exact ? place.hop.narrowedTo.type.id : undefined;
    this.nodes.push({ name, ...(type && { type }), ...(link && { link }) });
    return name;
  }
}
