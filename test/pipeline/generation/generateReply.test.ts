import { describe, expect, it } from 'vitest';
import { cancelledError, FragError } from '../../../src-main/api/FragError.js';
import { answerWithoutEvidence } from '../../../src-main/pipeline/generation/answerWithoutEvidence.js';
import { isSampledForFeedback, modelLabel } from '../../../src-main/pipeline/generation/selfFeedback.js';
import { chainAnswer, pathAnswer, settings } from './retrieved.js';
import { checkedReply, scripted } from './scripted.js';

const cast = Array.from({ length: 40 }, (_, index) => `Actor ${index}`);
const film = (question, fields = {}) =>
  chainAnswer(
    question,
    'Alien',
    [
      ['directed by', 0.4, ['Ridley Scott']],
      ['written by', 0.3, ["Dan O'Bannon", 'Ronald Shusett']],
      ['starring', 0.25, cast],
      ['genre', 0.05, ['Horror']],
    ],
    fields,
  );
const reply = (retrieved, output, custom?) => checkedReply(retrieved, scripted(output), custom);

describe('the default preset', () => {
  it('streams a cited sentence from one call', async () => {
    const generator = scripted('1. The director of Alien is "Ridley Scott".');
    const answer = await checkedReply(film('who directed Alien'), generator);
    expect(answer).toMatchObject({
      text: 'The director of Alien is Ridley Scott [1].',
      names: ['Ridley Scott'],
      warnings: [],
    });
    expect(answer.trace.stages).toMatchObject([{ stage: 'generate', input: 3, output: 1, cutBy: null }]);
    expect(answer.chains[2].answers).toHaveLength(settings.default.rivalAnswers);
    expect(generator.requests).toHaveLength(1);
  });

  it("returns a rival's complete answers, however few the model names", async () => {
    const answer = await reply(film('who acted in Alien'), '3. The actors in Alien are "Actor 2".');
    expect(answer.text).toBe(
      'The actors in Alien are Actor 2 [3], Actor 0 [1], Actor 1 [2], Actor 3 [4], Actor 4 [5] and 35 more.',
    );
    expect(answer).toMatchObject({ chosenChain: 2, answerCount: 40, confidence: 0.25 });
    expect(answer.names.toSorted()).toEqual(cast.toSorted());
    expect(answer.names[0]).toBe('Actor 2');
  });

  it('counts from the graph, never from the model', async () => {
    const answer = await reply(
      film('how many acted in Alien', { kind: 'count', count: 1 }),
      '3. There are 5: "Actor 0".',
    );
    expect(answer).toMatchObject({
      kind: 'count',
      count: 40,
      text: expect.stringMatching(/^The count is 40\. The graph gives Actor 0/),
    });
  });

  it('keeps a stored number that answers "how many"', async () => {
    const retrieved = chainAnswer('how many runways has Oslo', 'Oslo', [['runways', 0.9, ['2']]], {
      kind: 'count',
      count: 2,
    });
    expect(await reply(retrieved, '1. "2"')).toMatchObject({ count: 2, text: 'The answer is 2 [1].' });
  });

  it("keeps the graph's verdict, and does not repeat a false claim", async () => {
    const retrieved = film('did Steven Spielberg direct Alien', {
      kind: 'yes-no',
      verdict: false,
      answers: [],
      answerCount: 0,
    });
    const plain = await reply(retrieved, '1. The director of Alien is "Ridley Scott".');
    expect(plain).toMatchObject({
      verdict: false,
      answers: [],
      text: 'No. The director of Alien is Ridley Scott [1].',
    });
    const muddled = await reply(retrieved, '1. The director Steven Spielberg is "Ridley Scott".');
    expect(muddled.text).toBe('No. The graph gives Ridley Scott [1].');
  });

  it('cites a "no" within the answers that each chain keeps', async () => {
    const fields = { kind: 'yes-no', verdict: false, answers: [], answerCount: 0 };
    const retrieved = chainAnswer('was Cy in Alien', 'Alien', [['starring', 0.9, cast]], fields);
    const terse = { ...settings, default: { ...settings.default, rivalAnswers: 1 } };
    expect((await reply(retrieved, '1. "Actor 0"', terse)).text).toBe('No. The graph gives Actor 0 [1] and 39 more.');
  });

  it('shows the entity that a chosen rival starts from', async () => {
    const [wrong, meant] = ['Aliens', 'Alien'].map((name) => ({ id: `id:${name}`, name, description: '', score: 0.5 }));
    const entities = [{ ...wrong, mention: null, pinned: false, alternatives: [meant] }];
    const answer = await reply(film('who wrote Alien', { entities }), '2. "Ronald Shusett"');
    expect(answer.entities).toMatchObject([{ name: 'Alien', alternatives: [{ name: 'Aliens' }] }]);
  });

  it('lets the model decline only an unsure answer', async () => {
    const declined = await reply(film('who paid for Alien'), 'None.');
    expect(declined).toMatchObject({
      abstained: true,
      answers: [],
      chosenChain: null,
      abstention: { reason: 'no-fact' },
    });
    expect(await reply(film('who directed Alien', { confidence: 0.9 }), 'None.')).toMatchObject({
      abstained: false,
      names: ['Ridley Scott'],
    });
  });

  it.each([
    ['a chain out of reach', {}, '4. "Horror"'],
    ['a rival of a corrected answer', { confidence: 0.95 }, '2. "Ronald Shusett"'],
    ['a name from memory', {}, '1. The director of Alien is "James Cameron".'],
    ['a name from memory, without quotes', {}, '1. James Cameron'],
    ["another chain's answer", {}, '1. "Ronald Shusett"'],
    ['chatter', {}, 'I cannot help with that.'],
    ['silence', {}, ''],
  ])("keeps the graph's answer against %s", async (_name, fields, output) => {
    const answer = await reply(film('who directed Alien', fields), output);
    expect(answer).toMatchObject({ names: ['Ridley Scott'], textSource: 'graph', pieces: [] });
    expect(answer.warnings).toEqual([expect.stringMatching(/no answer that the evidence holds.*graph alone/)]);
  });

  it("keeps the graph's order of a sure answer", async () => {
    const retrieved = chainAnswer('who wrote Alien', 'Alien', [['written by', 0.9, ['Ann', 'Bo']]]);
    expect(await reply(retrieved, '1. "Bo", "Ann"')).toMatchObject({
      names: ['Ann', 'Bo'],
      text: 'The answers are Ann [1] and Bo [2].',
    });
  });

  it.each([
    'The director of Alien and Aliens is',
    'The director of Alien, not James Cameron, is',
    'The director of Alien is not',
    'The director of the director of Alien is',
    'The Alien is',
    'Alien directed',
    'The director [7] of Alien is',
  ])('does not show the sentence "%s …"', async (lead) => {
    expect((await reply(film('who directed Alien'), `1. ${lead} "Ridley Scott".`)).text).toBe(
      'The answer is Ridley Scott [1].',
    );
  });

  it.each([
    '<think>Maybe "Ridley Scott"?</think>\n2. “ronald shusett”',
    '**2.** Ronald Shusett wrote it.',
    '[2] "Ronald Shusett" wrote "Alien"',
    'It was "Ronald Shusett."',
  ])('reads the untidy reply %j', async (output) => {
    expect(await reply(film('who wrote Alien'), output)).toMatchObject({
      names: ['Ronald Shusett', "Dan O'Bannon"],
      warnings: [],
    });
  });

  it('leaves out a name beside the true ones, and says so', async () => {
    const answer = await reply(film('who directed Alien'), '1. "Ridley Scott", "James Cameron".');
    expect(answer.text).not.toContain('Cameron');
    expect(answer.warnings).toEqual([expect.stringContaining('"James Cameron"')]);
  });

  it('finishes a reply that ran out of tokens', async () => {
    expect((await reply(film('who wrote Alien'), '2. The writers of Alien are "Dan O')).names).toHaveLength(2);
  });

  it('does not call the model about a question that the graph declined', async () => {
    const generator = scripted('1.');
    await checkedReply(film('who', { abstained: true }), generator);
    expect(generator.requests).toEqual([]);
  });

  it('answers from the graph when the model fails, and rejects only when cancelled', async () => {
    const failing = (error) => () => {
      throw error;
    };
    const answer = await reply(film('who directed Alien'), failing(new FragError('model', 'It broke.')));
    expect(answer).toMatchObject({
      names: ['Ridley Scott'],
      warnings: ['It broke. This answer is read from the graph alone.'],
    });
    // An evaluation knows a failed model by these two.
    expect(answer).toMatchObject({ timings: { generate: expect.any(Number) }, trace: { generation: null } });
    await expect(reply(film('who directed Alien'), failing(cancelledError()))).rejects.toMatchObject({
      code: 'cancelled',
    });
  });
});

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

  it('labels the chain that the model chose, and nothing when it chose none', async () => {
    const label = modelLabel(await reply(film('who wrote Alien'), '2. "Ronald Shusett"'), settings);
    expect(label).toMatchObject({ chain: [{ relation: 'written by', inverse: false }], answers: [{}, {}] });
    for (const output of ['none', 'chatter']) expect(modelLabel(await reply(film('who'), output), settings)).toBeNull();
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
