import { describe, expect, it } from 'vitest';
import { answerWithoutEvidence } from '../../../src-main/pipeline/generation/answerWithoutEvidence.js';
import { isSampledForFeedback, modelLabel } from '../../../src-main/pipeline/generation/selfFeedback.js';
import { pathAnswer, settings } from './retrieved.js';
import { checkedReply, scripted } from './scripted.js';

const reply = (retrieved, output, custom?) => checkedReply(retrieved, scripted(output), custom);

const paths = pathAnswer('where was the director of Alien born', [
  ['Alien', 'genre', 'Horror'],
  ['Alien', 'directed by', 'Ridley Scott', 'born in', 'South Shields'],
  ['Alien', 'award', '_:1', 'winner', 'H. R. Giger', 'born in', 'Chur'],
]);

describe('the paper preset', () => {
  it('answers from any path, and mends a wrong citation', async () => {
    const answer = await reply(paths, '"South Shields" [2], "Chur" [9], "London" [1], "South Shields" [2]');
    expect(answer).toMatchObject({
      text: 'South Shields [2], Chur [3].',
      names: ['South Shields', 'Chur'],
      citations: [1, 2],
    });
    expect(answer.pieces.length).toBeGreaterThan(1);
    expect(answer.warnings).toEqual([expect.stringContaining('"London"')]);
  });

  it('says that a reply was cut off', async () => {
    const generator = scripted('"Chur" [3], "South');
    const cut = { ...generator, generate: async (...call) => ({ ...(await generator.generate(...call)), cut: true }) };
    expect(await checkedReply(paths, cut)).toMatchObject({
      names: ['Chur'],
      warnings: [expect.stringMatching(/cut off/)],
    });
  });

  it('never offers a nameless node', async () => {
    expect((await reply(paths, '"_:1" [3]')).textSource).toBe('graph');
  });

  it('fits the best paths to the context', async () => {
    const generator = scripted('"Chur" [3], "Horror" [1]', 60);
    const answer = await checkedReply(paths, generator);
    expect(generator.requests[0].prompt.user).toMatch(/^\[1\].*\n\[2\].*\nQuestion/);
    expect(answer).toMatchObject({
      names: ['Horror'],
      trace: { stages: [{ input: 2, cutBy: "the model's context" }] },
    });
    expect((await checkedReply(paths, scripted('', 20))).warnings).toEqual([expect.stringMatching(/do not fit/)]);
  });
});

describe('FRAG-F', () => {
  it.each([
    ['"Chur" [3]', 3, 'complex'],
    ['"H. R. Giger" [3]', 2, 'simple'],
  ])('labels the question by the path behind %s', async (output, hops, route) => {
    const label = modelLabel(await reply(paths, output), settings);
    expect(label).toMatchObject({ source: 'model', hops, route, topics: [{ name: 'Alien' }] });
    expect(label.chain.map(({ relation }) => relation)).toEqual(['award', 'winner', 'born in'].slice(0, hops));
  });

  it('labels nothing when the model used no path', async () => {
    expect(modelLabel(await reply(paths, 'chatter'), settings)).toBeNull();
  });

  it('samples its share of the questions', () => {
    const share = (rate) =>
      Array.from({ length: 4000 }).filter((_, at) => isSampledForFeedback(`question ${at}`, rate)).length / 4000;
    expect([share(0), share(1)]).toEqual([0, 1]);
    expect(Math.abs(share(0.25) - 0.25)).toBeLessThan(0.03);
  });
});

it.each(['"Paris", "Lyon", "Paris"', 'Paris\nLyon\n'])(
  'the model alone answers %j with no evidence',
  async (output) => {
    const answer = await answerWithoutEvidence('cities of France', scripted(output), settings);
    expect(answer).toMatchObject({ answers: [{ name: 'Paris' }, { name: 'Lyon' }], paths: [], textSource: 'llm' });
  },
);
