import type { Reading, Table } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import type { Plan, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import type { Cell, PlanResult } from '../../graph/PlanResult.js';
import { printCypher } from '../../plan/cypher/printCypher.js';
import { textOf } from '../../plan/say/Part.js';
import { sayExpression, sayParts } from '../../plan/say/sayPlan.js';
import { Wording } from '../../plan/say/Wording.js';
import { entitiesOf } from '../../plan/walkPlan.js';

/** A longer list is shown by its first names, and the rest by their ids. */
const mostLookedUp = 1000;

/** A plan with what is needed to show it: the schema, and the entities that it names. */
export class NamedPlan {
  private constructor(
    readonly plan: Plan,
    readonly schema: Schema,
    readonly entities: ReadonlyMap<string, NodeRef>,
    /** The ids that the graph lacks. */
    readonly missing: readonly string[],
  ) {}

  static async of(plan: Plan, source: GraphSource): Promise<NamedPlan> {
    const entities = new Map<string, NodeRef>();
    const ids = entitiesOf(plan).slice(0, mostLookedUp);
    for (const id of ids) {
      const [entity] = await source.resolve(id);
      if (entity?.id === id) entities.set(id, { id, name: entity.name, kind: entity.kind });
    }
    const missing = ids.filter((id) => !entities.has(id));
    return new NamedPlan(plan, await source.schema(), entities, missing);
  }

  readonly nameOf = (id: string): string => this.entities.get(id)?.name ?? id;

  reading(unused: string[] = []): Reading {
    const { plan, schema, nameOf } = this;
    const parts = sayParts(plan, schema, nameOf);
    return { text: textOf(parts), parts, cypher: printCypher(plan, schema, nameOf), unused, plan };
  }

  table(query: Query, { rows, rowCount }: Pick<PlanResult, 'rows' | 'rowCount'>): Table {
    const wording = new Wording(this.schema, this.nameOf, query.nodes);
    const types = query.columns.map((column) => {
      const { type, unit } = wording.kindOf(column);
      return unit === undefined ? { type } : { type, unit };
    });
    const titles = query.columns.map((column) => sayExpression(column, query, this.schema, this.nameOf));
    return tableOf(titles, types, rows, rowCount);
  }
}

export function tableOf(titles: string[], types: Table['types'], rows: Cell[][], rowCount = rows.length): Table {
  const valueAt = ({ value, node }: Cell, column: number): Cell['value'] =>
    // In a file without types, the year 2012 is the same node as the film of that name.
    types[column]!.type === 'number' && node?.kind === 'entity' && /^\d+$/.test(node.name) ? Number(value) : value;
  const sourceAt = ({ value, node }: Cell, column: number): string | null => {
    if (!node) return null;
    if (types[column]!.type === 'entity') return node.kind === 'literal' ? null : node.id;
    return node.name === String(value) ? null : node.name;
  };
  return {
    columns: titles.map((title, at) => {
      const earlier = titles.slice(0, at).filter((other) => other === title).length;
      return earlier === 0 ? title : `${title} ${earlier + 1}`;
    }),
    rows: rows.map((row) => row.map(valueAt)),
    rowCount,
    types,
    sources: rows.map((row) => row.map(sourceAt)),
  };
}

export function computed(value: Cell['value']): Cell {
  return { value, node: null };
}

export function verdictTable(verdict: boolean): Table {
  return tableOf(['answer'], [{ type: 'boolean' }], [[computed(verdict)]]);
}
