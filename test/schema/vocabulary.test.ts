import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Term } from '../../src-main/api/schema.js';
import { GraphLibrary } from '../../src-main/store/GraphLibrary.js';
import { filmRows, type TestEngine, testEngine } from '../support/testEngine.js';

const graph = 'films';
const film = 'urn:frag:kind:Film';
let engine: TestEngine;

beforeAll(async () => {
  engine = await testEngine();
  await engine.importRows(graph, filmRows);
});
afterAll(() => engine.dispose());

const schema = () => engine.call('schema.get', { graph });
const stored = () => new GraphLibrary(engine.home).get(graph);
const bornIn = async () => (await schema()).properties.find(({ relation }) => relation === 'born_in');

test('the import stores the schema, which a graph over the memory budget has too', async () => {
  expect(readdirSync((await stored()).dataFolder!)).toContain('schema-1.json');
  const inMemory = await schema();
  await engine.call('settings.update', { changes: { memoryBudgetMb: 0 } });
  expect(await schema()).toEqual(inMemory);
  expect(await engine.call('schema.typesOf', { graph, entities: ['Alien', 'nothing'] })).toEqual([[film], []]);
  await engine.call('settings.update', { changes: { memoryBudgetMb: 100 } });
});

test('words add up, count at once, outlive a new import, and can be taken back', async () => {
  const term = { kind: 'property', relation: 'born_in' } as const;
  expect((await engine.call('schema.addTerm', { graph, term: { ...term, name: 'birthplace' } })).previous).toBeNull();
  const { previous } = await engine.call('schema.addTerm', { graph, term: { ...term, synonyms: ['home town'] } });
  expect(await bornIn()).toMatchObject({ name: 'birthplace', label: 'born_in', synonyms: ['home town', 'born in'] });

  await engine.importRows(graph, [...filmRows, ['Ran', 'directed_by', 'Akira Kurosawa']]);
  expect((await bornIn())!.synonyms).toContain('home town');
  await engine.call('schema.addTerm', { graph, term: previous!, replace: true });
  expect(await bornIn()).toMatchObject({ name: 'birthplace', synonyms: ['born in'] });
  await engine.call('schema.removeTerm', { graph, term });
  expect(await bornIn()).toMatchObject({ name: 'born in', synonyms: [] });
});

test.each([
  ['it.release_year < 1960', ['Rashomon', 'Vertigo']],
  ["it.name = 'Jaws'", ['Jaws']],
  ["it.release_year > 1980 AND (it)-[:directed_by]->({name: 'Ridley Scott'})", ['Blade Runner']],
])('a word defined by %s keeps those members', async (where, names) => {
  const { term } = await engine.call('schema.define', { graph, word: 'classic', type: film, where });
  expect((await schema()).vocabulary).toEqual([term]);
  expect(term).toMatchObject({ written: where });
  const { condition } = term as Extract<Term, { kind: 'condition' }>;
  const { answers } = await engine.call('query', {
    graph,
    plan: {
      kind: 'query',
      nodes: [{ name: 'it', type: film }],
      where: [condition],
      columns: [{ kind: 'node', node: 'it' }],
    },
  });
  expect(answers.map(({ name }) => name).sort()).toEqual(names);
});

test('what has no meaning on the graph is refused with the reason, and changes nothing', async () => {
  const before = await schema();
  const define = (where: string, type = film) => engine.call('schema.define', { graph, word: 'odd', type, where });
  await expect(define('it.relese_year < 1960')).rejects.toThrow(/The condition, line 1, column 4: .*release_year/);
  await expect(define('it.release_year < 1960 DETACH DELETE it')).rejects.toThrow('The condition, line 1');
  await expect(define('it.release_year > 0 MATCH (it)-[:directed_by]->(d)')).rejects.toThrow('Give only a condition');
  await expect(define('true', 'Flim')).rejects.toThrow('no type with the id "Flim"');
  const term = { kind: 'value', value: 'Zardoz', name: 'Z' } as const;
  await expect(engine.call('schema.addTerm', { graph, term })).rejects.toThrow(
    'no entity or value with the id "Zardoz"',
  );
  expect(await schema()).toEqual(before);
});

test('a vocabulary from a newer version is left alone, and questions go on without it', async () => {
  const file = join((await stored()).userFolder, 'vocabulary.json');
  writeFileSync(file, '{"format":2}');
  const term = { kind: 'type', type: film, name: 'picture' } as const;
  await expect(engine.call('schema.addTerm', { graph, term })).rejects.toThrow('newer version');
  expect(readFileSync(file, 'utf8')).toBe('{"format":2}');
  const { answers, warnings } = await engine.call('ask', { graph, question: 'Who directed Alien?' });
  expect(answers).toMatchObject([{ name: 'Ridley Scott' }]);
  expect(warnings[0]).toContain('Your vocabulary was not used.');
});
