import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { valueOf } from '../../src-main/text/values/valueOf.js';
import { workbookOf } from './support/binaryFiles.js';
import { exampleFacts, examples } from './support/examples.js';
import { factsOf, type Files, importFiles } from './support/importFiles.js';

const csv = 'head,relation,tail\nAda Lovelace,knows,Émile Zola\nÉmile Zola,lives in,Paris\n';
const filler = (rows: number) =>
  Array.from({ length: rows }, (_, at) => `thing ${at}\tfollows\tthing ${at + 1}\n`).join('');

describe('an untidy table gives the same graph as the clean one', () => {
  test.each<[string, string | Buffer]>([
    ['semicolons', csv.replaceAll(',', ';')],
    ['a sep= line', `sep=;\n${csv.replaceAll(',', ';')}`],
    ['carriage returns alone', csv.replaceAll('\n', '\r')],
    ['blank rows', `\n,,\n${csv.replaceAll('\n', '\n\n , ,\n')}`],
    ['a title', `Who knows whom, 2024\n\n${csv}`],
    ['a padded title', `Who knows whom,,\nMade in May,,\n${csv}`],
    ['a title as wide as the table', `People, places, things\n${csv}`],
    ['notes in two cells', `Title,My graph,\nName,Ada,\n${csv}`],
    ['comments', `# made by hand\n${csv}# the end\n`],
    ['a header in a comment', `# ${csv}`],
    ['spaces and no-break spaces around cells', csv.replaceAll(',', '\u00a0, ')],
    ['quotes around every cell', csv.replace(/[^,\n]+/g, '"$&"')],
    ['delimiters at the ends of rows', csv.replaceAll('\n', ',\n')],
    ['delimiters at the ends of data rows only', csv.replace(/(Zola|Paris)\n/g, '$1,\n')],
    ['no last line end', csv.trimEnd()],
    ['two files joined', `\ufeff${csv}\ufeff${csv}`],
    ['Windows-1252', iconv.encode(csv, 'windows-1252')],
    ['UTF-16 without a mark', iconv.encode(csv, 'utf-16be')],
    ['UTF-32', iconv.encode(csv, 'utf-32le', { addBOM: true })],
  ])('%s', async (_, content) => {
    expect(await factsOf({ 'données 图.csv': content })).toEqual(exampleFacts);
  });
});

describe.each<[string, (text: string) => string | Buffer]>([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
  ['CRLF and blank lines', (text) => `\r\n${text.replaceAll('\n', '\r\n\r\n')}`],
])('with %s', (_, change) => {
  test('every text format reads the same', async () => {
    for (const [name, files] of Object.entries(examples)) {
      const changed: Files = Object.fromEntries(
        Object.entries(files).map(([file, data]) => [file, typeof data === 'string' ? change(data) : data]),
      );
      expect(await factsOf(changed), name).toEqual(exampleFacts);
    }
  });
});

describe("a graph tool's tables, after a spreadsheet has had them", () => {
  const edges = 'source,relation,target\ne1,knows,e2\n';

  test('a totals row is no node, and a missing number no value', async () => {
    const nodes = 'id,name,pay\ne1,Ann,５００\ne2,Bo,n/a\nTotal,,500\n';
    const { facts, nodes: all, report } = await importFiles({ 'nodes.csv': nodes, 'edges.csv': edges });
    expect(facts).toEqual(['Ann | knows | Bo', 'Ann | pay | "５００"']);
    expect(valueOf(all.find(({ kind }) => kind === 'literal')!.id)).toEqual({ type: 'number', number: 500 });
    expect(report.warnings).toEqual([expect.stringContaining('totals')]);
  });

  test("APOC's columns may come in any order and case", async () => {
    const text = '_TYPE,_END,_START,name,_LABELS,_ID\n,,,Ann,,0\n,,,Bo,,1\nKNOWS,1,0,,,\n';
    expect(await factsOf({ 'all.csv': text })).toEqual(['Ann | knows | Bo']);
  });

  test.each([
    [',', ''],
    ['', ','],
  ])('a header file ending in "%s" fits rows ending in "%s"', async (ofHeader, ofRow) => {
    const files = {
      'knows_header.csv': `:START_ID,:END_ID,:TYPE${ofHeader}\n`,
      'knows_part1.csv': `Ann,Bo,KNOWS${ofRow}\n`,
    };
    expect(await factsOf(files)).toEqual(['Ann | knows | Bo']);
  });
});

describe('encodings', () => {
  test.each([
    ['windows-1251', 'Лев Толстой,написал,Война и мир\nФёдор Достоевский,написал,Преступление и наказание\n'],
    [
      'windows-1250',
      'Łódź,leży w,województwo łódzkie\nKraków,leży w,Małopolska\nGdańsk,leży nad,Zatoka Gdańska\nLech Wałęsa,urodził się w,Popowo\nŻywiec,leży w,Śląsk\nCzęstochowa,leży w,Śląsk\n',
    ],
    ['windows-1253', 'Αθήνα,πρωτεύουσα της,Ελλάδας\nΟ Όμηρος,έγραψε την,Οδύσσεια και την Ιλιάδα\n'],
    [
      'windows-1252',
      'São Paulo,está en,Brasil\nMüller,heißt,Jørgen\nZoë’s café,coûte,£5 – “très” cher\n¿Qué?,área,5 m²\n',
    ],
    ['macintosh', 'José Müller,vit à,Genève\nFrançois,écrit,Les Misérables\n'],
    ['euc-kr', '서울,수도이다,대한민국\n세종대왕,만들었다,한글\n'],
    ['windows-1251', 'Пушкин,wrote,Onegin\n'],
    ['gbk', '贵州茅台,属于,酿酒行业\n中国银行,属于,金融行业\n北京大学,位于,中国的首都\n'],
    ['shift_jis', '夏目漱石,書いた,こころ\n東京タワー,ある場所,とうきょう\n'],
  ])('%s is recognised, and the guess is reported', async (encoding, text) => {
    const { facts, report } = await importFiles({ 'g.csv': iconv.encode(text, encoding) });
    expect(facts).toEqual(await factsOf({ 'g.csv': text }));
    expect(report.warnings[0]).toMatch(/not UTF-8, and was read as .+ set the encoding/);
  });

  test('one stray byte does not spoil the UTF-8 around it', async () => {
    const text = Buffer.concat([Buffer.from('Amélie,loves,Zo'), Buffer.of(0xeb), Buffer.from(' Çé\n')]);
    expect(await factsOf({ 'g.csv': text })).toEqual(['Amélie | loves | Zoë Çé']);
  });

  test('a chosen encoding overrides the guess', async () => {
    const file = { 'g.csv': iconv.encode(csv, 'macintosh') };
    expect(await factsOf(file, { options: { encoding: 'macintosh' } })).toEqual(exampleFacts);
    await expect(importFiles(file, { options: { encoding: 'klingon' } })).rejects.toThrow('not a known encoding');
  });

  test('a code page that shows only far into the file is read and reported', async () => {
    const file = {
      'g.tsv': Buffer.concat([Buffer.from(filler(20_000)), iconv.encode('Zoë\tfollows\tAda\n', 'latin1')]),
    };
    const { facts, report } = await importFiles(file);
    expect(facts).toContain('Zoë | follows | Ada');
    expect(report.warnings[0]).toContain('not valid UTF-8');
    await expect(importFiles(file, { strict: true })).rejects.toThrow('not valid UTF-8');
  });

  test("XML's declared encoding is followed", async () => {
    const xml = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><edge source="Łódź" target="Polska"/></graphml>';
    expect(await factsOf({ 'g.graphml': iconv.encode(xml, 'iso-8859-2') })).toEqual(['Łódź | related to | Polska']);
  });
});

describe('quotes', () => {
  test('enclose delimiters, line ends and other quotes', async () => {
    const text = 'head,relation,tail\n"a, b",says,"one\ntwo"\nc,says,"""hi"""\nd,says,"\\"yo\\", he said"\nbad\n';
    expect(await factsOf({ 'g.csv': text })).toEqual([
      'a, b | says | one\ntwo',
      'c | says | "hi"',
      'd | says | "yo", he said',
      'SKIPPED 6: expected 3 columns but found 1.',
    ]);
  });

  test('are plain text where they enclose no cell', async () => {
    const text =
      '"Weird Al" Yankovic\tplays\taccordion\n"Open\tplays\tdrums\nBo\tplays\tbass\nsingle 12"\tplays\tsongs\n';
    expect(await factsOf({ 'g.tsv': text })).toEqual([
      '"Open | plays | drums',
      '"Weird Al" Yankovic | plays | accordion',
      'Bo | plays | bass',
      'single 12" | plays | songs',
    ]);
  });

  test('may hold a line end wherever the file is cut into pieces', async () => {
    const rows = Array.from({ length: 9000 }, (_, at) => `n${at},says,"${'é\n'.repeat(20)}${at}"\n`);
    const { facts, report } = await importFiles({ 'g.csv': rows.join('') });
    expect(report.skipped).toBe(0);
    expect(facts).toEqual(rows.map((row) => row.trimEnd().replaceAll(',', ' | ').replaceAll('"', '')).sort());
  });
});

test("a workbook's dates and numbers read as they are shown", async () => {
  const sheet = [
    ['head', 'relation', 'tail'],
    ['Ada', 'born', { days: 36526 }],
    ['Ada', 'score', 0.1 + 0.2],
  ];
  expect(await factsOf({ 'g.xlsx': workbookOf({ sheet }) })).toEqual([
    'Ada | born | "2000-01-01"',
    'Ada | score | "0.3"',
  ]);
});

describe('a bad record is reported with its line, the rest is kept, and strict refuses', () => {
  const edge = (from: string, to: string) => `<edge source="${from}" target="${to}"/>`;
  const triple = (head: string, tail: string) => `{"head":"${head}","relation":"related to","tail":"${tail}"}`;
  const rdf = 'xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://x.test/"';
  const described = (head: string, tail: string) =>
    `<r:Description r:about="${head}"><relatedTo r:resource="${tail}"/></r:Description>`;
  const linked = (head: string, tail: unknown) =>
    JSON.stringify({ '@id': head, 'http://x.test/relatedTo': { '@id': tail } });
  test.each<[string, string, number, RegExp]>([
    [
      'g.csv',
      'a,related to,b\nx,y,related to,z\nc,related to,d\n',
      2,
      /expected 3 columns but found 4. If a name holds a comma/,
    ],
    ['g.tsv', 'a\trelated to\tb\nx\trelated to\t\nc\trelated to\td\n', 2, /the tail is empty/],
    [
      'g.nt',
      '<x:/a> <x:/relatedTo> <x:/b> .\n<x:/a> oops .\n<x:/c> <x:/relatedTo> <x:/d> .\n'.replaceAll(
        'x:/',
        'http://x.test/',
      ),
      2,
      /expected a predicate/,
    ],
    [
      'g.ttl',
      '@prefix : <http://x.test/> .\n:a :relatedTo :b .\n:x no:such :y ;\n  :p :z .\n:c :relatedTo :d .\n',
      3,
      /undefined prefix/,
    ],
    [
      'g.trig',
      '@base <http://x.test/> .\n<g> {\n<a> <relatedTo> <b> .\n<x> ! .\n<c> <relatedTo> <d> .\n}\n',
      4,
      /unexpected/,
    ],
    ['g.jsonl', `${triple('a', 'b')}\n{"head": "x\n${triple('c', 'd')}\n`, 2, /not valid JSON/],
    ['g.json', `[\n${triple('a', 'b')},\n{"colour": "red"},\n${triple('c', 'd')}\n]`, 3, /neither a triple/],
    [
      'g.jsonld',
      `{"@graph": [\n${linked('a', 'b')},\n${linked('x', 5)},\n${linked('c', 'd')}]}`,
      3,
      /not valid JSON-LD/,
    ],
    [
      'g.graphml',
      `<graphml>${edge('a', 'b')}\n<edge source="x"/>\n${edge('c', 'd')}</graphml>`,
      2,
      /no source or no target/,
    ],
    [
      'g.rdf',
      `<r:RDF ${rdf}>${described('a', 'b')}\n<r:li><p/></r:li>\n${described('c', 'd')}</r:RDF>`,
      2,
      /Illegal node element/,
    ],
    ['cut.json', `[${triple('a', 'b')},\n${triple('c', 'd')},\n{"head":`, 3, /cut off/],
    ['cut.graphml', `<graphml>${edge('a', 'b')}\n${edge('c', 'd')}\n<edge sou`, 3, /cut off/],
    [
      'cut.ttl',
      '@prefix : <http://x.test/> .\n:a :relatedTo :b .\n:c :relatedTo :d .\n:e :rel',
      4,
      /ends in the middle/,
    ],
  ])('%s', async (name, text, line, reason) => {
    const { facts, report } = await importFiles({ [name]: text });
    expect(facts).toEqual(['a | related to | b', 'c | related to | d']);
    expect(report).toMatchObject({
      skipped: 1,
      problems: [{ file: name, line, reason: expect.stringMatching(reason) }],
    });
    await expect(importFiles({ [name]: text }, { strict: true })).rejects.toThrow(`${name}, line ${line}: `);
  });

  test('a cut-off gzip keeps its whole lines, and no half of one', async () => {
    const packed = gzipSync(filler(30_000));
    const file = { 'g.tsv.gz': packed.subarray(0, packed.length / 2) };
    const { facts, report } = await importFiles(file);
    expect(facts.length).toBeGreaterThan(14_000);
    expect(facts).toEqual(await factsOf({ 'g.tsv': filler(facts.length) }));
    expect(report.problems).toEqual([
      { file: 'g.tsv.gz', line: facts.length + 1, reason: expect.stringContaining('cut off') },
    ]);
    await expect(importFiles(file, { strict: true })).rejects.toThrow('cut off');
  });

  test('a bare ampersand in XML costs nothing', async () => {
    const { facts, report } = await importFiles({
      'g.graphml': `<graphml><!-- & -->${edge('AT&T', 'R &amp; D')}${edge('c', 'd')}</graphml>`,
    });
    expect(facts).toEqual(['AT&T | related to | R & D', 'c | related to | d']);
    expect(report.warnings[0]).toContain('"&"');
  });
});
