import type { NodeRef } from '../../api/common.js';
import type { Ordering, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Cell } from '../../graph/PlanResult.js';
import { valueOf } from '../../text/values/valueOf.js';
import { isGrouped } from '../planParts.js';
import { textDatum } from '../run/Values.js';
import { compileGroups, foldBy, lastText, memberMark } from './compileGroups.js';
import { isoOf } from './dateCodes.js';
import { beyond, type Operand } from './Operands.js';
import { type QueryWriter, type Selection, separator, type Total } from './QueryWriter.js';
import { type Inputs, opened, RowCompiler, type Scope } from './RowCompiler.js';

/** One row of an engine's reply, in the order of the selection's lists. */
export interface Reply {
  nodes: (NodeRef | null)[];
  scalars: (string | number | null)[];
}

export interface Compiled extends Omit<Selection, 'limit'> {
  cellsOf(reply: Reply): Cell[];
  /** Negative if the first comes first, and 0 if they tie. */
  compare(a: Reply, b: Reply): number;
}

/** Writes all of a query but its skip and its limit, for an engine to run. */
export function compileQuery(query: Query, writer: QueryWriter, schema: Schema, inputs: Inputs): Compiled {
  const rows = new RowCompiler(writer, schema, inputs);
  let scope = rows.require(query, { nodes: new Map(), fixed: [] });
  writer.fold([...scope.nodes.values()].map(({ operand }) => operand.node!));
  if (isGrouped(query)) scope = compileGroups(query, rows, scope);
  if (query.having?.length) {
    rows.filter(query.having, scope);
    writer.fold(writer.live);
  }

  let columns = query.columns.map((column) => rows.operand(column, scope));
  let order = (query.order ?? []).flatMap((ordering) => sortKeys(ordering, rows, scope));
  if (query.distinct) {
    const firsts = order.map(({ by, descending }): Total => ({ op: descending ? 'max' : 'min', of: by }));
    const folded = foldBy(columns, firsts, rows);
    columns = folded.keys;
    order = order.map(({ descending }, index) => ({ by: folded.totals[index]!, descending }));
  }

  const nodes: string[] = [];
  order = order.filter(({ by }, index) => order.findIndex((other) => other.by === by) === index);
  const scalars = order.map(({ by }) => by);
  const placeIn = (list: string[], expression: string): number => {
    const variable = writer.bind(expression);
    return list.includes(variable) ? list.indexOf(variable) : list.push(variable) - 1;
  };
  const readers = columns.map((column): ((reply: Reply) => Cell) => {
    if (column.cell) return () => column.cell!;
    if (column.reference) {
      const place = placeIn(nodes, column.reference);
      return (reply) => cellOfNode(reply.nodes[place]!);
    }
    const place = placeIn(scalars, column.kind === 'text' ? column.text() : column.amount!());
    return (reply) => ({ value: computed(reply.scalars[place]!, column), node: null });
  });
  return {
    nodes,
    scalars,
    order,
    cellsOf: (reply) => readers.map((read) => read(reply)),
    compare(a, b) {
      const place = order.findIndex((_, index) => a.scalars[index] !== b.scalars[index]);
      return place < 0 ? 0 : a.scalars[place]! < b.scalars[place]! === order[place]!.descending ? 1 : -1;
    },
  };
}

/** Either way amounts come first, then text, then nulls. A property with several values sorts by the first of them. */
function sortKeys({ by, descending }: Ordering, rows: RowCompiler, scope: Scope): Selection['order'] {
  const { writer, operands } = rows;
  const kept = [...writer.live];
  const inner = opened(scope);
  const operand = rows.operand(by, inner);
  if (operand.cell) return [];
  const amount = writer.bind(writer.when(operand.known, operand.amount!()));
  const text = writer.when(writer.isSet(amount), writer.text(''), operands.folded(operand));
  const keys = [
    writer.coalesce(amount, writer.number(descending ? -beyond : beyond)),
    writer.when(operand.known, text, writer.text(descending ? '' : lastText)),
  ];
  const hasSeveral = inner.fixed.slice(scope.fixed.length).some(({ expression }) => !rows.isSingle(expression, scope));
  const variables = hasSeveral
    ? writer.fold(
        kept,
        keys.map((of) => ({ op: descending ? 'max' : 'min', of })),
      )
    : keys.map((key) => writer.bind(key));
  return variables.map((variable) => ({ by: variable, descending }));
}

export function cellOfNode(node: NodeRef | null): Cell {
  if (node?.kind !== 'literal') return { value: node?.name ?? null, node };
  const value = valueOf(node.id);
  if (value.type === 'text') return { value: node.name, node };
  return {
    value:
      value.type === 'number' ? value.number : value.type === 'boolean' ? value.truth : value.iso.replace(/\.0+$/, ''),
    node,
  };
}

function computed(scalar: string | number | null, { kind, isList }: Operand): Cell['value'] {
  if (scalar === null) return null;
  if (kind === 'text') return (isList ? listText(String(scalar)) : String(scalar)) || null;
  return kind === 'date' || kind === 'time'
    ? isoOf(Number(scalar), kind)
    : kind === 'boolean'
      ? scalar === 1
      : Number(scalar);
}

function listText(joined: string): string {
  const members = joined
    .split(separator)
    .flatMap((member) =>
      member.includes(memberMark) ? member.slice(member.indexOf(memberMark) + memberMark.length) : [],
    );
  const ranked = members.map((text) => ({ text, amount: textDatum(text).amount, folded: text.toLowerCase() }));
  const last = (amount: number): number => (Number.isNaN(amount) ? beyond : amount);
  ranked.sort((a, b) => last(a.amount) - last(b.amount) || Number(a.folded > b.folded) - Number(a.folded < b.folded));
  return ranked.map(({ text }) => text).join(', ');
}
