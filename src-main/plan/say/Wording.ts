import type { Expression, PlanNode } from '../../api/plan.js';
import type { Schema, SchemaProperty, SchemaType, ValueType } from '../../api/schema.js';
import { isMakeshift } from '../../schema/infer/nameGroup.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { relationPhrase } from '../../schema/relationPhrase.js';
import { isPastForm } from '../../text/english.js';
import { defaultRelationNames } from '../../text/meaning/relationName.js';
import { memoizeFor } from '../../text/memoize.js';
import { singular } from './grammar.js';

const indexOf = memoizeFor((schema: Schema) => {
  const properties = new Map<string, SchemaProperty[]>();
  for (const property of schema.properties) {
    if (!properties.get(property.relation)?.push(property)) properties.set(property.relation, [property]);
  }
  return { properties, types: new Map(schema.types.map((type) => [type.id, type])) };
});

export interface ValueKind {
  type: ValueType;
  unit?: string;
  /** A whole number that is a year, and so is written without a separator. */
  isYear?: boolean;
}

/** What the schema calls the nodes of one query, and of the patterns that are inside it. */
export class Wording {
  constructor(
    readonly schema: Schema,
    readonly nameOf: (id: string) => string,
    readonly nodes: readonly PlanNode[] = [],
  ) {}

  with(nodes: readonly PlanNode[]): Wording {
    return new Wording(this.schema, this.nameOf, [...this.nodes, ...nodes]);
  }

  node(name: string): PlanNode {
    return this.nodes.find((node) => node.name === name) ?? { name };
  }

  /** Its own type, or else the one that its links imply. */
  typeOf(name: string): SchemaType | undefined {
    const { types } = indexOf(this.schema);
    const { type, among } = this.node(name);
    if (type !== undefined) return types.get(type);
    const first = among?.kind === 'result' ? among.query.columns[0] : undefined;
    if (among?.kind === 'result' && first?.kind === 'node') {
      return new Wording(this.schema, this.nameOf, among.query.nodes).typeOf(first.node);
    }
    const [only, other] = this.impliedTypes(name);
    return other ? undefined : only;
  }

  /** The types at the node's end of its first link, without those that lie within another. */
  private impliedTypes(name: string): SchemaType[] {
    const later = this.nodes.find((node) => node.link && (node.name === name || node.link.from === name));
    if (!later?.link) return [];
    const { from, direction, relations } = later.link;
    const far = this.node(later.name === name ? from : later.name).type;
    const ids = [...new Set(this.endTypes(relations[0]!, (direction !== 'in') === (later.name === name), far))];
    const widest = ids.filter((id) => !ids.some((wider) => wider !== id && this.isWithin(id, wider)));
    return widest.flatMap((id) => indexOf(this.schema).types.get(id) ?? []);
  }

  /** Whether all that stand at this end of a relation are of the type, so that it need not be said. */
  implies(relation: string, isTail: boolean, type: string): boolean {
    return this.endTypes(relation, isTail).every((id) => this.isWithin(id, type));
  }

  isEdge(name: string): boolean {
    return this.typeOf(name)?.edgesOf !== undefined;
  }

  /** In the singular. */
  noun(name: string): string {
    const type = this.typeOf(name);
    if (type?.edgesOf !== undefined) {
      return relationPhrase(type.name).form === 'noun' ? singular(withoutHas(type.name)) : `“${type.name}” link`;
    }
    const { link, type: given } = this.node(name);
    const role = given === undefined && link?.direction === 'out' && link.relations.length === 1 && !link.repeat;
    const called = role && !parseEndRelation(link.relations[0]!) ? this.phrase(link.relations[0]!).tailNoun : null;
    const types = (type ? [type] : this.impliedTypes(name)).filter((one) => one.id === given || !isMakeshift(one));
    return (
      called ??
      (types.length === 1 || types.length === 2 ? types.map((one) => singular(one.name)).join(' or ') : 'thing')
    );
  }

  /** What a node is to the one that it is linked to, where its relation says: "producer" rather than "person". */
  role(name: string): string {
    const links = this.nodes.filter((node) => node.link && (node.name === name || node.link.from === name));
    const { link, name: later } = links[0] ?? {};
    if (!link || links.length > 1 || link.relations.length > 1 || link.repeat || link.direction === 'either')
      return this.noun(name);
    if (parseEndRelation(link.relations[0]!) || this.isEdge(name)) return this.noun(name);
    const { headNoun, tailNoun } = this.phrase(link.relations[0]!);
    const isTail = (link.direction === 'out') === (later === name);
    const { type } = this.node(name);
    const isWhole = type === undefined || this.implies(link.relations[0]!, isTail, type);
    return (isWhole && (isTail ? tailNoun : headNoun)) || this.noun(name);
  }

  /** With no node it is the relation as a link, since one table's key may be another's link, under another name. */
  property(relation: string, node?: string): SchemaProperty | undefined {
    const all = indexOf(this.schema).properties.get(relation);
    if (node === undefined) return all?.find(({ valueType }) => valueType === 'entity') ?? all?.[0];
    const owner = this.typeOf(node)?.id;
    return all?.find((property) => property.owner === owner) ?? all?.[0];
  }

  has(node: string | null, relation: string): boolean {
    return node !== null && this.property(relation, node)?.owner === this.typeOf(node)?.id;
  }

  relationName(relation: string, node?: string): string {
    const edges = this.schema.types.find((type) => type.edgesOf === relation);
    return this.property(relation, node)?.name ?? edges?.name ?? defaultRelationNames(relation).name;
  }

  phrase(relation: string): ReturnType<typeof relationPhrase> {
    return relationPhrase(this.relationName(relation));
  }

  /** What a property's values are called: "genre" for "has genre", "director" for "directed by". */
  valueNoun(relation: string, node?: string): string {
    const name = this.relationName(relation, node);
    const { form, tailNoun } = relationPhrase(name);
    if (form === 'passive' && tailNoun) return tailNoun;
    const property = this.property(relation, node);
    if (!this.isEvent(relation, node)) return withoutHas(name);
    return `${property?.precision === 'year' ? 'year' : 'date'} ${name.replace(/ (in|on|at)$/, '')}`;
  }

  /** A date that is named by what happened then, such as "born" or "released on". */
  isEvent(relation: string, node?: string): boolean {
    const property = this.property(relation, node);
    const [, verb] = /^(\S+)(?: (?:in|on|at))?$/.exec(property?.name ?? '') ?? [];
    return property?.precision !== undefined && verb !== undefined && isPastForm(verb);
  }

  kindOf(expression: Expression): ValueKind {
    switch (expression.kind) {
      case 'node':
        return { type: 'entity' };
      case 'property': {
        const { valueType = 'text', unit, precision } = this.property(expression.relation, expression.node) ?? {};
        return { type: valueType, unit, isYear: valueType === 'number' && precision === 'year' };
      }
      case 'constant':
        return { type: typeof expression.value === 'string' ? 'text' : (typeof expression.value as ValueType) };
      case 'date':
        return { type: 'date' };
      case 'aggregate': {
        const { op, of } = expression;
        if (op === 'list' || op === 'count' || !of) return { type: op === 'list' ? 'text' : 'number' };
        const kind = this.kindOf(of);
        return op === 'least' || op === 'greatest' ? kind : { ...kind, type: 'number' };
      }
      case 'arithmetic': {
        const { unit } = this.kindOf(expression.left);
        return { type: 'number', unit: expression.op === '+' || expression.op === '-' ? unit : undefined };
      }
      case 'function':
        return { type: expression.name === 'name' ? 'text' : 'number', isYear: expression.name === 'year' };
      case 'count':
        return { type: 'number' };
      case 'result': {
        const { nodes, columns } = expression.query;
        return new Wording(this.schema, this.nameOf, nodes).kindOf(columns[0]!);
      }
    }
  }

  private endTypes(relation: string, isTail: boolean, farType?: string): string[] {
    const uses = indexOf(this.schema).properties.get(relation) ?? [];
    // The table that a foreign key refers to may have a column of the same name, which is no link.
    const links = uses.filter(({ valueType }) => valueType === 'entity');
    const all = links.length > 0 ? links : uses;
    const fitting = all.filter(({ owner, targets }) => (isTail ? owner === farType : targets.includes(farType!)));
    return (fitting.length > 0 ? fitting : all).flatMap(({ owner, targets }) => (isTail ? targets : [owner]));
  }

  private isWithin(type: string, wider: string, depth = 0): boolean {
    const parents = depth < 20 ? (indexOf(this.schema).types.get(type)?.parents ?? []) : [];
    return type === wider || parents.some((parent) => this.isWithin(parent, wider, depth + 1));
  }
}

function withoutHas(name: string): string {
  return name.replace(/^(?:has|in) (?=.)/, '');
}
