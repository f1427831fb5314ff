import { expect, test } from 'vitest';
import { parseInput } from '../../src-main/engine/parseInput.js';

test.each([
  ['ask', { graph: 'g', question: '  ' }, 'The question is empty. Type what you want to know.'],
  ['ask', { graph: 'g', question: 'x'.repeat(5e6) }, 'The question is too long. Keep it within 1000 characters.'],
  ['ask', { question: 'q' }, '"graph" is missing.'],
  ['ask', { graph: 'g', question: 7 }, '"question" must be text.'],
  ['ask', { graph: 'g', question: 'q', preset: 'best' }, '"preset" must be one of default, paper.'],
  ['ask', 'q', 'The input must be an object.'],
  ['ask.suggest', { graph: 'g', limit: 51 }, '"limit" must be at most 50.'],
  ['ask.suggest', { graph: 'g', limit: 1.5 }, '"limit" must be a whole number.'],
  ['ask.suggest', { graph: 'g', limt: 1 }, 'ask.suggest has no field "limt". It takes: graph, limit.'],
  ['labels.add', { graph: 'g', label: { question: 'q', answers: [{}] } }, '"label.answers.0.id" is missing.'],
] as const)('case %#: %s explains what is wrong', (name, input, message) => {
  expect(() => parseInput(name, input)).toThrow(expect.objectContaining({ code: 'invalid-input', message }));
});

test('fills in defaults, and takes no input as an empty one', () => {
  expect(parseInput('ask.suggest', { graph: ' g ', unused: undefined })).toEqual({ graph: 'g', limit: 6 });
  expect(parseInput('graphs.list', undefined)).toEqual({});
});
