import { deepStrictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportTriples } from '../../src-main/import/export/exportTriples.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { dataPath, describeWith, needs } from '../support/requirements.js';
import { canonical, importFiles, importPaths, writeFiles } from './support/importFiles.js';

/** For each dump, a fact that was read from the file by eye, and how many records it holds. */
const dumps: Record<string, [fact: string, statements: number]> = {
  'air-routes-small.graphml': ['Austin Bergstrom International Airport | icao | "KAUS"', 1437],
  'codex-s': ['Q78608 | cause of death | Q12078', 32_959],
  'conceptnet-assertions.csv': ['hard questions | at location | test', 764],
  'freebase-30k-movies-cayley.nq.gz': ['Blade Runner | directed by | Ridley Scott', 471_705],
  'freebase-rdf-obama.nt.gz': ['Barack Obama | type | person', 3375],
  'graphrag-parquet': ['CHARLES DICKENS | type | PERSON', 1507],
  hetionet: ['nose | type | Anatomy', 146_707],
  'kgtk-wikidata-sample.tsv': ['age of consent | vertex out degree | "7"', 9993],
  'les-miserables.gexf': ['Napoleon | related to | Myriel', 331],
  'lightrag-style-dickens.graphml': ['PROJECT GUTENBERG | type | ORGANIZATION', 560],
  'neo4j-admin-stocks': ['贵州茅台 | industry of | 酿酒行业', 15_750],
  'neo4j-apoc-export-all.json': ['Adam | knows | Jim', 4],
  'schemaorg-29.0.ttl': ['Bakery | subclass of | FoodEstablishment', 17_199],
  'wikidata-json-dump-head.json': ['United Kingdom | capital | London', 49],
  'wikidata-truthy-english.nt': ['Belgium | capital | Brussels', 21_147],
};
const large = ['freebase-30k-movies-cayley.nq.gz', 'hetionet'];

describeWith([needs.data], 'public dumps', () => {
  test.each(Object.entries(dumps))(
    '%s imports with no options, and survives an export',
    async (name, [fact, statements]) => {
      const imported = await importPaths([dataPath('dumps', name)]);
      const { report, tables } = imported;
      expect(imported.states(fact), fact).toBe(true);
      expect(report).toMatchObject({ statements, skipped: name.includes('-head') ? 1 : 0 });
      if (large.includes(name)) return;
      const original = canonical(tables);
      const { explorer } = memorySource(tables);
      for (const format of ['tsv', 'nt'] as const) {
        const text = [...exportTriples(explorer, format)].join('');
        deepStrictEqual(canonical((await importFiles({ export: text }, { strict: true })).tables), original);
      }
    },
  );

  test("schema.org's three syntaxes give one graph", async () => {
    const read = async (extension: string) =>
      canonical((await importPaths([dataPath('dumps', `schemaorg-29.0.${extension}`)])).tables);
    const turtle = await read('ttl');
    deepStrictEqual(await read('rdf'), turtle);
    deepStrictEqual(await read('jsonld'), turtle);
  });

  test.each([
    ['metaqa', 133_582],
    ['pathquestion', 3377],
    ['freebase', 44_831],
  ])('%s keeps all %i triples', async (name, triples) => {
    const { report } = await readGraphTables({ paths: [dataPath('qa', name, 'kg.tsv')] }, { strict: true });
    expect(report).toMatchObject({ triples, warnings: [] });
  });
});

describeWith([needs.data], "the W3C's N-Triples suite", () => {
  const manifest = readFileSync(dataPath('w3c-n-triples', 'manifest.ttl'), 'utf8');
  const cases = [...manifest.matchAll(/TestNTriples(Positive|Negative)Syntax[^]*?mf:action\s+<(.+?)>/g)];
  const present = new Set(readdirSync(dataPath('w3c-n-triples')));
  const filesOf = (kind: string) =>
    cases.flatMap(([, found, file]) => (found === kind && present.has(file!) ? [file!] : []));

  test('is all there', () => expect([filesOf('Positive').length, filesOf('Negative').length]).toEqual([41, 29]));

  test.each(filesOf('Positive'))('%s imports', async (file) => {
    const path = dataPath('w3c-n-triples', file);
    const statements = readFileSync(path, 'utf8')
      .split('\n')
      .filter((line) => /^\s*[<_]/.test(line)).length;
    // A graph needs a fact, so a valid file without one is read as part of a folder.
    const paths =
      statements > 0 ? [path] : [writeFiles({ [file]: readFileSync(path), 'fact.nt': '<x:a> <x:b> <x:c> .' }).folder];
    expect((await importPaths(paths, { strict: true })).report).toMatchObject({
      statements: statements || 1,
      skipped: 0,
    });
  });

  test.each(filesOf('Negative'))('%s is refused', async (file) => {
    await expect(importPaths([dataPath('w3c-n-triples', file)], { strict: true })).rejects.toThrow(
      new RegExp(`^${file}, line \\d+: `),
    );
  });
});
