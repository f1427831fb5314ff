// A second reading of api/plan.ts, which shares no code with the runner: every node is tried in the plan's own order.
import type { Condition, Expression, Pattern, Query } from '../../src-main/api/plan.js';

/** A thing's id, a value, or null. A date is `{ iso }`. */
export type Item = { id: string } | { iso: string } | string | number | null;
export type Fact = [head: string, relation: string, tail: Exclude<Item, null>];
type Row = Record<string, Item>;

const isThing = (item): item is { id: string } => item?.id !== undefined;
export const plain = (item) => item?.id ?? item?.iso ?? item;
const unique = (items, key = (item) => item?.id ?? JSON.stringify(item)) => [
  ...new Map(items.map((item) => [key(item), item])).values(),
];

function difference(a, b) {
  if (a.iso && b.iso) return difference(a.iso.slice(0, b.iso.length), b.iso.slice(0, a.iso.length));
  const [x, y] = [a, b].map((item) => (item.iso ? Number(item.iso.slice(0, 4)) : plain(item)));
  if (typeof x !== typeof y) return NaN;
  return typeof x === 'number'
    ? x - y
    : Number(x.toLowerCase() > y.toLowerCase()) - Number(x.toLowerCase() < y.toLowerCase());
}

function compare(op, a, b) {
  if (a === null || b === null) return false;
  const [text, part] = [a, b].map((item) => String(plain(item)).toLowerCase());
  const d = difference(a, b);
  const results = { '=': d === 0, '<>': d !== 0, '<': d < 0, '<=': d <= 0, '>': d > 0, '>=': d >= 0 };
  return (
    results[op] ??
    { contains: text.includes(part), 'starts with': text.startsWith(part), 'ends with': text.endsWith(part) }[op]
  );
}

const rank = (a, b, descending) =>
  a === null || b === null ? Number(a === null) - Number(b === null) : difference(a, b) * (descending ? -1 : 1);

export function naiveRunner(facts: Fact[]) {
  const tails = new Map<string, Item[]>();
  const add = (key, item) => tails.set(key, unique([...(tails.get(key) ?? []), item]));
  for (const [head, relation, tail] of facts) {
    add(`${head} ${relation}`, tail);
    if (isThing(tail) && relation !== 'type') add(`${tail.id} ~${relation}`, { id: head });
  }
  const thingsOf = {};
  for (const [id, relation, type] of facts) if (relation === 'type') (thingsOf[plain(type)] ??= []).push({ id });
  const valuesOf = (thing, relation) => (thing ? (tails.get(`${thing.id} ${relation}`) ?? []) : []);
  const results = new Map<Query, Item[][]>();
  const membersOf = (among) =>
    among.kind === 'entities' ? among.ids.map((id) => ({ id })) : run(among.query).map(([first]) => first);

  function linked(from, { relations, direction, repeat }) {
    const steps = relations.flatMap((r) => ({ out: [r], in: [`~${r}`], either: [r, `~${r}`] })[direction]);
    const next = (items) =>
      unique(items.flatMap((item) => steps.flatMap((step) => valuesOf(item, step).filter(isThing))));
    let reached = next([from]);
    for (let size = -1; repeat && size < reached.length; reached = unique([...reached, ...next(reached)]))
      size = reached.length;
    return repeat === 'any' && from ? unique([from, ...reached]) : reached;
  }

  function rowsOf({ nodes, where }: Pattern, outer: Row): Row[] {
    const below = (name) => nodes.filter(({ link }) => link?.from === name);
    const nulls = (node) => Object.assign({ [node.name]: null }, ...below(node.name).map(nulls));
    const extend = (rows, some) => some.reduce((all, node) => all.flatMap((row) => bind(node, row)), rows);
    const bind = (node, row) => {
      const fitting = (node.link ? linked(row[node.link.from], node.link) : thingsOf[node.type])
        .filter((thing) => !node.type || valuesOf(thing, 'type').some((type) => plain(type) === node.type))
        .filter((thing) => !node.among || membersOf(node.among).some((member) => member?.id === thing.id));
      const rows = extend(
        fitting.map((thing) => ({ ...row, [node.name]: thing })),
        below(node.name),
      );
      return rows.length === 0 && node.link?.optional ? [{ ...row, ...nulls(node) }] : rows;
    };
    const roots = nodes.filter(({ link }) => !link || link.from in outer);
    return extend([outer], roots).filter((row) => where.every((condition) => holds(condition, row)));
  }

  /** The row once for each way to give values to the properties that the expressions read. */
  function spread(expressions: Expression[], row: Row): Row[] {
    return expressions.reduce(
      (rows: Row[], e) => {
        if (e.kind === 'arithmetic') return rows.flatMap((one) => spread([e.left, e.right], one));
        if (e.kind === 'function' && e.name !== 'size') return rows.flatMap((one) => spread([e.of], one));
        const key = `${e.node}.${e.relation}`;
        if (e.kind !== 'property' || key in rows[0]) return rows;
        const values = valuesOf(row[e.node], e.relation);
        return rows.flatMap((one) => (values.length > 0 ? values : [null]).map((value) => ({ ...one, [key]: value })));
      },
      [row],
    );
  }

  function evaluate(e, row: Row, group?: Row[]) {
    switch (e.kind) {
      case 'node':
        return row[e.node];
      case 'property':
        return row[`${e.node}.${e.relation}`];
      case 'constant':
        return e.value;
      case 'date':
        return { iso: e.iso };
      case 'arithmetic': {
        const [a, b] = [evaluate(e.left, row, group), evaluate(e.right, row, group)];
        const number = { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[e.op];
        return a === null || b === null || !Number.isFinite(number) ? null : number;
      }
      case 'function': {
        if (e.name === 'size') return valuesOf(row[e.of.node], e.of.relation).length;
        const of = evaluate(e.of, row, group);
        if (of === null) return null;
        const text = plain(of);
        return { name: text, length: text.length, year: Number(text.slice(0, 4)), month: Number(text.slice(5, 7)) }[
          e.name
        ];
      }
      case 'count':
        return unique(rowsOf(e.pattern, nodesIn(row)).map((one) => one[e.pattern.nodes.at(-1).name])).filter(Boolean)
          .length;
      case 'result':
        return run(e.query)[0]?.[0] ?? null;
    }
    if (!e.of) return group!.length;
    const all = group!
      .flatMap((one) => spread([e.of], one).map((each) => evaluate(e.of, each)))
      .filter((item) => item !== null);
    const items = e.distinct ? unique(all) : all;
    if (e.op === 'count' || items.length === 0) return e.op === 'count' ? items.length : null;
    if (e.op === 'sum' || e.op === 'average')
      return items.reduce((a, b) => a + b) / (e.op === 'sum' ? 1 : items.length);
    items.sort((a, b) => rank(a, b, e.op === 'greatest'));
    return e.op === 'list' ? items.map(plain).join(', ') : items[0];
  }

  const nodesIn = (row: Row) => Object.fromEntries(Object.entries(row).filter(([key]) => !key.includes('.')));

  function holds(c: Condition, row: Row, group?: Row[]): boolean {
    const some = (expressions, test) =>
      spread(expressions, row).some((one) => test(...expressions.map((e) => evaluate(e, one, group))));
    switch (c.kind) {
      case 'compare':
        return some([c.left, c.right], (a, b) => compare(c.op, a, b));
      case 'among':
        return some([c.of], (item) => membersOf(c.among).some((member) => compare('=', item, member)));
      case 'known':
        return some([c.of], (item) => item !== null);
      case 'has':
        return rowsOf(c.pattern, nodesIn(row)).length > 0;
      case 'not':
        return !holds(c.condition, row, group);
      default:
        return c.conditions[c.kind === 'and' ? 'every' : 'some']((part) => holds(part, row, group));
    }
  }

  function run(query: Query): Item[][] {
    if (results.has(query)) return results.get(query)!;
    const { columns, groupBy, having = [], order = [], skip = 0, limit = Infinity } = query;
    let units = rowsOf(query, {}).map((row): [Row, Row[]?] => [row]);
    if (groupBy) {
      const groups = new Map<string, Row[]>(groupBy.length === 0 ? [['[]', []]] : []);
      for (const row of units.flatMap(([one]) => spread([...groupBy], one))) {
        const key = JSON.stringify(groupBy.map((e) => evaluate(e, row)));
        if (!groups.get(key)?.push(row)) groups.set(key, [row]);
      }
      units = [...groups.values()].map((group) => [group[0] ?? {}, group]);
    }
    const byKeys = (a, b) => order.reduce((d, { descending }, at) => d || rank(a.keys[at], b.keys[at], descending), 0);
    let rows = units
      .filter(([row, group]) => having.every((condition) => holds(condition, row, group)))
      .flatMap(([row, group]) =>
        spread([...columns], row).map((one) => ({
          cells: columns.map((e) => evaluate(e, one, group)),
          keys: order.map(
            ({ by, descending }) =>
              spread([by], one)
                .map((each) => evaluate(by, each, group))
                .sort((a, b) => rank(a, b, descending))[0],
          ),
        })),
      )
      .sort(byKeys);
    const seen = new Set();
    if (query.distinct) rows = rows.filter(({ cells }) => seen.size < seen.add(JSON.stringify(cells)).size);
    const last = query.ties ? rows[skip + limit - 1] : undefined;
    const kept = rows.filter((row, at) => at >= skip && (at < skip + limit || (last && byKeys(row, last) === 0)));
    results.set(
      query,
      kept.map(({ cells }) => cells),
    );
    return results.get(query)!;
  }

  return run;
}
