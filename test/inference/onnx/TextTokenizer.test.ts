import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TextTokenizer } from '../../../src-main/inference/onnx/TextTokenizer.js';
import { tinyTokenizer, vocabulary } from '../../support/tinyOnnxModel.js';

const tokenizerOf = (maxTokens, tokenizer = tinyTokenizer) =>
  new TextTokenizer({ tokenizer, tokenizerConfig: {} }, maxTokens);
const spelt = ({ ids }) => ids.map((id) => vocabulary[id]).join(' ');

it("encodes a pair by BERT's template", () => {
  const row = tokenizerOf(32).encode('Who wrote', 'author xyz');
  expect(spelt(row)).toBe('[CLS] who wrote [SEP] author [UNK] [SEP]');
  expect(row.types).toEqual([0, 0, 0, 0, 1, 1, 1]);
});

it("encodes a pair by RoBERTa's, as bge-reranker does", () => {
  const post_processor = { type: 'RobertaProcessing', cls: ['[CLS]', 2], sep: ['[SEP]', 3] };
  const row = tokenizerOf(7, { ...tinyTokenizer, post_processor }).encode('who', 'author of born');
  expect(spelt(row)).toBe('[CLS] who [SEP] [SEP] author of [SEP]');
});

it('cuts the longer text first, and keeps every special token', () => {
  fc.assert(
    fc.property(fc.nat(40), fc.nat(40), fc.integer({ min: 5, max: 60 }), (first, second, limit) => {
      const words = spelt(tokenizerOf(limit).encode('who '.repeat(first), 'born '.repeat(second)));
      expect(words).toMatch(/^\[CLS\]( who)* \[SEP\]( born)* \[SEP\]$/);
      const kept = ['who', 'born'].map((word) => words.split(word).length - 1);
      expect(kept[0] + kept[1]).toBe(Math.min(first + second, limit - 3));
      expect(Math.min(...kept)).toBe(Math.min(first, second, Math.floor((limit - 3) / 2)));
    }),
    { seed: 1 },
  );
});
