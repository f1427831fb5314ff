import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GraphDraft } from '../../src-main/import/draft/GraphDraft.js';
import { StringInterner } from '../../src-main/import/draft/StringInterner.js';
import { uniqueTriples } from '../../src-main/import/draft/uniqueTriples.js';
import { JsonSplitter } from '../../src-main/import/formats/json/JsonSplitter.js';

test('the interner numbers strings as a Map would, while it grows', () => {
  const interner = new StringInterner();
  const reference = new Map<string, number>();
  for (const text of fc.sample(fc.oneof(fc.string({ maxLength: 3 }), fc.string({ unit: 'grapheme', maxLength: 80 })), {
    seed: 1,
    numRuns: 8000,
  })) {
    expect(interner.find(text)).toBe(reference.get(text) ?? -1);
    if (!reference.has(text)) reference.set(text, reference.size);
    expect(interner.intern(text)).toBe(reference.get(text));
  }
  expect(Array.from(reference.values(), (number) => interner.texts.text(number))).toEqual([...reference.keys()]);
});

test('repeated triples merge as they would in a Set', () => {
  const triples = fc.array(fc.tuple(fc.nat(5), fc.nat(2), fc.nat(5)), { maxLength: 150, size: 'max' });
  const merges = (given: [number, number, number][]) => {
    const draft = new GraphDraft('en');
    draft.startFile('g', 'test');
    for (let node = 0; node <= 5; node++) draft.node(String(node));
    for (const triple of given) draft.add(...triple);
    const { heads, relations, tails } = uniqueTriples(draft);
    const expected = new Set(given.toSorted((a, b) => a[0] - b[0]).map(String));
    expect(Array.from(heads, (head, at) => String([head, relations[at], tails[at]]))).toEqual([...expected]);
  };
  fc.assert(fc.property(triples, merges), { seed: 1 });
});

test('JSON splits into the same records wherever its pieces end', () => {
  const splits = (values: unknown[], size: number, indent: number) => {
    const text = JSON.stringify({ list: values }, null, indent);
    fc.pre(!/\d{16}/.test(text.replace(/\.\d+/g, '')));
    const records: unknown[] = [];
    const splitter = new JsonSplitter(
      {
        descends: (path) => path.length < 2,
        record: (value) => records.push(value),
        fault: (_, reason) => records.push(reason),
      },
      false,
    );
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += size) splitter.write(bytes.subarray(at, at + size));
    splitter.end();
    expect(records).toEqual(JSON.parse(text).list);
    expect(splitter.line).toBe(text.split('\n').length);
  };
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ stringUnit: 'grapheme' })), fc.integer({ min: 1, max: 9 }), fc.nat(2), splits),
    { seed: 1 },
  );
});
