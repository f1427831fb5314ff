import type { Condition, Expression, Link, Pattern, PlanNode, Query } from '../../api/plan.js';
import type { Schema, SchemaProperty, ValueType } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { sayCondition, sayExpression } from '../say/sayPlan.js';
import { Wording } from '../say/Wording.js';

/** A way on from a node. */
export interface Way {
  label: string;
  /** What it leads to. */
  detail: string;
  link: Link;
}

function onePerRelation(properties: SchemaProperty[]): SchemaProperty[] {
  const seen = new Set<string>();
  return properties
    .toSorted((a, b) => b.facts - a.facts)
    .filter(({ relation }) => !seen.has(relation) && seen.add(relation));
}

/** What the schema says that the nodes of a pattern have, and what to call them. */
export class Outlook {
  constructor(
    readonly schema: Schema,
    /** The names and types of the entities that the plan names. */
    private readonly entities: ReadonlyMap<string, { name: string; types: string[] }>,
  ) {}

  /** The likeliest first; none where nothing tells. */
  typesOf(pattern: Pattern, name: string): string[] {
    const node = pattern.nodes.find((other) => other.name === name);
    if (!node) return [];
    if (node.type) return [node.type];
    const named =
      node.among?.kind === 'entities' ? node.among.ids.flatMap((id) => this.entities.get(id)?.types ?? []) : [];
    if (named.length > 0) return named;
    if (node.link) return this.typesAlong(node.link);
    if (node.among?.kind !== 'result') return [];
    const [first] = node.among.query.columns;
    return first?.kind === 'node' ? this.typesOf(node.among.query, first.node) : [];
  }

  valuesOf(pattern: Pattern, name: string): SchemaProperty[] {
    const owned = this.ownedBy(this.typesOf(pattern, name)).filter(({ valueType }) => valueType !== 'entity');
    return onePerRelation(owned);
  }

  waysFrom(pattern: Pattern, from: string): Way[] {
    const types = this.typesOf(pattern, from);
    const isLink = ({ valueType }: SchemaProperty): boolean => valueType === 'entity';
    const outward = onePerRelation(this.ownedBy(types).filter(isLink));
    const kin = this.withKin(types);
    const reaches = ({ targets }: SchemaProperty): boolean =>
      types.length === 0 || targets.some((type) => kin.has(type));
    const inward = onePerRelation(
      this.schema.properties.filter((property) => isLink(property) && reaches(property) && !property.symmetric),
    );
    return [
      ...outward.map(({ relation, name, targets }): Way => {
        return {
          label: `${name} →`,
          detail: this.typeName(targets[0]),
          link: { from, relations: [relation], direction: 'out' },
        };
      }),
      ...inward.map(({ relation, name, owner }): Way => {
        const link: Link = { from, relations: [relation], direction: 'in' };
        // An edge's own node is better known by its relation than by the end that it is reached from.
        const end = parseEndRelation(relation)?.end;
        if (end)
          return {
            label: `“${this.typeName(owner)}” links`,
            detail: name === end ? `${end} it` : `as the ${name}`,
            link,
          };
        return { label: `← ${name}`, detail: this.typeName(owner), link };
      }),
    ];
  }

  typesAlong({ relations, direction }: Link): string[] {
    const properties = this.schema.properties.filter(({ relation }) => relations.includes(relation));
    const ends = properties
      .toSorted((a, b) => b.facts - a.facts)
      .flatMap(({ owner, targets }) => ({ out: targets, in: [owner], either: [...targets, owner] })[direction]);
    return [...new Set(ends)];
  }

  /** An edge's own node has no name to be chosen by. */
  isEdge(pattern: Pattern, name: string): boolean {
    const [type] = this.typesOf(pattern, name);
    return this.schema.types.some(({ id, edgesOf }) => id === type && edgesOf !== undefined);
  }

  typeName(type: string | undefined): string {
    return this.schema.types.find(({ id }) => id === type)?.name ?? '';
  }

  readonly nameOf = (id: string): string => this.entities.get(id)?.name ?? id;

  /** A node by its entity, else by what it is to the node that it is reached from. */
  nounOf({ nodes }: Pattern, { name, among }: PlanNode): string {
    if (among?.kind === 'entities' && among.ids[0]) return this.nameOf(among.ids[0]);
    return new Wording(this.schema, this.nameOf, nodes).noun(name);
  }

  titleOf(query: Query, expression: Expression): string {
    return sayExpression(expression, query, this.schema, this.nameOf);
  }

  /** As it is said of the pattern's last node. */
  clauseOf({ nodes }: Pattern, condition: Condition): string {
    const query: Query = { kind: 'query', nodes, where: [], columns: [{ kind: 'node', node: nodes.at(-1)!.name }] };
    return sayCondition(condition, query, this.schema, this.nameOf);
  }

  /** A year is compared as a date is. */
  valueTypeOf(expression: Expression): ValueType {
    const { type, isYear } = new Wording(this.schema, this.nameOf).kindOf(expression);
    return isYear ? 'date' : type;
  }

  private ownedBy(types: string[]): SchemaProperty[] {
    return this.schema.properties.filter(({ owner }) => types.length === 0 || types.includes(owner));
  }

  /** The types with their parents and their subtypes. */
  private withKin(types: string[]): Set<string> {
    const kin = this.schema.types.flatMap(({ id, parents }) => [
      ...(types.includes(id) ? parents : []),
      ...(parents.some((parent) => types.includes(parent)) ? [id] : []),
    ]);
    return new Set([...types, ...kin]);
  }
}
