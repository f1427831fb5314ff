import { describe, expect, test } from 'vitest';
import { graphAnswer } from '../../src-main/api/answer.js';
import { suggestQuestions } from '../../src-main/pipeline/suggestQuestions.js';
import { ask, contextOf, namesFor, valley } from './contextOf.js';

const context = contextOf(valley);

describe('on a graph that no model has seen', () => {
  test.each([
    ['Who built Kettle Bridge?', ['Brask Works']],
    ['What did Ostrava Steel build?', ['The Long Way']],
    ['Which towns does the Orla flow through?', ['Marnock', 'Tessby']],
    ['What is Venn a tributary of?', ['Orla']],
    ["What is the capital of Tessby's county?", ['Marnock']],
    ['Who built the bridges that cross the Venn?', ['Brask Works']],
    ['Who is the inspector of Kettle Bridge?', ['Norvik Surveys']],
    ['Which bridges were built by Brask Works and cross the Orla?', ['Kettle Bridge', 'Pont Émeraude']],
    ['Which towns have the same county as Tessby?', ['Marnock']],
    ['What is the oldest bridge that crosses the Orla?', ['Kettle Bridge']],
    ['Which bridge built by Brask Works has the fewest arches?', ['Sallow Bridge']],
    ['Which bridges built by Brask Works opened after 1899?', ['Pont Émeraude']],
    ['When was the tributary of the Orla dammed?', ['1931']],
    ['What is the population of Quillon?', ['930']],
    ['Who is the shipbuilder of Kettle Bridge?', ['Brask Works']],
    ['Which bridges were not built by Brask Works?', ['The Long Way']],
    ['Which bridges don’t cross the Orla?', ['Sallow Bridge']],
    ['Which rivers flow through Tessby or Quillon?', ['Orla', 'Venn']],
  ])('%s', async (question, expected) => {
    expect(await namesFor(context, question)).toEqual(expected);
  });

  test('counts things, but reads a number that the graph stores', async () => {
    expect(await ask(context, 'How many bridges cross the Orla?')).toMatchObject({ kind: 'count', count: 3 });
    expect(await ask(context, 'How many arches does The Long Way have?')).toMatchObject({ count: 9, text: '9' });
  });

  test('says yes only for the relation that was asked', async () => {
    expect(await ask(context, 'Is Marnock the capital of Harrowmere?')).toMatchObject({
      kind: 'yes-no',
      verdict: true,
    });
    expect(await ask(context, 'Is Tessby the capital of Harrowmere?')).toMatchObject({ verdict: false, answers: [] });
  });

  test('proves an answer from each entity, and fits the contract', async () => {
    const answer = graphAnswer.parse(await ask(context, 'Which bridge was built by Brask Works and crosses the Venn?'));
    expect(answer.answers[0]!.paths.map((index) => answer.paths[index]!.text).sort()).toEqual([
      'Brask Works ←built_by— Sallow Bridge',
      'Venn ←crosses— Sallow Bridge',
    ]);
    expect(answer.entities.map(({ mention }) => mention?.text)).toEqual(['Brask Works', 'Venn']);
    expect(answer.trace.stages.map(({ stage }) => stage)).toEqual([
      'link',
      'extract',
      'route',
      'search',
      'rank',
      'run',
    ]);
  });

  test('reads a relation’s name of several words as one hop', async () => {
    const ships = contextOf([
      ['Marigold', 'sister_ship', 'Larkspur'],
      ['Larkspur', 'port_of_registry', 'Tessby'],
      ['Foxglove', 'port_of_registry', 'Tessby'],
    ]);
    expect(await namesFor(ships, "Marigold's sister ship's port of registry?")).toEqual(['Tessby']);
  });

  test('follows an untyped edge both ways', async () => {
    const friends = contextOf([
      ['Tessby', 'related to', 'Marnock'],
      ['Quillon', 'related to', 'Tessby'],
    ]);
    expect(await namesFor(friends, 'What is related to Tessby?')).toEqual(['Marnock', 'Quillon']);
  });

  test('suggests only questions that it answers', async () => {
    const suggestions = await suggestQuestions(context, 4);
    expect(suggestions).toHaveLength(4);
    for (const { question } of suggestions) expect((await ask(context, question)).answers).not.toEqual([]);
  });
});

describe('declining', () => {
  test.each([
    ['others have the fact', 'What is the capital of Dunsall?', 'not-in-graph', 'the capital of Dunsall'],
    ['the graph has no such relation', 'Who is the mayor of Marnock?', 'not-understood', '“mayor”'],
    ['the last hop is missing', "What is the capital of Quillon's county?", 'not-in-graph', 'county of Quillon'],
    ['the entity is missing', 'Who built Zorvath Viaduct?', 'unknown-name', '“Zorvath Viaduct”'],
    ['only part of the name is there', 'Who built Kettle Bridge 2?', 'unknown-name', '“Kettle Bridge 2”'],
    [
      'two entities never meet',
      'What was built by Ostrava Steel and inspected by Norvik Surveys?',
      'not-in-graph',
      'Norvik Surveys',
    ],
  ])('when %s', async (_, question, cause, words) => {
    const { abstention, answers } = await ask(context, question);
    expect(answers).toEqual([]);
    expect(abstention).toMatchObject({ cause, message: expect.stringContaining(words) });
  });

  test('does not take a name, or a relation’s name, for a negation', async () => {
    const odd = contextOf([
      ['Never Again', 'built_by', 'Brask Works'],
      ['Kettle Bridge', 'not_open_to', 'Lorries'],
    ]);
    expect(await namesFor(odd, 'Who built Never Again?')).toEqual(['Brask Works']);
    expect(await namesFor(odd, 'What is Kettle Bridge not open to?')).toEqual(['Lorries']);
  });

  test('lists the relations that the entity does have', async () => {
    const { abstention } = await ask(context, 'Who is the mayor of Quillon?');
    expect(abstention!.relations.map(({ relation }) => relation).sort()).toEqual([
      'county',
      'flows_through',
      'population',
    ]);
  });
});

describe('a hub', () => {
  const hub = contextOf(Array.from({ length: 6000 }, (_, index) => [`Cottage ${index}x`, 'county', 'Harrowmere']));
  const question = 'What has Harrowmere as its county?';

  test('gives the exact count, a first page, and the bound that cut it', async () => {
    const answer = await ask(hub, question);
    expect([answer.answerCount, answer.answers.length]).toEqual([6000, 100]);
    expect(answer.trace.stages.at(-1)!.cutBy).toBe('at most 5,000 rows');
  });

  test('gives every answer with its path when the bound allows', async () => {
    const settings = { ...hub.settings, default: { ...hub.settings.default, maxAnswers: 6000 } };
    const { answers, paths } = await ask({ ...hub, settings }, question);
    expect(new Set(answers.map((answer) => paths[answer.paths[0]!]!.nodes.at(-1)!.id)).size).toBe(6000);
  });

  test('stops when cancelled', async () => {
    await expect(ask({ ...hub, cancellation: AbortSignal.abort() }, question)).rejects.toThrow(/abort/i);
  });
});
