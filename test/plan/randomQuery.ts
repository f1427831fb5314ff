import { comparisons, type Query } from '../../src-main/api/plan.js';
import type { Schema } from '../../src-main/api/schema.js';
import { parseEndRelation } from '../../src-main/graph/edgeNodes.js';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { samePart } from '../../src-main/plan/walkPlan.js';
import { valueOf } from '../../src-main/text/values/valueOf.js';

/** A query that fits the schema and may use any part of a plan. A limit keeps its ties, so the rows are determined. */
export function randomQuery(schema: Schema, seed: number): Query {
  const random = seededRandom(seed);
  const chance = (share) => random() < share;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const some = (most, make) => Array.from({ length: Math.floor(random() * (most + 1)) }, make);
  const typeOf = (id) => schema.types.find((type) => type.id === id);
  const linked = schema.properties.filter(({ valueType, targets }) => valueType === 'entity' && targets.length > 0);
  const roots = schema.types.filter(({ id }) =>
    schema.properties.some(({ owner, valueType }) => owner === id && valueType !== 'entity'),
  );
  let names = 0;

  // A thing is a node with the type that the generator knows it to have, which the node itself may leave unsaid.
  const nodeOf = ({ node }) => ({ kind: 'node', node: node.name });
  const isEdge = ({ type }) => !!typeOf(type).edgesOf;
  const entities = (type) => ({
    kind: 'entities',
    ids: [...new Set([0, ...some(1, () => 0)].map(() => pick(typeOf(type).samples).id))],
  });
  const among = (type, depth) => {
    if (depth > 1 || chance(0.6)) return entities(type);
    const thing = root(type);
    const limited = chance(0.4) && {
      order: [{ by: value([thing]).expression, descending: chance(0.5) }],
      limit: 2,
      ties: true,
    };
    return {
      kind: 'result',
      query: {
        kind: 'query',
        nodes: [thing.node],
        where: [condition([thing], depth + 2)],
        columns: [nodeOf(thing)],
        ...limited,
      },
    };
  };
  const root = (type = pick(roots).id) => ({ type, node: { name: `n${names++}`, type } });

  function step(from, depth, mayBeOptional) {
    const [property, direction] = pick([
      ...linked.filter(({ owner }) => owner === from.type).map((own) => [own, 'out']),
      ...linked.filter(({ targets }) => targets.includes(from.type)).map((other) => [other, 'in']),
    ]);
    const type = direction === 'out' ? pick(property.targets) : property.owner;
    const loops = property.targets.includes(property.owner) && !parseEndRelation(property.relation);
    const link = {
      from: from.node.name,
      relations: [property.relation],
      direction: loops && chance(0.25) ? 'either' : direction,
      ...(loops && chance(0.35) && { repeat: pick(['some', 'any']) }),
      ...(mayBeOptional && chance(0.2) && { optional: true }),
    };
    const thing = { type, node: { name: `n${names++}`, link, ...((chance(0.7) || loops) && { type }) } };
    if (!isEdge(thing) && chance(0.15)) thing.node.among = among(type, depth);
    return thing;
  }

  function value(things, ...valueTypes) {
    const choices = things.flatMap((thing) =>
      schema.properties
        .filter(
          ({ owner, valueType }) =>
            owner === thing.type && (valueTypes.length > 0 ? valueTypes.includes(valueType) : valueType !== 'entity'),
        )
        .map((property) => ({
          property,
          expression: { kind: 'property', node: thing.node.name, relation: property.relation },
        })),
    );
    return pick(choices) ?? { expression: { kind: 'constant', value: 1 } };
  }

  function inner(things, depth) {
    const own = [step(pick(things), depth, false)];
    if (chance(0.35)) own.push(step(own[0], depth, false));
    return {
      nodes: own.map(({ node }) => node),
      where: some(1, () => condition([...own, ...own, pick(things)], depth + 1)),
    };
  }

  function number(things, depth) {
    const roll = random();
    if (roll < 0.15 && depth < 2) return { kind: 'count', pattern: inner(things, depth + 1) };
    if (roll < 0.25)
      return {
        kind: 'arithmetic',
        op: pick(['+', '-', '*', '/']),
        left: value(things, 'number').expression,
        right: number(things, 2),
      };
    const [name, of] = pick([
      ['year', 'date'],
      ['month', 'date'],
      ['length', 'text'],
      ['size', 'text'],
    ]);
    const argument = value(things, of);
    return roll < 0.45 && argument.property
      ? { kind: 'function', name, of: argument.expression }
      : value(things, 'number').expression;
  }

  const ordering = () => pick(comparisons.slice(0, 6));
  const compare = (op, left, right) => ({ kind: 'compare', op, left, right });
  const constant = (value) => ({ kind: 'constant', value });

  function test(things) {
    const { property, expression } = value(things);
    if (!property) return { kind: 'known', of: nodeOf(pick(things)) };
    const literal =
      property.commonValues.length > 0 ? valueOf(pick(property.commonValues).id) : { type: 'number', number: 10 };
    if (chance(0.1)) return { kind: 'known', of: expression };
    switch (literal.type) {
      case 'text': {
        const op = pick(comparisons);
        if (!/^[a-z]/.test(op))
          return compare(op, expression, constant(chance(0.5) ? literal.text.toUpperCase() : literal.text));
        return {
          ...compare(op, expression, constant(op === 'ends with' ? literal.text.slice(-2) : literal.text.slice(0, 4))),
          matchCase: chance(0.4),
        };
      }
      case 'date':
        return compare(
          ordering(),
          expression,
          chance(0.3)
            ? constant(Number(literal.iso.slice(0, 4)))
            : { kind: 'date', iso: literal.iso.slice(0, pick([4, 7, 10])) },
        );
      case 'time':
        return compare(ordering(), expression, { kind: 'date', iso: literal.iso });
      case 'boolean':
        return compare(pick(['=', '<>']), expression, constant(literal.truth));
      default:
        return compare(ordering(), expression, constant(literal.number));
    }
  }

  function condition(things, depth) {
    const thing = pick(things);
    const twin = things.find((other) => other !== thing && other.type === thing.type);
    const roll = depth > 2 ? 1 : random();
    if (roll < 0.15) return { kind: 'not', condition: condition(things, depth + 1) };
    if (roll < 0.27)
      return { kind: pick(['and', 'or', 'or']), conditions: [0, 1].map(() => condition(things, depth + 1)) };
    if (roll < 0.42 && depth < 2) return { kind: 'has', pattern: inner(things, depth) };
    if (roll < 0.5)
      return compare(
        ordering(),
        number(things, depth),
        chance(0.6) ? constant(pick([0, 1, 2, 30])) : number(things, 2),
      );
    if (roll < 0.58 && twin) return compare(pick(['=', '<>']), nodeOf(thing), nodeOf(twin));
    if (roll < 0.62 && !isEdge(thing)) return { kind: 'among', of: nodeOf(thing), among: among(thing.type, depth) };
    if (roll < 0.66 && !isEdge(thing))
      return compare(
        'contains',
        { kind: 'function', name: 'name', of: nodeOf(thing) },
        constant(pick(['ash', 'BIRCH', "'"])),
      );
    const { property, expression } = value([thing], 'number', 'date', 'text');
    if (roll > 0.74 || !property) return test(things);
    const other = root(thing.type);
    const of = { ...expression, node: other.node.name };
    const query = { kind: 'query', nodes: [other.node], where: [test([other])], columns: [of] };
    if (chance(0.5)) return { kind: 'among', of: expression, among: { kind: 'result', query } };
    const op = pick(['least', 'greatest', ...(property.valueType === 'number' ? ['average'] : [])]);
    return compare(ordering(), expression, {
      kind: 'result',
      query: { ...query, columns: [{ kind: 'aggregate', op, of }] },
    });
  }

  function aggregate(things) {
    const op = pick(['count', 'count', 'sum', 'average', 'least', 'greatest', 'list']);
    const distinct = chance(0.3);
    if (op === 'sum' || op === 'average') return { kind: 'aggregate', op, of: number(things, 1), distinct };
    if (op === 'least' || op === 'greatest')
      return { kind: 'aggregate', op, of: value(things, 'number', 'date', 'time').expression };
    if (op === 'list') return { kind: 'aggregate', op, of: value(things, 'number').expression, distinct };
    return chance(0.3)
      ? { kind: 'aggregate', op }
      : { kind: 'aggregate', op, of: chance(0.6) ? nodeOf(pick(things)) : value(things).expression, distinct };
  }

  const things = [root()];
  if (!isEdge(things[0]) && chance(0.25)) things[0].node.among = among(things[0].type, 0);
  some(2, () => things.push(step(pick(things), 0, true)));
  const output = () =>
    chance(0.45) ? nodeOf(pick(things)) : chance(0.7) ? value(things).expression : number(things, 1);
  const varying = (items) =>
    items.filter(
      (item, index) =>
        JSON.stringify(item).includes('"n') && items.findIndex((other) => samePart(other, item)) === index,
    );
  const query = { kind: 'query', nodes: things.map(({ node }) => node), where: some(2, () => condition(things, 0)) };
  let sortable;
  if (chance(0.45)) {
    const groupBy = varying(some(2, output)).filter((key) => key.kind !== 'constant');
    const totals = [aggregate(things), ...some(1, () => aggregate(things))];
    const ofKeys = things.filter((thing) => groupBy.some((key) => samePart(key, nodeOf(thing))));
    const columns = [
      ...groupBy.filter(() => chance(0.85)),
      ...(ofKeys.length > 0 ? some(1, () => value(ofKeys).expression) : []),
      ...totals,
    ];
    Object.assign(query, { columns, ...(groupBy.length > 0 && { groupBy }) });
    if (chance(0.3)) query.having = [compare(ordering(), { kind: 'aggregate', op: 'count' }, constant(pick([1, 2])))];
    sortable = () =>
      pick([...groupBy, ...totals.filter(({ op }) => op !== 'list'), { kind: 'aggregate', op: 'count' }]);
  } else {
    query.columns = [output(), ...some(2, output)];
    sortable = () => (chance(0.5) ? pick(query.columns) : output());
  }
  if (chance(0.25)) query.distinct = true;
  if (chance(0.5)) {
    query.order = [0, ...some(1, () => 0)].map(() => ({ by: sortable(), descending: chance(0.5) }));
    if (chance(0.6)) Object.assign(query, { limit: pick([1, 2, 5]), ties: true });
  }
  return query;
}

/** Rows as comparable text, sorted. Sums may differ in their last digits, as engines add in any order. */
export function rowsOf({ rows }): string[] {
  const text = ({ value, node }) =>
    node && node.kind !== 'literal' ? node.id : typeof value === 'number' ? Number(value.toPrecision(10)) : value;
  return rows.map((row) => JSON.stringify(row.map(text))).sort();
}
