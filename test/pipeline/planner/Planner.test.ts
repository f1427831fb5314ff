import { beforeEach, describe, expect, test } from 'vitest';
import { graphAnswer } from '../../../src-main/api/answer.js';
import { cancelledError, FragError } from '../../../src-main/api/FragError.js';
import { answerGivenPlan } from '../../../src-main/engine/worker/answerGivenPlan.js';
import { modelLabel } from '../../../src-main/pipeline/generation/selfFeedback.js';
import { needsPlanner } from '../../../src-main/pipeline/planner/Planner.js';
import { trialQuestions } from '../../../src-main/pipeline/planner/trial.js';
import { declined, notUnderstood } from '../../../src-main/pipeline/reply/declines.js';
import { noAnswer } from '../../../src-main/pipeline/reply/Outcome.js';
import { contextOf } from '../contextOf.js';
import { scripted } from '../generation/scripted.js';
import { contextOfFile, improve, ports } from './graphs.js';

const deepest = 'MATCH (a:Port) RETURN a ORDER BY a.depth DESC LIMIT 1';
const shallowest = 'MATCH (a:Port) RETURN a ORDER BY a.depth LIMIT 1';
let context, unsure, stumped;
beforeEach(async () => {
  context ??= await contextOfFile('ports.cypher', ports);
  unsure = {
    ...(await answerGivenPlan({ cypher: shallowest, question: 'Welcher Hafen ist am tiefsten?' }, context)),
    confidence: 0.6,
  };
  stumped = { ...unsure, ...noAnswer, ...declined(notUnderstood(['Hafen'], [])) };
});

async function withReply(own, output, using = context) {
  const answer = graphAnswer.parse(await improve(own, typeof output === 'string' ? scripted(output) : output, using));
  return { ...answer, names: answer.answers.map(({ name }) => name), outcome: answer.trace.generation?.outcome };
}

test('a model is asked when the app is unsure or declines, and never about a correction', () => {
  const corrected = { ...stumped, trace: { stages: [{ method: 'your correction' }] } };
  const answers = [unsure, stumped, { ...unsure, confidence: 0.8 }, corrected];
  expect(answers.map((answer) => needsPlanner(answer, context.settings.generation))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

describe("a model's plan", () => {
  test('answers from the graph, is marked, and leaves the first reading as a rival', async () => {
    const generator = scripted(deepest);
    const answer = await withReply(unsure, generator);
    expect(answer).toMatchObject({
      names: ['Aden'],
      outcome: 'planned',
      textSource: 'graph',
      confidence: null,
      warnings: [],
    });
    expect(answer.reading.plannedBy).toBe('scripted');
    expect(answer.paths[0].text).toBe('Aden —depth→ 16');
    expect(answer.rivals).toMatchObject([{ chance: 0.6, table: { rows: [['Cork']] } }]);
    expect(generator.requests).toHaveLength(1);
    expect(modelLabel(answer, context.settings)).toMatchObject({ source: 'model', plan: answer.reading.plan });
  });

  test.each([
    deepest,
    `\`\`\`cypher\n${deepest};\n\`\`\``,
    `Here it is:\n\`\`\`\n${deepest}\n\`\`\`\nDone.`,
    `Cypher: ${deepest}`,
  ])('replaces a decline, written as %j', async (output) => {
    expect(await withReply(stumped, output)).toMatchObject({ names: ['Aden'], abstained: false, abstention: null });
  });

  test.each(['READING 1', 'Reading [1].', shallowest])(
    "that agrees, as %j does, leaves the app's answer",
    async (output) => {
      const answer = await withReply(unsure, output);
      expect(answer).toMatchObject({ names: ['Cork'], outcome: 'agreed', confidence: 0.6, reading: unsure.reading });
    },
  );

  test('that leaves out a name of the question says so', async () => {
    const gull = { id: 'gull', name: 'Gull', description: '', score: 1, pinned: false, alternatives: [] };
    const own = { ...stumped, entities: [{ ...gull, mention: { text: 'Gull', start: 0, end: 4 } }] };
    expect(await withReply(own, deepest)).toMatchObject({
      reading: { unused: ['Gull'] },
      entities: [],
      warnings: [expect.stringContaining('Gull')],
    });
  });

  test.each(['MISSING: tonnage', "MATCH (a:Port {name: 'Oslo'}) RETURN a"])(
    'may decline with %j, within the setting',
    async (output) => {
      const answer = await withReply(unsure, output);
      expect(answer).toMatchObject({
        abstained: true,
        names: [],
        table: null,
        text: expect.stringMatching(/tonnage|Oslo/),
      });
      expect(answer.rivals).toMatchObject([{ reading: unsure.reading }]);
      expect(modelLabel(answer, context.settings)).toBeNull();
      const settings = { ...context.settings, generation: { ...context.settings.generation, mayDeclineBelow: 0.5 } };
      expect(await withReply(unsure, output, { ...context, settings })).toMatchObject({
        names: ['Cork'],
        warnings: [answer.text],
      });
    },
  );

  test('is refused if it was cut off, though its start is valid', async () => {
    const generator = scripted('MATCH (a:Port) RETURN a');
    const cut = { ...generator, generate: async (request) => ({ ...(await generator.generate(request)), cut: true }) };
    expect(await withReply(unsure, cut)).toMatchObject({
      names: ['Cork'],
      outcome: 'refused',
      warnings: [expect.stringMatching(/cut off after 256/)],
    });
  });
});

test.each([
  '',
  'The deepest port is Zanzibar.',
  'ANSWER: Zanzibar [1].',
  'READING 2',
  'MATCH (a:Port) RETURN a.tonnage',
  "RETURN 'Zanzibar'",
  "MATCH (a:Port) RETURN 'Zanzibar'",
  'MATCH (a:Port) RETURN a, 40 + 2 LIMIT 1',
  "MATCH (a:Port) RETURN max('Zanzibar')",
  'MATCH (a) DETACH DELETE a',
  'MATCH (a:Port) SET a.depth = 0 RETURN a',
  "CREATE (a:Port {name: 'Zanzibar'}) RETURN a",
  'MATCH (a:Port) RETURN a; MATCH (a) DELETE a',
  'MATCH (a:Port) CALL { MERGE (b:Port) } RETURN a',
  "LOAD CSV FROM 'file:///notes.csv' AS row RETURN row",
  "COPY (MATCH (a) RETURN a) TO 'out.csv'",
  "ATTACH 'other' AS other",
  'USE other MATCH (a) RETURN a',
  'CALL show_tables()',
])('whatever a name talks a model into, the reply %j changes nothing', async (output) => {
  const answer = await withReply(unsure, output);
  expect(answer).toMatchObject({
    names: ['Cork'],
    outcome: 'refused',
    warnings: [expect.stringMatching(/was not used/)],
  });
  expect(modelLabel(answer, context.settings)).toBeNull();
});

test("a failing model leaves the app's answer, and only cancelling rejects", async () => {
  const failing = (error) =>
    scripted(() => {
      throw error;
    });
  expect(await withReply(unsure, failing(new FragError('model', 'It broke.')))).toMatchObject({
    names: ['Cork'],
    warnings: ['It broke. This answer is read from the graph alone.'],
    trace: { generation: null },
  });
  await expect(withReply(unsure, failing(cancelledError()))).rejects.toMatchObject({ code: 'cancelled' });
  expect((await withReply(unsure, scripted(deepest, 20))).warnings).toEqual([expect.stringMatching(/do not fit/)]);
});

describe('a model that writes under a grammar', () => {
  const solutions = [
    "MATCH (a:Company {name: 'Alder Lines'})<-[:owned_by]-(b:Boat)-[:moored_in]->(c:Harbour {name: 'Aden'}) RETURN count(b)",
    'MATCH (a:Harbour) WHERE NOT EXISTS { (a)<-[:moored_in]-(x:Boat) } RETURN a',
    'MATCH (a:Boat)-[:owned_by]->(b:Company) RETURN b.name, count(*) ORDER BY count(*) LIMIT 1',
  ];
  const knowing = (known: number[]) => ({
    ...scripted(({ prompt }) => {
      const at = trialQuestions.findIndex(({ question }) => prompt.user.endsWith(question));
      return at < 0 ? deepest : known.includes(at) ? solutions[at] : 'MATCH (a:Boat) RETURN a';
    }),
    obeysGrammar: true,
  });

  test.each([[[0, 1]], [[0, 2]], [[1, 2]]])(
    'is heard once it has passed its trial, with questions %j',
    async (known) => {
      const generator = knowing(known);
      expect((await withReply(unsure, generator)).names).toEqual(['Aden']);
      const calls = generator.requests.length;
      await withReply(unsure, generator);
      expect(generator.requests).toHaveLength(calls + 1);
    },
  );

  test('only offers its plan if it fails', async () => {
    expect(await withReply(unsure, knowing([0]))).toMatchObject({
      names: ['Cork'],
      outcome: 'unheard',
      rivals: [{ reading: { plannedBy: 'scripted' }, table: { rows: [['Aden']] } }],
      warnings: [expect.stringMatching(/failed its trial/)],
    });
  });
});

describe('where facts are sentences', () => {
  const tale = contextOf([
    ['Orla', 'description', '"Orla floods the lower valley every spring. It was dammed in 1931 to feed the mills."'],
    ['Venn', 'description', '"Venn dries up in summer because farms draw off most of its water."'],
  ]);
  const why = (output, question = 'Why was the Orla dammed?') => withReply({ ...stumped, question }, output, tale);

  test('it answers from them, with citations', async () => {
    const answer = await why('ANSWER: Orla was dammed in 1931 to feed mills [1]. It is lovely.');
    expect(answer).toMatchObject({
      text: 'Orla was dammed in 1931 to feed mills [1].',
      textSource: 'llm',
      abstained: false,
      citations: [0],
      warnings: [],
    });
    expect(answer.paths).toMatchObject([{ text: 'Orla —description→ It was dammed in 1931 to feed the mills.' }]);
  });

  test('it finds them by their words when the question names nothing', async () => {
    expect((await why('ANSWER: Farms draw off water [1].', 'what do farms do')).paths[0].nodes[0].name).toBe('Venn');
  });

  test.each([
    'It was dammed in 1932',
    'It was dammed by Zanzibar to feed the mills',
    'It was not dammed to feed mills',
    'It was dammed for swimming and boating',
  ])('it quotes the source in place of "%s"', async (claim) => {
    expect(await why(`ANSWER: ${claim} [1].`)).toMatchObject({
      text: '“It was dammed in 1931 to feed the mills” [1].',
      warnings: [expect.stringMatching(/said more/)],
    });
  });
});
