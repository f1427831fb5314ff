import { expect, test } from 'vitest';
import { examples } from './support/examples.js';
import { canonical, importFiles } from './support/importFiles.js';

const label = '<http://www.w3.org/2000/01/rdf-schema#label>';

test('labels in a later file name earlier nodes and relations', async () => {
  const first = await importFiles({ 'train.txt': 'Q1\tP9001\tQ2\nQ1\tP9001\tm.0x\n' });
  const labels = { 'labels.tsv': 'Q1\tAda\nQ2\tBo\nm.0x\tCy\nP9001\tknows\nQ3\tNobody\n' };
  const { facts, report } = await importFiles(labels, { base: first.tables });
  expect(facts).toEqual(['Ada | knows | Bo', 'Ada | knows | Cy']);
  expect(report.entities).toBe(3);
});

test("Wikidata's labels reach the bare ids of a table", async () => {
  const labels = ['Q1', 'Q2', 'P9001'].map(
    (id, at) => `<http://www.wikidata.org/entity/${id}> ${label} "${['Ada', 'Bo', 'knows'][at]}"@en .\n`,
  );
  const { facts, report } = await importFiles({ 'train.txt': 'Q1\tP9001\tQ2\n', 'labels.nt': labels.join('') });
  expect(facts).toEqual(['Ada | knows | Bo']);
  expect(report.entities).toBe(2);
});

test('a foreign label does not displace a name, and a new one keeps the old as an alias', async () => {
  const first = await importFiles({ 'a.nt': `<http://x.test/Paris> <x:near> <x:2> .\n<x:2> ${label} "Orly" .\n` });
  const later = `<http://x.test/Paris> ${label} "Parigi"@it .\n<x:2> ${label} "Orly Airport"@en .\n`;
  const { facts, named } = await importFiles({ 'b.nt': later }, { base: first.tables });
  expect(facts).toEqual(['Paris | near | Orly Airport']);
  expect(named('Orly Airport')?.aliases).toEqual(['Orly']);
});

test('each fact remembers the first file that stated it', async () => {
  const first = await importFiles({ 'a.tsv': 'a\tr\tb\n', 'b.tsv': 'c\tr\td\na\tr\tb\na\tr\te\n' });
  const { tables, nodes } = await importFiles({ 'c.tsv': 'a\tr\te\na\tr\tf\n' }, { base: first.tables });
  const { tails, files } = tables.triples;
  expect(
    Object.fromEntries(Array.from(tails, (tail, at) => [nodes[tail]!.id, tables.files[files[at]!]!.name])),
  ).toEqual({ b: 'a.tsv', d: 'b.tsv', e: 'b.tsv', f: 'c.tsv' });
  expect(tables.files.map(({ triples }) => triples)).toEqual([1, 2, 1]);
});

test('blank nodes of different files stay apart, in one import or several', async () => {
  const file = (value: string) => `_:b <x:p> "${value}" .\n_:f2.b <x:p> "${value}" .\n`;
  const first = await importFiles({ 'a.nt': file('a'), 'b.ttl': file('b') });
  const { nodes } = await importFiles({ 'c.nt': file('c') }, { base: first.tables });
  expect(nodes.filter(({ kind }) => kind === 'nameless')).toHaveLength(6);
});

test("the user's switches survive, and a number that gains facts becomes an entity", async () => {
  const first = await importFiles({ 'a.tsv': 'Dune\tyear\t1984\nDune\tsameAs\tX\n' });
  for (const relation of first.tables.relations) relation.searched = !relation.searched;
  const { facts, relation } = await importFiles({ 'b.tsv': '1984\tby\tOrwell\n' }, { base: first.tables });
  expect(facts).toContain('Dune | year | 1984');
  expect(['year', 'same as', 'by'].map((name) => relation(name)?.searched)).toEqual([false, true, true]);
});

test('adding a fact changes nothing else, whatever the graph was made from', async () => {
  const extra = { 'extra.nt': '<x:new> <x:p> <x:other> .\n' };
  for (const [name, files] of Object.entries(examples)) {
    const added = await importFiles(extra, { base: (await importFiles(files)).tables });
    expect(canonical(added.tables), name).toEqual(canonical((await importFiles({ ...files, ...extra })).tables));
  }
});
