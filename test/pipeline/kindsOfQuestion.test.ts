import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { answerQuestion } from '../../src-main/pipeline/answerQuestion.js';
import type { PipelineContext } from '../../src-main/pipeline/PipelineContext.js';
import { memorySource } from '../../src-main/store/memorySource.js';
import { ask, contextOf } from './contextOf.js';

/** Two related tables on a subject that no built-in model was trained on. */
const files = {
  'harbours.csv': `harbour_id,name,coast,depth_m
1,Tessby,North,12
2,Marnock,North,18
3,Quillon,South,7
4,Dunsall,South,9
`,
  'ferries.csv': `ferry_id,name,harbour_id,capacity,built,fuel
1,Marigold,1,300,1984,Diesel
2,Larkspur,1,120,1999,Diesel
3,Foxglove,2,650,2011,Electric
4,Sweet Briar,2,480,1988,Diesel
5,Sweet Pea,2,90,2020,Electric
6,Harebell,3,210,2004,Hydrogen
`,
};

let context: PipelineContext;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'frag-test-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  context = { ...contextOf([]), source: memorySource((await readGraphTables({ paths: [folder] })).tables) };
  rmSync(folder, { recursive: true });
});

const firstCells = ({ table }, width = 1) => table?.rows.map((row) => row.slice(0, width).join(' '));

describe('kinds of question', () => {
  test.each([
    ['How many ferries are there?', ['6']],
    ['Which ferries have a capacity over 400?', ['Foxglove', 'Sweet Briar']],
    ['diesel ferries with capacity between 100 and 350', ['Larkspur', 'Marigold']],
    ['Which ferries were built in the 1980s?', ['Marigold', 'Sweet Briar']],
    ['Which ferries are electric or hydrogen?', ['Foxglove', 'Harebell', 'Sweet Pea']],
    ['Which harbours have no ferries?', ['Dunsall']],
    ['What is the total capacity of the ferries in Tessby?', ['420']],
    ['What is the average depth of harbours?', ['11.5']],
    ['Which harbour has the most ferries?', ['Marnock']],
    ['What is the most common fuel?', ['Diesel']],
    ['Which harbours have more ferries than Tessby?', ['Marnock']],
    ['What is the oldest ferry?', ['Marigold']],
    ['Which ferry has the second largest capacity?', ['Sweet Briar']],
    ['Which harbours have at least 2 ferries?', ['Marnock', 'Tessby']],
    ['Which harbours are deeper than Dunsall?', ['Marnock', 'Tessby']],
    ['Which ferries have a capacity above the average?', ['Foxglove', 'Sweet Briar']],
    ['Which ferries have "Sweet" in their name?', ['Sweet Briar', 'Sweet Pea']],
    ['Which harbours have a depth over 40 feet?', ['Marnock']],
    ['What percentage of ferries are diesel?', ['50']],
    ['How much deeper is Marnock than Quillon?', ['11']],
    ['Is Marnock deeper than Tessby?', ['true']],
    ['Is Foxglove a diesel ferry?', ['false']],
  ])('%s', async (question, expected) => {
    const answer = await ask(context, question);
    expect(firstCells(answer)?.sort(), answer.reading?.text).toEqual(expected);
  });

  test('keeps the order of the first few', async () =>
    expect(firstCells(await ask(context, 'top 3 ferries by capacity'))).toEqual([
      'Foxglove',
      'Sweet Briar',
      'Marigold',
    ]));

  test.each([
    ['How many ferries are there for each fuel?', ['Diesel 3', 'Electric 2', 'Hydrogen 1']],
    ['What is the deepest harbour on each coast?', ['Dunsall South', 'Marnock North']],
    ['Give the capacity and fuel of Harebell.', ['210 Hydrogen']],
  ])('%s', async (question, expected) => {
    const answer = await ask(context, question);
    expect(firstCells(answer, 2)?.sort(), answer.reading?.text).toEqual(expected);
  });

  test.each([
    ['Tell me about Marigold', 'describe'],
    ['How are Marigold and Larkspur related?', 'connect'],
    ['What is in this graph?', 'outline'],
  ])('%s', async (question, kind) => expect((await ask(context, question)).reading!.plan.kind).toBe(kind));
});

describe('a follow-up', () => {
  test.each([
    [['What is the capacity of Marigold?', 'and its fuel?'], ['Diesel']],
    [['What is the capacity of Marigold?', 'what about Foxglove?'], ['650']],
    [
      ['Which ferries are in Marnock?', 'only those built after 2000'],
      ['Foxglove', 'Sweet Pea'],
    ],
    [['Which ferries are in Marnock?', 'how many is that?'], ['3']],
    [['Which ferries are in Marnock?', 'How many harbours are there?'], ['4']],
  ])('%j', async ([first, question], expected) => {
    const previous = { question: first!, plan: (await ask(context, first!)).reading!.plan };
    const answer = await answerQuestion({ question: question!, preset: 'default', route: 'auto', previous }, context);
    expect(firstCells(answer)?.sort(), answer.reading?.text).toEqual(expected);
  });
});

describe('it never answers a different question', () => {
  test.each([
    ['drops a qualifier', 'Which refurbished ferries are in Marnock?', '“refurbished”'],
    ['swaps a property', 'Which harbour has the largest population?', '“population”'],
    ['guesses a property', 'What is the tonnage of Marigold?', '“tonnage”'],
    ['takes an amount for a link', 'population of Marnock', '“population”'],
    ['has nothing to point to', 'What is its capacity?', 'points back'],
  ])('so it declines where it %s', async (_, question, words) =>
    expect((await ask(context, question)).abstention).toMatchObject({
      cause: 'not-understood',
      message: expect.stringContaining(words),
    }),
  );

  test('says which name it took a misspelt one for, and is not sure', async () => {
    const { warnings, confidence, text } = await ask(context, 'What is the capacity of Foxglvoe?');
    expect(text).toBe('650');
    expect(warnings).toEqual([expect.stringContaining('“Foxglove”')]);
    expect(confidence).toBeLessThan(0.8);
  });

  test('walks a relation only as the grammar has it', async () => {
    const firms = contextOf([
      ['Alder Works', 'acquired', 'Birch Mill'],
      ['Cedar Foods', 'acquired', 'Dogwood Farms'],
    ]);
    expect((await ask(firms, 'Who acquired Birch Mill?')).text).toBe('Alder Works');
    expect((await ask(firms, 'Who acquired Alder Works?')).abstained).toBe(true);
  });

  test('keeps a name whole, though its words are names too', async () => {
    const films = contextOf([
      ['Grace Kelly', 'born in', 'Tessby'],
      ['Grace', 'born in', 'Marnock'],
      ['Kelly', 'born in', 'Marnock'],
    ]);
    expect((await ask(films, 'Where was Grace Kelly born?')).text).toBe('Tessby');
  });
});
