import { describe, expect, it } from 'vitest';
import type { GraphAnswer } from '../../../src-main/api/answer.js';
import { evalRun, evalVariant } from '../../../src-main/api/evaluation.js';
import { FragError } from '../../../src-main/api/FragError.js';
import { toGoldQuestion } from '../../../src-main/learning/evaluation/readQuestionFile.js';
import { type EvalQuestion, runEvaluation } from '../../../src-main/learning/evaluation/runEvaluation.js';
import { scoreAnswer } from '../../../src-main/learning/evaluation/scoreAnswer.js';
import { summarise } from '../../../src-main/learning/evaluation/summarise.js';
import { tablesOfTriples } from '../../../src-main/learning/evaluation/tablesOfTriples.js';
import { memorySource } from '../../../src-main/store/memorySource.js';

const nodeOf = (name: string) => ({ id: `id:${name}`, name, kind: 'entity' as const });
const goldOf = (fields: object, line = 1) => toGoldQuestion({ line, value: { question: 'q', ...fields } }, 'q.jsonl');
const pathOf = (...names: string[]) => ({ nodes: names.map(nodeOf), steps: [], text: '', score: 1, chain: null });

function answerOf(names: string[], rest: Partial<GraphAnswer> = {}): GraphAnswer {
  return {
    answers: names.map((name, at) => ({ ...nodeOf(name), score: 1, paths: [at] })),
    answerCount: names.length,
    paths: names.map((name) => pathOf('Topic', name)),
    abstained: names.length === 0,
    ...{ count: null, verdict: null, confidence: null, text: '', textSource: 'graph', route: 'simple', entities: [] },
    ...rest,
  } as GraphAnswer;
}

describe('scoreAnswer', () => {
  const right = { hits1: true, hit: true, f1: 1, evidenceRecall: true };
  const wrong = { hits1: false, hit: false, f1: 0, evidenceRecall: false };
  const written = (text: string) => answerOf([], { textSource: 'llm', abstained: false, text });

  it.each([
    ['an id', { answers: ['id:Paris'] }, answerOf(['Paris']), right],
    ['a name, whatever its case, accents and spacing', { answers: ['sao_paulo'] }, answerOf(['São Paulo']), right],
    ['a name that differs in punctuation', { answers: ['C++'] }, answerOf(['C']), wrong],
    ['a right second answer', { answers: ['a', 'b', 'c'] }, answerOf(['x', 'a']), { hits1: false, hit: true, f1: 0.4 }],
    ['two namesakes for one of two answers', { answers: ['a', 'b'] }, answerOf(['a', 'A']), { f1: 2 / 3 }],
    ['a list that was cut', { answers: ['a'] }, answerOf(['a'], { answerCount: 3 }), { f1: 0.5 }],
    ['the topic itself', { answers: ['Topic'] }, answerOf(['x']), wrong],
    [
      'an answer in the middle of a path',
      { answers: ['a'] },
      answerOf(['x'], { paths: [pathOf('Topic', 'a', 'x')] }),
      { ...wrong, evidenceRecall: true },
    ],
    ['declining rightly', { answers: [] }, answerOf([]), right],
    ['answering where declining is right', { answers: [] }, answerOf(['a']), wrong],
    ['declining wrongly', { answers: ['a'] }, answerOf([]), wrong],
    ['a count', { count: 2 }, answerOf(['a', 'b'], { count: 2 }), right],
    ['a wrong count', { count: 3 }, answerOf(['3', 'b'], { count: 2 }), wrong],
    ['a count given as an answer', { answers: ['2'] }, answerOf(['a', 'b'], { count: 2 }), right],
    ['a stored number for a count', { count: 2 }, answerOf(['2']), right],
    ['a verdict', { answers: false }, answerOf([], { verdict: false }), right],
    ['a verdict given as a word', { answers: ['Yes'] }, answerOf(['a'], { verdict: true }), right],
    ['a wrong verdict', { answers: ['no'] }, answerOf(['a'], { verdict: true }), wrong],
    ["a name within a model's reply", { answers: ['Paris'] }, written('It is paris.'), { ...wrong, hit: true }],
    ['part of a word, or a citation', { answers: ['Par', '1'] }, written('It is Paris [1].'), wrong],
  ])('scores %s', (_, gold, answer, expected) => {
    expect(scoreAnswer(goldOf(gold), answer)).toMatchObject(expected);
  });
});

describe('runEvaluation', () => {
  const options = { variant: evalVariant.parse({ preset: 'default' }), goldTopics: false };
  const questions = [
    { question: 'a', answers: ['a'], topic: ['t'], hops: 1, chain: ['r'] },
    { question: 'b', answers: ['x'], chain: ['r', '~s'] },
    { question: 'c', answers: ['c'], hops: 2 },
    { question: 'd', answers: ['d'] },
  ].map((fields, at) => goldOf(fields, at + 1));
  const echo = async ({ question }: EvalQuestion) => answerOf([question]);

  it('reports overall, by hops and by question', async () => {
    const done: number[] = [];
    const run = await runEvaluation(questions, echo, { ...options, onProgress: (step) => done.push(step.done) });
    expect(evalRun.parse(run)).toMatchObject({ questions: 4, hits1: 0.75, abstained: 0 });
    expect(run.byHops).toMatchObject({ 1: { questions: 1, hits1: 1 }, 2: { questions: 2, hits1: 0.5 } });
    expect(run.results[1]).toMatchObject({ line: 2, gold: ['x'], answers: ['b'], hits1: false });
    expect(done).toEqual([1, 2, 3, 4]);

    const timed = run.results.map((result, at) => ({ ...result, latencyMs: [100, 9, 20, 3][at]! }));
    expect(summarise(timed).latencyMs).toEqual({ p50: 9, p95: 100 });
  });

  it.each([
    [false, { question: 'a' }],
    [true, { question: 'a', entities: ['t'] }],
  ])('tells the pipeline nothing else, with goldTopics %s', async (goldTopics, expected) => {
    const asked: EvalQuestion[] = [];
    await runEvaluation(questions, (question) => (asked.push(question), echo(question)), { ...options, goldTopics });
    expect(asked.slice(0, 2)).toStrictEqual([expected, { question: 'b' }]);
  });

  it('counts a gold topic that the graph lacks as a miss, and stops at any other failure', async () => {
    const failing = (code: FragError['code']) => () => Promise.reject(new FragError(code, 'Failed.'));
    const pinned = { ...options, goldTopics: true };
    expect(await runEvaluation([questions[0]!], failing('not-found'), pinned)).toMatchObject({ hit: 0, abstained: 1 });
    await expect(runEvaluation(questions, failing('remote'), pinned)).rejects.toThrow('Failed.');
    await expect(runEvaluation(questions, echo, { ...options, cancellation: AbortSignal.abort() })).rejects.toThrow();
  });

  it("measures hops on a question's own graph, and hands that graph on", async () => {
    const graph = [
      ['m.0abc', 'film.performance.film', 'Alien'],
      ['m.0abc', 'film.performance.actor', 'Sigourney Weaver'],
      ['m.0abc', 'film.performance.actor', 'Sigourney Weaver'],
    ];
    const gold = goldOf({ q_entity: ['Absent', 'Alien'], a_entity: ['Sigourney Weaver'], graph });
    const ask = async (question: EvalQuestion) => {
      expect(question.entities).toEqual(['Alien']);
      const own = memorySource(tablesOfTriples(question.graph!)).graph;
      expect([own.targets.length, own.name(own.find('m.0abc'))]).toEqual([4, '']);
      return answerOf([own.name(own.find('Sigourney Weaver'))]);
    };
    expect((await runEvaluation([gold], ask, { ...options, goldTopics: true })).byHops).toMatchObject({
      2: { hits1: 1 },
    });
  });
});

describe('whole results', () => {
  const options = { variant: evalVariant.parse({ preset: 'default' }), goldTopics: false };
  const tableOf = (rows) => ({ rows, rowCount: rows.length, sources: [] }) as never;

  it('are scored overall and by kind', async () => {
    const questions = [
      goldOf({ question: 'right', rows: [['a', 1]], kind: ['group', 'count'] }),
      goldOf({ question: 'alias', answers: [['USA', 'a']], kind: ['lookup'] }),
      goldOf({ question: 'sure', rows: [['a', 2]], kind: ['count'] }),
      goldOf({ question: 'declined', answers: ['a'] }),
    ];
    const ask = async ({ question }) =>
      question === 'declined' ? answerOf([]) : answerOf(['a'], { table: tableOf([['a', 1]]), confidence: 0.9 });
    const run = evalRun.parse(await runEvaluation(questions, ask, options));
    expect(run).toMatchObject({ exact: 0.5, wrong: 0.25, sureWrong: 0.25, hits1: 0.75 });
    expect(run.calibrationError).toBeCloseTo(0.9 - 2 / 3);
    expect(run.byKind).toMatchObject({
      count: { questions: 2, exact: 0.5 },
      group: { exact: 1 },
      lookup: { exact: 1 },
    });
  });

  it('of a follow-up build on how the earlier questions were read, declines aside', async () => {
    const asked: EvalQuestion[] = [];
    const ask = async (question: EvalQuestion) => {
      asked.push(question);
      const reading = { text: '', plan: { kind: 'describe', entity: question.question } } as never;
      return answerOf(question.question === 'second' ? [] : ['a'], { reading });
    };
    await runEvaluation([goldOf({ previous: ['first', 'second'], answers: ['a'] })], ask, options);
    const previous = { question: 'first', plan: { kind: 'describe', entity: 'first' } };
    expect(asked).toEqual([{ question: 'first' }, { question: 'second', previous }, { question: 'q', previous }]);
  });

  it('take a paraphrase only on request', () => {
    const read = (value, paraphrase) =>
      toGoldQuestion({ line: 1, value: { answers: [], ...value } }, 'q.jsonl', paraphrase).question;
    const both = { question: 'q', paraphrase: 'p' };
    expect([read(both, false), read(both, true), read({ question: 'q' }, true)]).toEqual(['q', 'p', 'q']);
  });
});
