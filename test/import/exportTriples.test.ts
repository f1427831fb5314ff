import fc from 'fast-check';
import { Parser } from 'n3';
import { describe, expect, test } from 'vitest';
import { exportTriples } from '../../src-main/import/export/exportTriples.js';
import type { GraphTables } from '../../src-main/store/GraphTables.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { examples } from './support/examples.js';
import { canonical, importFiles } from './support/importFiles.js';

const exported = (tables: GraphTables, format: 'tsv' | 'nt') =>
  [...exportTriples(memorySource(tables).explorer, format)].join('');

const hostile = fc.constantFrom(
  ...[
    '"',
    '""',
    '\t',
    '\n',
    '\r\n',
    '😀',
    'NULL',
    '\\',
    '\\n',
    "'",
    '=1+1',
    '-',
    '@',
    ' ',
    ',',
    ';',
    '|',
    '#',
    '<b>',
    '{"a":',
    '_',
    '_:b',
    '%41',
    '\u0000',
    '\u00a0',
    '\ufeff',
    '\u2028',
  ],
  ...[
    'head',
    'tail',
    'source',
    'name',
    'label',
    'type',
    'sameAs',
    '1982',
    '-5',
    '2020-01-02',
    'm.0x',
    'http://x.test/',
    '"a"@en',
    'é',
    'camelCase',
    'Q5',
    'P36',
  ],
);
const name = fc
  .array(fc.oneof(hostile, hostile, fc.string({ unit: 'grapheme', minLength: 1, maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  })
  .map((parts) => parts.join(''));
const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;

const tableFile = fc
  .array(name, { minLength: 2, maxLength: 8 })
  .chain((pool) =>
    fc.array(fc.tuple(fc.constantFrom(...pool), name, fc.constantFrom(...pool)), { minLength: 1, maxLength: 8 }),
  )
  .map((rows) => ({
    'g.csv': `subject,predicate,object\nplain,fact,here\n${rows.map((row) => row.map(quoted).join()).join('\n')}`,
  }));

const resource = fc.constantFrom(
  '<http://x.test/a_b>',
  '<http://x.test/CamelCase>',
  '<http://x.test/7>',
  '_:b',
  '_:c',
  '</relative>',
);
const predicate = fc.constantFrom(
  ...['label', 'comment', 'seeAlso'].map((local) => `<http://www.w3.org/2000/01/rdf-schema#${local}>`),
  ...[
    '<http://www.w3.org/2004/02/skos/core#altLabel>',
    '<http://x.test/title>',
    '<http://x.test/code>',
    '<http://x.test/a_b>',
  ],
);
const literal = fc
  .tuple(name, fc.constantFrom('', '@en', '@fr', '^^<http://www.w3.org/2001/XMLSchema#date>'))
  .map(([text, suffix]) => JSON.stringify(text) + suffix);
const rdfFile = fc
  .array(
    fc.oneof(fc.tuple(resource, predicate, literal), fc.tuple(resource, fc.constant('<http://x.test/p>'), resource)),
    { maxLength: 10 },
  )
  .map((statements) => ({
    'g.nt': `<x:a> <x:b> <x:c> .\n${statements.map((terms) => `${terms.join(' ')} .\n`).join('')}`,
  }));

const propertyFile = fc
  .array(
    fc.dictionary(
      fc.oneof(fc.constantFrom('name', 'title', 'desc', 'code', 'type', 'aliases'), name),
      fc.oneof(name, fc.integer()),
      { maxKeys: 4 },
    ),
    { maxLength: 4 },
  )
  .map((nodes) => ({
    'g.json': JSON.stringify({
      nodes: nodes.map((properties, id) => ({ id, properties })),
      links: [{ source: 0, target: 1 }],
    }),
  }));

describe.each(['tsv', 'nt'] as const)('export as %s and import give the same graph', (format) => {
  async function expectRoundTrip(tables: GraphTables, within: string) {
    const text = exported(tables, format);
    const again = await importFiles({ [`export.${format}`]: text }, { strict: true, within });
    expect(canonical(again.tables)).toEqual(canonical(tables));
    if (format === 'nt') expect(new Parser({ format: 'N-Triples' }).parse(text)).toHaveLength(again.report.statements);
  }

  test.each([
    ['tables', tableFile],
    ['RDF', rdfFile],
    ['property graphs', propertyFile],
  ] as const)('for %s with hostile names', async (_, files) => {
    const within = temporaryFolder();
    const roundTrip = async (given: Record<string, string>) =>
      expectRoundTrip((await importFiles(given, { within })).tables, within);
    await fc.assert(fc.asyncProperty(files as fc.Arbitrary<Record<string, string>>, roundTrip), {
      seed: 5,
      endOnFailure: process.env.FRAG_RUNS !== undefined,
      numRuns: Number(process.env.FRAG_RUNS ?? 80),
    });
  });

  test('for the example of every format', async () => {
    for (const files of Object.values(examples))
      await expectRoundTrip((await importFiles(files)).tables, temporaryFolder());
  });
});

test('hostile names are stored exactly as they were written', async () => {
  const names = [
    'say "hi"',
    '"quoted"',
    'a\tb',
    'a\nb',
    '😀',
    'NULL',
    '\\N',
    '<script>alert(1)</script>',
    '=SUM(A1)',
    ' padded ',
  ];
  const { nodes } = await importFiles({ 'g.csv': names.map((text) => `${quoted(text)},knows,Ada\n`).join('') });
  expect(nodes.map(({ name }) => name).sort()).toEqual([...names, 'Ada'].sort());
});

test('a value that is spelt like a tagged literal survives as TSV', async () => {
  const { tables } = await importFiles({
    'g.nt': '<x:a> <x:says> "\\"a\\"@notalanguagetag" .\n<x:a> <x:says> "\\"a\\"@en" .',
  });
  expect(canonical((await importFiles({ 'g.tsv': exported(tables, 'tsv') })).tables)).toEqual(canonical(tables));
});

test('plain triples export as they came, and a formula as text', async () => {
  const text = 'Dune\tdirected_by\tDavid Lynch\nDune\tscore\t-5\n';
  expect(exported((await importFiles({ 'g.tsv': text })).tables, 'tsv')).toBe(text);
  expect(exported((await importFiles({ 'g.tsv': 'a\t@b\t=1+1\n' })).tables, 'tsv')).toBe("a\t'@b\t'=1+1\n");
});
