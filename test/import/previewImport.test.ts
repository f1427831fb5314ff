import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { type ImportSources, importPreview, importSources, type ReadOptions } from '../../src-main/api/importing.js';
import { previewImport } from '../../src-main/import/previewImport.js';
import { exampleFacts, examples } from './support/examples.js';
import { factsOf, type Files, importFiles, writeFiles } from './support/importFiles.js';

const preview = async (files: Files, options: Partial<ImportSources> = {}) =>
  importPreview.parse(await previewImport(importSources.parse({ paths: writeFiles(files).paths, ...options })));

test('shows the format, encoding, columns and first triples of a long file', async () => {
  const rows = Array.from({ length: 300_000 }, (_, at) => `film_${at};Ada;directed_by\n`);
  const { suggestedName, files } = await preview({
    'films.csv.gz': gzipSync(`source;target;relation\n${rows.join('')}`),
  });
  expect(suggestedName).toBe('films');
  expect(files).toMatchObject([
    {
      file: 'films.csv.gz',
      format: 'delimited',
      encoding: 'utf-8',
      compression: 'gzip',
      table: {
        delimiter: ';',
        header: true,
        columnNames: ['source', 'target', 'relation'],
        columns: { head: 1, relation: 3, tail: 2 },
      },
      problem: null,
    },
  ]);
  expect(files[0]!.triples).toHaveLength(8);
  expect(files[0]!.triples[0]).toEqual({ head: 'film 0', relation: 'directed by', tail: 'Ada' });
});

test('agrees with the import on every format, and what it shows can be given back as options', async () => {
  for (const [name, given] of Object.entries(examples)) {
    const { files, formats } = await preview(given);
    const shown = files.flatMap(({ triples }) =>
      triples.map(({ head, relation, tail }) => `${head} | ${relation} | ${tail}`),
    );
    expect(shown.sort(), name).toEqual(exampleFacts);

    const readable = files.filter(({ problem }) => problem === null);
    expect(
      formats.map(({ id }) => id),
      name,
    ).toEqual(expect.arrayContaining(readable.map(({ format }) => format)));
    const fileOptions = Object.fromEntries(
      readable.map(({ file, format, encoding, table }) => [
        file,
        {
          format: format!,
          encoding: encoding ?? undefined,
          delimiter: table?.delimiter ?? undefined,
          header: table?.header,
          columns: table?.columns,
        },
      ]),
    );
    expect(await factsOf(given, { fileOptions }), name).toEqual(exampleFacts);
  }
});

test('a table that cannot be understood still shows its rows, so that the user can choose columns', async () => {
  const { files } = await preview({ 'g.csv': '2020,1.5,Ada,met,Bo\n2021,2.5,Bo,met,Cy\n' });
  expect(files[0]!.problem).toContain('set its columns');
  expect(files[0]!.table?.rows).toContainEqual(['2020', '1.5', 'Ada', 'met', 'Bo']);
});

describe('overrides', () => {
  const wide = 'when,score,who,how,whom\n2020,1.5,Ada,met,Bo\n';
  test.each<[string, string, ReadOptions, string[]]>([
    ['columns by name', wide, { columns: { head: 'who', relation: 'HOW', tail: 'whom' } }, ['Ada | met | Bo']],
    ['columns by position', wide, { header: true, columns: { head: 5, relation: '4', tail: 3 } }, ['Bo | met | Ada']],
    ['one column', 'Ada,Bo,met\n', { columns: { relation: 3 } }, ['Ada | met | Bo']],
    ['a header', 'x,y,z\nAda,met,Bo\n', { header: true }, ['Ada | met | Bo']],
    ['no header', 'source,label,target\n', { header: false }, ['source | label | target']],
    ['a delimiter', 'A,a~met~B,b\n', { delimiter: '~' }, ['A,a | met | B,b']],
    ['a format', '<x:a> <x:met> <x:b>, <x:c> .', { format: 'TTL' }, ['x:a | met | x:b', 'x:a | met | x:c']],
    ['a node table', 'film,year\nDune,1984\n', { format: 'nodes' }, ['Dune | film | "Dune"', 'Dune | year | "1984"']],
    [
      'JSON keys',
      '[{"a": "Bo", "b": "met", "c": "Ada"}]',
      { columns: { head: 'c', relation: 'b', tail: 'a' } },
      ['Ada | met | Bo'],
    ],
  ])('%s', async (_, text, options, facts) => expect(await factsOf({ g: text }, { options })).toEqual(facts));

  test.each<[ReadOptions, RegExp]>([
    [{ columns: { head: 'nope' } }, /no column "nope" for the head. The columns are when, score/],
    [{ columns: { head: 9 } }, /no column "9"/],
    [{ columns: { head: 1, tail: 1 } }, /chosen twice/],
    [{ format: 'yaml' }, /not a format. Choose from .*turtle/],
    [{ delimiter: '::' }, /cannot be a delimiter/],
    [{ format: 'parquet' }, /Parquet file/],
    [{ format: 'graphml' }, /not well-formed/],
  ])('%j is explained', async (options, message) => {
    await expect(importFiles({ g: wide }, { options })).rejects.toThrow(message);
  });
});
