import { z } from 'zod';
import type { Answer, AnswerEntry, Table } from '../../api/answer.js';
import { count, share } from '../../api/common.js';
import { type FactGroup, neighbour } from '../../api/explore.js';
import { answerCaveats, sureEnough } from '../answerCaveats.js';

// A model pays for every token that it reads, so these are far smaller than the contract's own results.

const named = z.object({ id: z.string(), name: z.string() });
const citedEntity = named.extend({ cites: z.array(count).describe('The numbers of the paths that prove it.') });
const numberedPaths = z.array(z.object({ number: count, text: z.string() }));

const shortTable = z.object({
  columns: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()]))),
  rowCount: count.describe('How many rows there are, which may be more than are listed.'),
});
const cypher = z.string().describe('The reading as a query, which can be changed and passed to `query`.');

const common = {
  graph: z.string(),
  abstained: z.boolean().describe('True when the graph does not seem to hold the answer.'),
  entities: z
    .array(named.extend({ alternatives: z.array(named.extend({ description: z.string() })) }))
    .describe('What the question was taken to be about. Pin an alternative with `entities` if that is wrong.'),
  paths: numberedPaths,
  warnings: z.array(z.string()),
};

export const citedAnswer = z.object({
  text: z.string(),
  answers: z.array(citedEntity),
  answerCount: count.describe('How many answers there are, which may be more than are listed.'),
  count: z.number().nullable().describe('The answer to "how many".'),
  verdict: z.boolean().nullable().describe('The answer to a yes-or-no question.'),
  confidence: share.nullable(),
  table: shortTable.nullable().describe('The whole result, where it has several columns.'),
  reading: z
    .object({ text: z.string(), cypher, unused: z.array(z.string()).describe('Words that it takes no account of.') })
    .nullable()
    .describe('How the question was understood. Check that it is what was asked.'),
  rivals: z
    .array(shortTable.extend({ text: z.string(), cypher, chance: share }))
    .describe('Other readings, when in doubt.'),
  ...common,
});

export const evidence = z.object({
  readings: z
    .array(
      z.object({
        text: z.string(),
        cypher: cypher.optional(),
        score: share,
        answerCount: count,
        answers: z.array(citedEntity),
      }),
    )
    .describe('Ways to read the question, best first. Only the first has paths.'),
  ...common,
});

export const factList = z.array(
  z.object({
    relation: z.string().describe('Its id, after a ~ when the entity is the object. Pass it as `relation` for more.'),
    name: z.string(),
    inverse: z.boolean().describe('True when each value is the subject, and the entity the object.'),
    total: count,
    values: z.array(named.extend({ edges: neighbour.shape.edges.describe('The properties of each edge to it.') })),
  }),
);

const pathsForEachAnswer = 2;
const rowsForEachRival = 3;

function cite(entries: AnswerEntry[], limit: number): z.infer<typeof citedEntity>[] {
  return entries
    .slice(0, limit)
    .map(({ id, name, paths }) => ({ id, name, cites: paths.slice(0, pathsForEachAnswer).map((index) => index + 1) }));
}

function firstRows({ columns, rows, rowCount, types }: Table, limit: number): z.infer<typeof shortTable> {
  const titles = columns.map((title, at) => (types[at]!.unit ? `${title} (${types[at]!.unit})` : title));
  return { columns: titles, rows: rows.slice(0, limit), rowCount };
}

function commonPart(answer: Answer, numbers: number[]): z.infer<z.ZodObject<typeof common>> {
  return {
    graph: answer.graph,
    abstained: answer.abstained,
    entities: answer.entities.map(({ id, name, alternatives }) => ({
      id,
      name,
      alternatives: alternatives.slice(0, 3).map(({ id, name, description }) => ({ id, name, description })),
    })),
    paths: [...new Set(numbers)]
      .sort((a, b) => a - b)
      .map((number) => ({ number, text: answer.paths[number - 1]!.text })),
    warnings: answerCaveats(answer),
  };
}

export function toCitedAnswer(answer: Answer, limit: number): z.infer<typeof citedAnswer> {
  const { text, answerCount, count, verdict, confidence, citations, textSource } = answer;
  const answers = cite(answer.answers, limit);
  const inText = textSource === 'llm' ? citations.map((index) => index + 1) : [];
  const numbers = [...inText, ...answers.flatMap(({ cites }) => cites)];
  const { table, reading, rivals = [] } = answer;
  return {
    ...{ text, answers, answerCount, count, verdict, confidence },
    table: table && table.columns.length > 1 ? firstRows(table, limit) : null,
    reading: reading ? { text: reading.text, cypher: reading.cypher, unused: reading.unused } : null,
    rivals: (!answer.abstained && (confidence ?? 1) >= sureEnough ? [] : rivals).map((rival) => ({
      text: rival.reading.text,
      cypher: rival.reading.cypher,
      chance: rival.chance,
      ...firstRows(rival.table, rowsForEachRival),
    })),
    ...commonPart(answer, numbers),
  };
}

export function toEvidence(answer: Answer, limit: number): z.infer<typeof evidence> {
  const { reading, rivals = [], answerCount, confidence } = answer;
  const own =
    reading && !answer.abstained
      ? [
          {
            text: reading.text,
            cypher: reading.cypher,
            score: confidence ?? 1,
            answerCount,
            answers: cite(answer.answers, limit),
          },
        ]
      : [];
  const others = rivals.map(({ reading: { text, cypher }, chance, table }) => ({
    text,
    cypher,
    score: chance,
    answerCount: table.rowCount,
    answers: table.rows
      .slice(0, limit)
      .map(([first], row) => ({ id: table.sources[row]![0] ?? String(first), name: String(first), cites: [] })),
  }));
  const readings = [...own, ...others];
  const numbers =
    readings.length > 0
      ? readings.flatMap(({ answers }) => answers.flatMap(({ cites }) => cites))
      : answer.paths.map((_, index) => index + 1);
  return { readings, ...commonPart(answer, numbers) };
}

export function toFactList(groups: FactGroup[]): z.infer<typeof factList> {
  return groups.map(({ step, total, neighbours }) => ({
    relation: (step.inverse ? '~' : '') + step.relation,
    name: step.name,
    inverse: step.inverse,
    total,
    values: neighbours.map(({ id, name, edges }) => ({ id, name, ...(edges && { edges }) })),
  }));
}
