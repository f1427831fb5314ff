import { describe, expect, it } from 'vitest';
import { labelContent } from '../../src-main/api/learning.js';
import {
  answerLabel,
  chainLabel,
  readingLabel,
  routeLabel,
  subjectOf,
  topicsLabel,
} from '../../src-renderer/feedback/labelsFor.js';
import { borders, node, sampleAnswer } from './sampleAnswer.js';

const answer = sampleAnswer(['Dominican Republic']);

describe('labels from feedback', () => {
  it("carries the question's entities, the chain, the answers and the history entry", () => {
    expect(answerLabel(answer)).toEqual({
      question: 'What borders Haiti?',
      source: 'person',
      verdict: 'right',
      answerId: 'a1',
      topics: [{ id: 'id:Haiti', name: 'Haiti' }],
      chain: [{ relation: 'borders', inverse: false }],
      answers: [{ id: 'id:Dominican Republic', name: 'Dominican Republic' }],
    });
  });

  it('leaves out a list of answers that is not whole', () => {
    const label = readingLabel(answer, { ...answer.chains[0]!, answerCount: 40 });
    expect([label.answers, label.chain?.length]).toEqual([undefined, 1]);
  });

  it('judges a declined question as the empty list', () => {
    const label = answerLabel(sampleAnswer([], { abstained: true }));
    expect([label.answers, label.chain]).toEqual([[], undefined]);
  });

  it('puts the start of a chain first among the topics', () => {
    const entities = [answer.entities[0]!, { ...answer.entities[0]!, ...node('Cuba') }];
    expect(chainLabel({ ...answer, entities }, 'id:Cuba', [borders]).topics?.map(({ name }) => name)).toEqual([
      'Cuba',
      'Haiti',
    ]);
  });

  it('gives a mention only for the entity that was corrected', () => {
    const label = labelContent.parse(topicsLabel(answer, [{ ...node('Tahiti'), mention: 'Haiti' }, node('Cuba')]));
    expect(label.topics?.map(({ mention }) => mention)).toEqual(['Haiti', undefined]);
  });

  it('knows which labels replace each other', () => {
    const right = answerLabel(answer);
    expect(subjectOf({ ...right, verdict: 'wrong' })).toBe(subjectOf(right));
    expect(subjectOf(routeLabel(answer, 'simple'))).toBe(subjectOf(routeLabel(answer, 'complex')));
    expect(subjectOf(chainLabel(answer, 'id:Haiti', [borders]))).not.toBe(subjectOf(right));
  });
});
