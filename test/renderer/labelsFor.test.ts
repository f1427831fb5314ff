import { describe, expect, it } from 'vitest';
import { labelContent } from '../../src-main/api/learning.js';
import {
  answerLabel,
  editedLabel,
  pathLabel,
  planLabel,
  routeLabel,
  subjectOf,
  topicsLabel,
} from '../../src-renderer/feedback/labelsFor.js';
import { borders, node, sampleAnswer } from './sampleAnswer.js';

const answer = sampleAnswer(['Dominican Republic']);
const readingOf = (entity: string) => ({
  text: '',
  cypher: '',
  unused: [],
  plan: { kind: 'describe' as const, entity },
});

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
    const label = answerLabel({ ...answer, answerCount: 40 });
    expect([label.answers, label.chain?.length]).toEqual([undefined, 1]);
  });

  it('judges a declined question as the empty list', () => {
    const label = answerLabel(sampleAnswer([], { abstained: true }));
    expect([label.answers, label.chain]).toEqual([[], undefined]);
  });

  it('puts the start of a chain first among the topics', () => {
    const entities = [answer.entities[0]!, { ...answer.entities[0]!, ...node('Cuba') }];
    expect(
      pathLabel(
        { ...answer, entities },
        { nodes: [node('Cuba'), node('Haiti')], steps: [borders], text: '' },
      ).topics?.map(({ name }) => name),
    ).toEqual(['Cuba', 'Haiti']);
  });

  it('gives a mention only for the entity that was corrected', () => {
    const label = labelContent.parse(topicsLabel(answer, [{ ...node('Tahiti'), mention: 'Haiti' }, node('Cuba')]));
    expect(label.topics?.map(({ mention }) => mention)).toEqual(['Haiti', undefined]);
  });

  it('gives the plan of an answer that has a reading, and the truth of a yes or no', () => {
    const label = answerLabel({ ...answer, kind: 'yes-no', verdict: false, reading: readingOf('id:Haiti') });
    expect([label.plan, label.truth, label.chain, label.answers]).toEqual([
      readingOf('id:Haiti').plan,
      false,
      undefined,
      undefined,
    ]);
    expect(subjectOf(planLabel(answer, { entity: 'id:Haiti', kind: 'describe' }))).toBe(subjectOf(label));
  });

  it('learns a name from an edit that swaps one entity for another, and from no other edit', () => {
    const haiti = { ...answer.entities[0]!, mention: { text: 'Haiti', start: 13, end: 18 } };
    const edit = (entity) =>
      editedLabel({ ...answer, entities: [haiti] }, { ...answer, entities: [entity], reading: readingOf(entity.id) });
    expect(edit({ ...haiti, ...node('Tahiti') }).topics).toEqual([
      { id: 'id:Tahiti', name: 'Tahiti', mention: 'Haiti' },
    ]);
    expect(edit(haiti).topics).toBeUndefined();
  });

  it('knows which labels replace each other', () => {
    const right = answerLabel(answer);
    expect(subjectOf({ ...right, verdict: 'wrong' })).toBe(subjectOf(right));
    expect(subjectOf(routeLabel(answer, 'simple'))).toBe(subjectOf(routeLabel(answer, 'complex')));
    expect(subjectOf(pathLabel(answer, answer.paths[0]))).not.toBe(subjectOf(right));
  });
});
