import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { FragError } from '../../../src-main/api/FragError.js';
import { readJsonRecords } from '../../../src-main/learning/evaluation/readJsonRecords.js';
import { readQuestions } from '../../../src-main/learning/evaluation/readQuestionFile.js';

const folder = mkdtempSync(join(tmpdir(), 'frag-questions-'));
afterAll(() => rmSync(folder, { recursive: true }));

function fileOf(content: string | Uint8Array): string {
  const path = join(folder, 'questions.jsonl');
  writeFileSync(path, content);
  return path;
}

const linesOf = (...objects: object[]) => objects.map((object) => `${JSON.stringify(object)}\n`).join('');
const amelie = { question: 'Who directed Amélie?', answers: ['Jean-Pierre Jeunet'] };
const moutai = { question: 'What is the industry of 贵州茅台 {"sic"}?', answers: ['酿酒行业'] };
const text = linesOf(amelie, moutai);

describe('readQuestions', () => {
  it('reads topics, hops and chains', async () => {
    const line = { ...amelie, topic: ['Amélie'], hops: 2, chain: ['~starred', 'directed_by'] };
    expect(await readQuestions(fileOf(`\n${linesOf(line)}`))).toMatchObject([
      {
        ...amelie,
        line: 2,
        topics: ['Amélie'],
        hops: 2,
        chain: [
          { relation: 'starred', inverse: true },
          { relation: 'directed_by', inverse: false },
        ],
      },
    ]);
  });

  it("reads RoG's fields", async () => {
    const graph = [['Jamaica', 'location.country.languages_spoken', 'Jamaican English']];
    const line = {
      question: 'what is spoken in jamaica',
      q_entity: ['Jamaica'],
      a_entity: ['Jamaican English'],
      graph,
    };
    expect(await readQuestions(fileOf(linesOf(line)))).toMatchObject([
      { topics: ['Jamaica'], answers: ['Jamaican English'], graph },
    ]);
  });

  it.each([
    [{ count: 16 }, { count: 16, answers: [] }],
    [{ answers: [] }, { count: null, verdict: null, answers: [] }],
    [{ answers: false }, { verdict: false, answers: [] }],
    [{ answer: ' Paris ' }, { answers: ['Paris'] }],
    [{ answers: [1982, '1982'] }, { answers: ['1982'] }],
    [
      { answers: ['a'], topic: 'b', hops: '2', chain: null },
      { topics: ['b'], hops: 2, chain: null },
    ],
  ])('reads %j', async (fields, expected) => {
    expect(await readQuestions(fileOf(linesOf({ question: 'q', ...fields })))).toMatchObject([expected]);
  });

  it('passes over exported labels that state no right answer', async () => {
    const wrong = { labelId: '1', question: 'q', wrongAnswers: ['a'] };
    expect(await readQuestions(fileOf(linesOf(wrong, { labelId: '2', ...amelie })))).toMatchObject([amelie]);
  });

  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['CRLF and blank lines', text.replaceAll('\n', '\r\n\r\n')],
    ['no last line break', text.trim()],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['one indented array', JSON.stringify([amelie, moutai], null, 2)],
    ['gzip', gzipSync(text)],
  ])('gives the same questions with %s', async (_, content) => {
    expect(await readQuestions(fileOf(content))).toMatchObject([amelie, moutai]);
  });

  it('reads no further than the limit', async () => {
    expect(await readQuestions(fileOf(`${text}not JSON`), { limit: 2 })).toHaveLength(2);
  });

  it.each([
    ['', /questions.jsonl holds no questions/],
    [`${text}question,answers\n`, /line 3: expected a JSON object.*found "question,answers"/],
    [`${text}{"question": "q", "answers": [}\n`, /line 3: this is not valid JSON/],
    [`${text}{"question": "a "b" c", "answers": ["]}\n`, /line 3: a string is not closed/],
    [`${text}{"question": "q", "ans`, /line 3: the object never ends/],
    [`{"question": "q", "answers": []\n${text}`, /line 1: the object never ends/],
    [linesOf(amelie, { query: 'q' }), /line 2: "question" is missing. The line has: query/],
    [linesOf({ question: ' ', answers: [] }), /line 1: "question" must be text/],
    [linesOf({ question: 'q' }), /line 1: "answers" is missing/],
    [linesOf({ ...amelie, hops: 1.5 }), /line 1: "hops" must be a whole number/],
    [linesOf({ ...amelie, graph: [['a', 'b']] }), /line 1: "graph" must be a list of \[head, relation, tail\]/],
    [Buffer.from(`\n${linesOf(amelie)}`, 'latin1'), /line 2: the text is not valid UTF-8 or UTF-16/],
    [gzipSync(text).subarray(0, 40), /cannot be read: unexpected end of file/],
    ['PAR1\0\0', /is a Parquet file/],
  ])('explains bad file %#', async (content, message) => {
    await expect(readQuestions(fileOf(content))).rejects.toMatchObject({
      code: 'bad-file',
      message: expect.stringMatching(message),
    });
  });

  it('explains a missing file and a folder', async () => {
    await expect(readQuestions(join(folder, 'absent'))).rejects.toThrow(/does not exist/);
    await expect(readQuestions(folder)).rejects.toThrow(/is a folder/);
  });

  it('either reads a damaged file or explains it', async () => {
    const edits = fc.array(fc.tuple(fc.nat(text.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = Buffer.from(text);
      for (const [at, byte] of changes) bytes[at] = byte;
      const outcome = await readQuestions(fileOf(bytes)).catch((error) => error);
      expect(outcome instanceof FragError ? outcome.code === 'bad-file' : outcome.length > 0).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('readJsonRecords', () => {
  it('gives back any objects, wherever the pieces of the file happen to end', async () => {
    const objects = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: 'binary' })), { maxLength: 4 });
    const property = fc.asyncProperty(objects, fc.nat(120), async (values, offset) => {
      const lines = linesOf(...values);
      const records = [];
      for await (const record of readJsonRecords(fileOf(' '.repeat(2 ** 18 - offset) + lines))) records.push(record);
      expect(records).toEqual(values.map((value, at) => ({ line: at + 1, value: JSON.parse(JSON.stringify(value)) })));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
