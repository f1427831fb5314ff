import { expect, it } from 'vitest';
import { checkPlan } from '../../src-main/plan/checkPlan.js';
import { runQuery } from '../../src-main/plan/run/runQuery.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { tablesOf } from '../support/tablesOf.js';

// Work is counted alike on every machine, so these hold the join order without timing anything.
const films = 3000;
const source = memorySource(
  tablesOf(
    Array.from({ length: films }, (_, film) => [
      [`film ${film}`, 'type', 'Film'],
      [`film ${film}`, 'genre', `genre ${film % 3}`],
      [`film ${film}`, 'director', `person ${film % 1000}`],
      [`film ${film}`, 'code', `"${String(film).padStart(5, '0')}"`],
      [`film ${film}`, 'votes', film === 5 ? '"unknown"' : `"${film}"@en`],
    ]).flat(),
  ),
);
const schema = await source.schema();

const film = { name: 'film', type: 'Film' };
const link = (name, from, relation, direction = 'out', ids?) => ({
  name,
  link: { from, relations: [relation], direction },
  ...(ids && { among: { kind: 'entities', ids } }),
});
const node = (name) => ({ kind: 'node', node: name });
const property = (relation) => ({ kind: 'property', node: 'film', relation });
const compare = (left, op, value) => ({ kind: 'compare', op, left, right: { kind: 'constant', value } });
const count = { kind: 'aggregate', op: 'count' };
const queryOf = (parts) => ({ kind: 'query', nodes: [film], where: [], columns: [node('film')], ...parts });
const run = (parts, bounds = {}) =>
  runQuery(queryOf(parts), source.graph, schema, { maxRows: 10, maxWork: 1e9, maxMs: 1e9, provenRows: 0, ...bounds });
const values = ({ rows }) => rows.flat().map(({ value }) => value);

it.each([
  ['a named entity at a leaf', { nodes: [film, link('d', 'film', 'director', 'out', ['person 7'])] }, 3],
  [
    'the rarer of two',
    {
      nodes: [film, link('g', 'film', 'genre', 'out', ['genre 1']), link('d', 'film', 'director', 'out', ['person 7'])],
    },
    1,
  ],
  [
    'an entity within a condition',
    { where: [{ kind: 'has', pattern: { nodes: [link('d', 'film', 'director', 'out', ['person 7'])], where: [] } }] },
    3,
  ],
  ['a name in any case', { where: [compare(node('film'), '=', 'FILM 12')] }, 1],
  ['a rare value', { where: [compare(property('code'), '=', '00012')] }, 1],
  ['the leaders of an order', { order: [{ by: property('votes'), descending: true }], limit: 2 }, 2],
])('starts from %s', (_, parts, rowCount) => {
  expect(run(parts, { maxWork: 40 })).toMatchObject({ rowCount, stopped: false });
});

it('does not walk every path through hubs for distinct rows', () => {
  const nodes = [film, link('g', 'film', 'genre'), link('other', 'g', 'genre', 'in'), link('d', 'other', 'director')];
  expect(run({ nodes, columns: [node('d')], distinct: true }, { maxWork: 5 * films })).toMatchObject({
    rowCount: 1000,
    stopped: false,
  });
  expect(run({ nodes, columns: [count] }, { maxWork: 5 * films })).toMatchObject({
    stopped: true,
    cutBy: 'at most 15,000 facts looked at',
  });
});

it('reads numbers that are kept as text, and never ranks a word above them', () => {
  const of = property('votes');
  const columns = ['greatest', 'least', 'sum'].map((op) => ({ kind: 'aggregate', op, of }));
  expect(values(run({ columns }))).toEqual(['2999', '0', (films * (films - 1)) / 2 - 5]);
  expect(run({ where: [compare(of, '<', 20)] }).rowCount).toBe(19);
  expect(run({ where: [compare(property('code'), '=', '12')] }).rowCount).toBe(0);
});

it('gives the winners of very many groups all their facts', () => {
  const nodes = [film, link('g', 'film', 'genre'), link('other', 'g', 'genre', 'in')];
  const order = [{ by: property('votes'), descending: true }];
  const where = [compare({ ...property('votes'), node: 'other' }, '<', 45)];
  const result = run(
    { nodes, where, groupBy: [node('film')], columns: [node('film'), count], order, limit: 1 },
    { provenRows: 1 },
  );
  expect(values(result)).toEqual(['film 2999', 14]);
  expect(result.facts[0]!.filter(({ steps }) => steps.length === 2)).toHaveLength(14);
});

it('says which bound cut it, and can be cancelled', () => {
  expect(run({})).toMatchObject({ rowCount: films, cutBy: 'at most 10 rows', stopped: false });
  const endless = { nodes: ['a', 'b', 'film'].map((name) => ({ ...film, name })), columns: [count] };
  expect(run(endless, { maxMs: 0 })).toMatchObject({ cutBy: 'at most 0 ms', stopped: true });
  expect(() => run(endless, { cancellation: AbortSignal.abort() })).toThrow(/abort/i);
});

it.each([
  [{ nodes: [{ name: 'film', type: 'Flim' }] }, 'In plan.nodes[0], the graph has no type with the id "Flim".'],
  [{ nodes: [film, film] }, 'In plan.nodes[1], the name "film" is already taken.'],
  [{ nodes: [link('g', 'film', 'genre'), film] }, 'its link starts at "film", which is no earlier node'],
  [{ columns: [property('budget')] }, 'In plan.columns[0], the graph has no relation with the id "budget".'],
  [{ columns: [node('x')] }, '"x" is none of the plan\'s nodes'],
  [{ where: [compare(count, '>', 1)] }, 'In plan.where[0].left, a count belongs in the columns'],
  [{ columns: [node('film'), count] }, 'the rows are grouped, so "film" has no one value'],
  [{ columns: [{ kind: 'aggregate', op: 'sum' }] }, 'a sum needs "of"'],
  [{ columns: [{ kind: 'date', iso: '2012-13' }] }, '"2012-13" is no date'],
])('refuses a plan with no meaning: %#', (parts, message) => {
  expect(() => checkPlan(queryOf(parts), schema)).toThrow(message);
});
