import type { Query } from '../../src-main/api/plan.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';
import type { Fact } from './naiveRun.js';

const xsd = 'http://www.w3.org/2001/XMLSchema#';
const words = ['red', 'green', 'blue', 'dark red', 'grey'];

/** For each type, its properties: the kind of value or the type that it leads to, and how many a member has at most. */
const shop = {
  Order: {
    price: ['number', 1],
    day: ['date', 1],
    colour: ['text', 1],
    size: ['number', 2],
    buyer: ['Person', 1],
    item: ['Item', 1],
  },
  Person: { age: ['number', 1], tag: ['text', 3], knows: ['Person', 2], likes: ['Item', 2] },
  Item: { weight: ['number', 1], colour: ['text', 1], part_of: ['Item', 1] },
} as const;
const relations = Object.entries(shop).flatMap(([owner, own]) =>
  Object.entries(own).map(([relation, [kind]]) => ({ owner, relation, kind })),
);

/** A random graph with missing and repeated values, hubs and cycles, and random queries that have one right result on it. */
export function randomShop(seed: number, counts: Record<keyof typeof shop, number>) {
  const random = seededRandom(seed);
  const below = (count: number) => Math.floor(random() * count);
  const pick = (items) => items[below(items.length)];
  const chance = (share: number) => random() < share;
  const thing = (type) => `${type.toLowerCase()} ${Math.floor(counts[type] * random() ** 2)}`;
  const day = () => `${2000 + below(4)}-0${1 + below(9)}-1${below(10)}`;

  const facts: Fact[] = [];
  for (const [type, own] of Object.entries(shop)) {
    for (let number = 0; number < counts[type]; number++) {
      const id = `${type.toLowerCase()} ${number}`;
      facts.push([id, 'type', { id: type }]);
      for (const [relation, [kind, most]] of Object.entries(own)) {
        for (let left = chance(0.15) ? 0 : 1 + below(most); left > 0; left--) {
          facts.push([
            id,
            relation,
            kind in shop
              ? { id: thing(kind) }
              : { number: below(60) - 5, date: { iso: day() }, text: pick(words) }[kind],
          ]);
        }
      }
    }
  }
  const idOf = (tail) =>
    tail.id ??
    (tail.iso ? `"${tail.iso}"^^<${xsd}date>` : typeof tail === 'number' ? `"${tail}"^^<${xsd}integer>` : `"${tail}"`);
  const source = memorySource(tablesOf(facts.map(([head, relation, tail]) => [head, relation, idOf(tail)])));

  let names = 0;
  const entities = (type) => ({
    kind: 'entities',
    ids: Array.from({ length: pick([1, 1, 2, 12]) }, () => thing(type)),
  });
  const nodeOf = ({ name }) => ({ kind: 'node', node: name });
  const planNode = ({ is, ...node }) => (chance(0.7) || !node.link ? { ...node, type: is } : node);

  function linkedNode(from, mayBeOptional: boolean) {
    const { owner, relation, kind } = pick(
      relations.filter((r) => r.kind in shop && [r.owner, r.kind].includes(from.is)),
    );
    const direction = owner === kind ? pick(['out', 'in', 'either']) : owner === from.is ? 'out' : 'in';
    const repeat = relation === 'part_of' && chance(0.5) ? pick(['some', 'any']) : undefined;
    const both = relation === 'item' && direction === 'in' && chance(0.1);
    const link = {
      from: from.name,
      relations: both ? ['item', 'likes'] : [relation],
      direction,
      repeat,
      optional: mayBeOptional && chance(0.15),
    };
    const is = direction === 'out' ? kind : owner;
    return { name: `n${names++}`, is, link, among: chance(0.15) ? entities(is) : undefined };
  }

  /** An expression, with the kind of its value. */
  function value(node, wanted?: string) {
    const own = relations.filter(({ owner, kind }) => owner === node.is && (!wanted || kind === wanted));
    const { relation, kind } = pick(own);
    const e = { kind: 'property', node: node.name, relation };
    if (wanted || chance(0.7)) return { e, kind };
    if (kind === 'date') return { e: { kind: 'function', name: pick(['year', 'month']), of: e }, kind: 'number' };
    if (kind === 'text') return { e: { kind: 'function', name: pick(['length', 'size']), of: e }, kind: 'number' };
    if (kind !== 'number') return { e: nodeOf(node), kind: node.is };
    const right = chance(0.5) ? value(node, 'number').e : { kind: 'constant', value: 2 };
    return { e: { kind: 'arithmetic', op: pick(['+', '-', '*']), left: e, right }, kind };
  }

  function pattern(from, depth: number) {
    const first = linkedNode(from, false);
    const nodes = first.is !== 'Order' && chance(0.4) ? [first, linkedNode(first, true)] : [first];
    return {
      nodes: nodes.map(planNode),
      where: chance(0.5) ? [condition(chance(0.8) ? nodes : [from, ...nodes], depth + 1)] : [],
    };
  }

  function condition(nodes, depth: number) {
    const node = pick(nodes);
    const { e: left, kind } = value(node);
    const op = pick(['=', '=', '<>', '<', '<=', '>', '>=']);
    switch (
      depth > 1
        ? 'compare'
        : pick([
            'compare',
            'compare',
            'compare',
            'has',
            'not',
            'and',
            'or',
            'known',
            'among',
            'count',
            'result',
            'join',
          ])
    ) {
      case 'has':
        return { kind: 'has', pattern: pattern(node, depth) };
      case 'count':
        return {
          kind: 'compare',
          op,
          left: { kind: 'count', pattern: pattern(node, depth + 1) },
          right: { kind: 'constant', value: below(3) },
        };
      case 'not':
        return { kind: 'not', condition: condition(nodes, depth + 0.5) };
      case 'and':
      case 'or':
        return {
          kind: pick(['and', 'or', 'or']),
          conditions: [condition([node], depth + 1), condition(nodes, depth + 1)],
        };
      case 'known':
        return { kind: 'known', of: left };
      case 'join':
        return { kind: 'compare', op, left: value(node, 'number').e, right: value(pick(nodes), 'number').e };
      case 'among':
      case 'result': {
        const other = { name: `n${names++}`, is: kind in shop ? kind : pick(['Person', 'Item']) };
        const inner = { kind: 'query', nodes: [planNode(other)], where: [condition([other], 2)] };
        if (kind in shop)
          return { kind: 'among', of: left, among: { kind: 'result', query: { ...inner, columns: [nodeOf(other)] } } };
        const [own, theirs] = [value(node, 'number').e, value(other, 'number').e];
        if (chance(0.5))
          return { kind: 'among', of: own, among: { kind: 'result', query: { ...inner, columns: [theirs] } } };
        const columns = [{ kind: 'aggregate', op: pick(['average', 'greatest']), of: theirs }];
        return { kind: 'compare', op, left: own, right: { kind: 'result', query: { ...inner, columns, groupBy: [] } } };
      }
    }
    if (kind in shop && chance(0.7)) return { kind: 'among', of: left, among: entities(kind) };
    if (kind === 'date' && chance(0.7))
      return { kind: 'compare', op, left, right: { kind: 'date', iso: day().slice(0, pick([4, 7, 10])) } };
    const constant =
      kind === 'date'
        ? 2000 + below(4)
        : kind === 'number'
          ? below(50)
          : (kind in shop ? thing(kind) : pick([...words, 're'])).toUpperCase();
    const right = { kind: 'constant', value: constant };
    if (typeof constant === 'string' && chance(0.3))
      return { kind: 'compare', op: pick(['contains', 'starts with', 'ends with']), left, right };
    return chance(0.8) ? { kind: 'compare', op, left, right } : { kind: 'compare', op, left: right, right: left };
  }

  function aggregate(nodes) {
    const op = pick(['count', 'count', 'sum', 'average', 'least', 'greatest', 'list']);
    const of =
      op === 'count' && chance(0.4)
        ? undefined
        : value(pick(nodes), op === 'sum' || op === 'average' ? 'number' : undefined).e;
    return { kind: 'aggregate', op, of, distinct: of && chance(0.3) };
  }

  function query(): Query {
    const nodes = [{ name: `n${names++}`, is: pick(['Order', 'Order', 'Person', 'Item']) }];
    if (chance(0.15)) nodes[0].among = entities(nodes[0].is);
    for (let left = below(4); left > 0; left--) {
      const node = linkedNode(pick(nodes), true);
      // Two fans of orders make more rows than the naive runner can list quickly.
      if (node.is !== 'Order' || nodes.every(({ is }) => is !== 'Order')) nodes.push(node);
    }
    const where = Array.from({ length: below(3) }, () => condition(nodes, 0));
    if (nodes.length === 1 && chance(0.3)) {
      nodes.push({ name: `n${names++}`, is: 'Item', among: chance(0.5) ? entities('Item') : undefined });
      where.push({
        kind: 'compare',
        op: pick(['=', '=', '>']),
        left: value(nodes[0], 'number').e,
        right: value(nodes[1], 'number').e,
      });
    }
    const output = () => (chance(0.3) ? nodeOf(pick(nodes)) : value(pick(nodes)).e);
    const groupBy = chance(0.45) ? Array.from({ length: below(3) }, output) : undefined;
    const shown = Array.from({ length: 1 + below(2) }, () => (groupBy ? aggregate(nodes) : output()));
    const columns = [...(groupBy ?? []), ...shown];
    const having =
      groupBy && chance(0.3)
        ? [
            {
              kind: 'compare',
              op: '>',
              left: { kind: 'aggregate', op: 'count' },
              right: { kind: 'constant', value: below(4) },
            },
          ]
        : [];
    const base = { kind: 'query', nodes: nodes.map(planNode), where, columns, groupBy, having, distinct: chance(0.4) };
    if (chance(0.5)) return base as Query;
    const ties = chance(0.3);
    const first = groupBy ? { kind: 'aggregate', op: 'count' } : value(pick(nodes)).e;
    // Without ties, only an order by every column makes the rows that a limit keeps certain.
    const order = [first, ...(ties ? [] : columns)].map((by) => ({ by, descending: chance(0.5) }));
    return {
      ...base,
      order,
      ties,
      limit: chance(0.8) ? pick([1, 1, 3, 10]) : undefined,
      skip: !ties && chance(0.2) ? below(4) : 0,
    } as Query;
  }

  return { facts, source, query };
}
