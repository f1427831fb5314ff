import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import { checkDiskSpace } from '../../src-main/import/checkDiskSpace.js';
import { limits } from '../../src-main/import/limits.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { parquetOf, zipOf } from './support/binaryFiles.js';
import { importFiles, importPaths, writeFiles } from './support/importFiles.js';

const random = seededRandom(1);
const good = 'Ada\tknows\tBo\n';
const rdfXml = (doctype: string, value: string) =>
  `<!DOCTYPE r:RDF [${doctype}]><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://x.test/">
   <r:Description r:about="a"><says>${value}</says></r:Description></r:RDF>`;

describe('a file that is no graph is refused with the list of formats', () => {
  test.each<[string, string | Uint8Array]>([
    ['letter.txt', 'Dear Ada,\n\nThank you for the notes. They came on Monday, and I read them at once.\nYours\nBo\n'],
    ['short.txt', 'this is text\nnot a graph\n'],
    ['word.tsv', 'hello\n'],
    ['pair.tsv', 'only\ttwo\n'],
    ['page.html', '<!DOCTYPE html><html><body><p>a, b, c</p></body></html>'],
    ['pom.xml', '<project>\n<a>1</a>\n</project>'],
    ['package.json', '{"name": "x", "version": "1.0.0", "files": ["a", "b"], "scripts": {"test": "t"}}'],
    ['numbers.json', '[1, 2, 3]'],
    ['script.js', 'const a = f(1, 2, 3);\nlet b;\nif (a) b = 1;\nexport { a };\n'],
    ['prose.ttl', 'Nothing to see here.\n'],
    ['noise.bin', Uint8Array.from({ length: 5000 }, () => random() * 256)],
  ])('%s', async (name, content) => {
    await expect(importFiles({ [name]: content })).rejects.toMatchObject({
      code: 'bad-file',
      message: expect.stringMatching(new RegExp(`^${name}: .*Turtle.*GraphML`)),
    });
  });
});

test.each<[string, string | Uint8Array, RegExp]>([
  ['empty.tsv', '', /the file is empty/],
  ['blank.nt', '\ufeff \n\n', /the file is empty/],
  ['header.csv', 'head,relation,tail\n', /no facts/],
  ['comments.nt', '# nothing\n', /no facts/],
  ['bad.nt', '<a> oops\n'.repeat(5000), /line 1: expected a predicate.*Most of the file/],
  ['cut.zip', zipOf({ 'g.tsv': good }).subarray(0, 40), /archive is cut off/],
  ['cut.gz', gzipSync(good).subarray(0, 11), /cut off or damaged/],
  ['cut.parquet', parquetOf({ h: ['a'], r: ['b'], t: ['c'] }).subarray(0, 60), /Parquet file is cut off/],
  ['g.xz', Buffer.from('fd377a585a000004e6d6b4460200210116000000742fe5a301', 'hex'), /cut off or damaged/],
])('%s is refused with its cause', async (name, content, message) => {
  await expect(importFiles({ [name]: content })).rejects.toMatchObject({
    code: 'bad-file',
    message: expect.stringMatching(message),
  });
});

test('a missing path and an empty folder are named', async () => {
  const folder = temporaryFolder();
  await expect(importPaths([join(folder, 'gone.tsv')])).rejects.toMatchObject({
    code: 'not-found',
    message: expect.stringContaining('gone.tsv'),
  });
  await expect(importPaths([folder])).rejects.toThrow('no data files');
});

test('in a folder, what is no graph is left out with a warning, and a link back up is not followed round', async () => {
  const { folder } = writeFiles({ 'd/g.tsv': good, 'notes.txt': 'Hello.\n', 'README.md': 'a,b,c', '.hidden': 'a,b,c' });
  symlinkSync(folder, join(folder, 'd', 'up'), 'junction');
  const { facts, report } = await importPaths([folder]);
  expect(facts).toEqual(['Ada | knows | Bo']);
  expect(report.warnings).toEqual(['Left out notes.txt: this does not look like a graph.']);
});

describe('limits', () => {
  const long = 'x'.repeat(limits.recordBytes + 2 ** 20);
  const laughs = Array.from({ length: 9 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('');
  test.each<[string, () => string, RegExp]>([
    ['long.tsv', () => `${good}${good}a\tb\t${long}`, /line 3: a record is longer than 32 MB/],
    ['long.json', () => `[{"head": "${long}"}]`, /longer than 32 MB/],
    ['long.graphml', () => `<graphml><node id="${long}"/></graphml>`, /longer than 32 MB/],
    ['long.ttl', () => `@prefix : <x:> .\n:a :b """${`${'x'.repeat(1023)}\n`.repeat(34_000)}`, /longer than 32 MB/],
    ['wide.csv', () => `a,b,c\nd,b,e\n${','.repeat(20_000)}\n`, /over 16,384 columns/],
    ['deep.json', () => `[{"head": ${'['.repeat(5000)}`, /nests deeper than 200/],
    ['deep.jsonld', () => '{"@id": "a", "x:p": '.repeat(5000), /nests deeper than 200/],
    ['deep.graphml', () => `<graphml>${'<graph>'.repeat(5000)}`, /nests deeper than 200/],
    ['nested.rdf', () => rdfXml(`<!ENTITY e0 "ha">${laughs}`, '&e9;'), /expands past 64 KB/],
    ['repeated.rdf', () => rdfXml(`<!ENTITY e "${'x'.repeat(50_000)}">`, '&e;'.repeat(5000)), /over 20 times longer/],
    ['circular.rdf', () => rdfXml('<!ENTITY a "&b;"><!ENTITY b "&a;">', '&a;'), /refers to itself/],
  ])('%s', async (name, content, message) => {
    await expect(importFiles({ [name]: content() })).rejects.toMatchObject({
      code: 'bad-file',
      message: expect.stringMatching(message),
    });
  });

  test('disk space', async () => {
    await expect(checkDiskSpace(temporaryFolder(), 1)).resolves.toBeUndefined();
    await expect(checkDiskSpace(temporaryFolder(), 2 ** 60)).rejects.toMatchObject({
      code: 'storage',
      message: expect.stringContaining('is free'),
    });
  });
});

test('nothing is fetched for a context or an entity', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/context`;
  const other = pathToFileURL(writeFiles({ 'other.txt': 'elsewhere' }).paths[0]!);

  const { facts, report } = await importFiles({
    'g.jsonld': JSON.stringify({ '@context': url, name: 'Ada', age: 36 }),
    'g.rdf': rdfXml(`<!ENTITY web SYSTEM "${url}"><!ENTITY disk SYSTEM "${other}">`, 'hi&web;&disk;'),
  });
  expect(facts).toEqual(['Ada | age | "36"', 'Ada | name | "Ada"', 'a | says | "hi"']);
  expect(report.warnings.join()).toMatch(/was not fetched.*&web; refers to another file.*&disk;/);
  expect(requests).toBe(0);
});
