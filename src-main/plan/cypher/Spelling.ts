import type { Expression, Link, PlanNode } from '../../api/plan.js';
import type { Schema, SchemaProperty, SchemaType } from '../../api/schema.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';

export type NodeLookup = (name: string) => PlanNode | undefined;

const spellings = new WeakMap<Schema, Spelling>();

/** How Cypher spells a schema, and what the schema says of a plan's parts. Printing and parsing share it, so they agree. */
export class Spelling {
  private readonly types = new Map<string, SchemaType>();
  private readonly byRelation = new Map<string, SchemaProperty[]>();

  static of(schema: Schema): Spelling {
    if (!spellings.has(schema)) spellings.set(schema, new Spelling(schema));
    return spellings.get(schema)!;
  }

  private constructor(readonly schema: Schema) {
    for (const type of schema.types) this.types.set(type.id, type);
    for (const property of schema.properties) {
      const known = this.byRelation.get(property.relation);
      if (known) known.push(property);
      else this.byRelation.set(property.relation, [property]);
    }
  }

  type(id: string | undefined): SchemaType | undefined {
    return id === undefined ? undefined : this.types.get(id);
  }

  typeLabel(id: string): string {
    return this.types.get(id)?.label ?? id;
  }

  relationLabel(relation: string): string {
    const edges = (): SchemaType | undefined => this.schema.types.find((type) => type.edgesOf === relation);
    return this.byRelation.get(relation)?.[0]?.label ?? edges()?.label ?? relation;
  }

  /** The relation as this type has it, or else as any does. */
  properties(relation: string, type?: string): SchemaProperty[] {
    const all = this.byRelation.get(relation) ?? [];
    const own = all.filter((property) => property.owner === type);
    return own.length > 0 ? own : all;
  }

  /** The node's type, or the only one that its link can lead to. */
  typeOf(node: PlanNode | undefined): string | undefined {
    if (!node || node.type !== undefined) return node?.type;
    const reached = node.link ? this.typesReached(node.link) : [];
    return reached.length === 1 ? reached[0] : undefined;
  }

  private typesReached({ relations, direction }: Link): string[] {
    const reached = relations.flatMap((relation) =>
      this.properties(relation).flatMap(({ owner, targets }) => [
        ...(direction === 'out' ? [] : [owner]),
        ...(direction === 'in' ? [] : targets),
      ]),
    );
    return [...new Set(reached)];
  }

  /** The property that holds the names of this node's things. */
  nameProperty(node: PlanNode | undefined): SchemaProperty | undefined {
    const type = this.typeOf(node);
    return this.schema.properties.find(({ owner, role }) => owner === type && role === 'name');
  }

  /** The property spelt `name` that this node may have. Where there is none, `name` is what a thing is called. */
  propertyCalledName(node: PlanNode | undefined): SchemaProperty | undefined {
    const type = this.typeOf(node);
    return this.schema.properties.find(
      ({ label, owner, role }) => label === 'name' && (type === undefined ? role !== 'name' : owner === type),
    );
  }

  propertyOf(expression: Expression, nodeOf: NodeLookup): SchemaProperty | undefined {
    if (expression.kind !== 'property') return undefined;
    return this.properties(expression.relation, this.typeOf(nodeOf(expression.node)))[0];
  }

  isList(expression: Expression, nodeOf: NodeLookup): boolean {
    if (expression.kind !== 'property') return false;
    return this.properties(expression.relation, this.typeOf(nodeOf(expression.node))).some(({ single }) => !single);
  }

  /** Only a property graph has these, and there Cypher counts such a list as one value. */
  isListOfEdge(expression: Expression, nodeOf: NodeLookup): boolean {
    return (
      expression.kind === 'property' &&
      this.edgesOf(nodeOf(expression.node)) !== undefined &&
      this.isList(expression, nodeOf)
    );
  }

  /** Cypher's NOT drops a row whose condition is null, and a plan's keeps it. They differ only where this holds. */
  mayBeNull(expression: Expression, nodeOf: NodeLookup): boolean {
    switch (expression.kind) {
      case 'node': {
        const link = nodeOf(expression.node)?.link;
        return !!link && (!!link.optional || this.mayBeNull({ kind: 'node', node: link.from }, nodeOf));
      }
      case 'property': {
        const type = this.type(this.typeOf(nodeOf(expression.node)));
        const property = this.propertyOf(expression, nodeOf);
        const always = !this.schema.sampled && !!type && property?.owner === type.id && property.holders >= type.count;
        return !always || this.mayBeNull({ kind: 'node', node: expression.node }, nodeOf);
      }
      case 'constant':
      case 'date':
      case 'count':
        return false;
      case 'aggregate':
        return expression.op !== 'count';
      case 'function':
        return expression.name !== 'size' && this.mayBeNull(expression.of, nodeOf);
      case 'arithmetic':
      case 'result':
        return true;
    }
  }

  /** The relation whose edges this node stands for, if it does. */
  edgesOf(node: PlanNode | undefined): string | undefined {
    if (node?.type !== undefined) return this.type(node.type)?.edgesOf;
    return node?.link?.direction === 'in' ? parseEndRelation(node.link.relations[0]!)?.relation : undefined;
  }
}
