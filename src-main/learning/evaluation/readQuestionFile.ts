import { basename } from 'node:path';
import { z } from 'zod';
import { maxQuestionLength } from '../../api/ask.js';
import { type StepKey, stepKey } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import type { GoldResult, Plain } from './exactness.js';
import { type JsonRecord, lineError, readJsonRecords } from './readJsonRecords.js';

export type Triple = [head: string, relation: string, tail: string];

export interface GoldQuestion {
  line: number;
  question: string;
  /** Ids or names. With none, and no `count` or `verdict`, declining is right. */
  answers: string[];
  /** For each answer that has several names, the others. */
  otherNames: Map<string, string[]>;
  /** The whole result, where it has several columns. */
  rows: Plain[][] | null;
  /** The earlier questions of the conversation, oldest first. */
  previous: string[];
  kind: string[];
  /** The answer to "how many". */
  count: number | null;
  /** The answer to a yes-or-no question. */
  verdict: boolean | null;
  topics: string[];
  hops: number | null;
  chain: StepKey[] | null;
  /** The question's own graph, as RoG's files have. */
  graph: Triple[] | null;
  /** The line as it was written. */
  fields: Record<string, unknown>;
}

export interface QuestionFileOptions {
  /** Most questions to read. Default: all. */
  limit?: number;
  /** Gives a question's `paraphrase` in its place, where it has one. */
  paraphrase?: boolean;
}

const name = z.union([z.string(), z.number(), z.object({ id: z.string() }).transform(({ id }) => id)]);
const names = z
  .union([z.array(name), name])
  .transform((value) => [value].flat().map((item) => String(item).trim()))
  .transform((list) => [...new Set(list)].filter((item) => item !== ''));
/** An item that is a list gives several names for one thing. */
const things = z
  .union([
    z.array(z.union([z.boolean().transform((truth) => [String(truth)]), names])),
    names.transform((list) => [list]),
  ])
  .transform(
    (list) => new Map(list.flatMap(([first, ...others]) => (first === undefined ? [] : [[first, others] as const]))),
  );
const rows = z
  .array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()])).min(1))
  .refine((all) => all.every((row) => row.length === all[0]!.length));
const digits = z.string().trim().regex(/^\d+$/);
const whole = z.union([z.number().int().nonnegative(), digits.transform(Number)]);
const stepText = z.string().transform((text) => ({ relation: text.replace(/^~/, ''), inverse: text.startsWith('~') }));
const chain = z.array(z.union([stepText, stepKey]));
const question = z.string().trim().min(1).max(maxQuestionLength);
// A schema would copy each of RoG's tens of millions of triples; this only looks at them.
const graph = z.custom<Triple[]>((value) => Array.isArray(value) && value.every(isTriple));

function isTriple(value: unknown): boolean {
  return Array.isArray(value) && value.length === 3 && value.every((part) => typeof part === 'string');
}

export function toGoldQuestion({ line, value: fields }: JsonRecord, path: string, paraphrase = false): GoldQuestion {
  function read<Value>(keys: string[], schema: z.ZodType<Value>, expected: string): Value | null {
    const key = keys.find((candidate) => fields[candidate] !== undefined && fields[candidate] !== null);
    if (key === undefined) return null;
    const parsed = schema.safeParse(fields[key]);
    if (!parsed.success) throw lineError(path, line, `"${key}" must be ${expected}.`);
    return parsed.data;
  }

  const text = read(
    paraphrase ? ['paraphrase', 'question'] : ['question'],
    question,
    `text of 1 to ${maxQuestionLength.toLocaleString('en')} characters`,
  );
  if (text === null) {
    const present = Object.keys(fields).filter((key) => fields[key] !== null);
    throw lineError(path, line, `"question" is missing. The line has: ${present.join(', ') || 'nothing'}.`);
  }
  const gold = read(['answers', 'answer', 'a_entity'], z.union([z.boolean(), things]), 'a list of ids or names');
  const table = read(
    ['rows'],
    rows,
    'a list of rows of equal length, each a list of texts, numbers, true, false or null',
  );
  const truth = read(['truth'], z.boolean(), 'true or false');
  const count = read(['count'], whole, 'a whole number');
  if (gold === null && count === null && table === null && truth === null) {
    throw lineError(path, line, '"answers" is missing. Write "answers": [] if the graph should have no answer.');
  }
  return {
    line,
    question: text,
    answers:
      gold instanceof Map
        ? [...gold.keys()]
        : names.parse(table?.flatMap(([first]) => (first === null ? [] : String(first))) ?? []),
    otherNames: new Map(gold instanceof Map ? [...gold].filter(([, others]) => others.length > 0) : []),
    rows: table,
    previous: read(['previous'], z.array(question), 'a list of the earlier questions') ?? [],
    kind: read(['kind'], names, 'a list of tags') ?? [],
    count,
    verdict: typeof gold === 'boolean' ? gold : truth,
    topics: read(['topic', 'topics', 'q_entity'], names, 'a list of ids or names') ?? [],
    hops: read(['hops'], whole, 'a whole number'),
    chain: read(['chain'], chain, 'a list of relations, such as ["~starred", "directed_by"]'),
    // A text only notes which graph is meant.
    graph: typeof fields.graph === 'string' ? null : read(['graph'], graph, 'a list of [head, relation, tail] triples'),
    fields,
  };
}

export function goldResult({ answers, otherNames, rows, count, verdict }: GoldQuestion): GoldResult {
  if (verdict !== null || count !== null) return { answers: verdict ?? [count] };
  return { answers: answers.map((answer) => [answer, ...(otherNames.get(answer) ?? [])]), rows };
}

/** Streams a question file, so that one whose lines carry their own graphs never has to fit in memory. */
export async function* readQuestionFile(
  path: string,
  { limit = Infinity, paraphrase }: QuestionFileOptions = {},
): AsyncGenerator<GoldQuestion> {
  let read = 0;
  for await (const record of readJsonRecords(path)) {
    if (limit === 0) return;
    // An exported label that only says what is wrong has nothing to score against.
    if ('labelId' in record.value && !['answers', 'rows', 'truth'].some((key) => key in record.value)) continue;
    // Nor has one on a follow-up, as it does not say what was asked before.
    if ('follows' in record.value) continue;
    yield toGoldQuestion(record, path, paraphrase);
    if (++read >= limit) return;
  }
  if (read === 0) throw new FragError('bad-file', `${basename(path)} holds no questions.`);
}

export async function readQuestions(path: string, options?: QuestionFileOptions): Promise<GoldQuestion[]> {
  const questions: GoldQuestion[] = [];
  for await (const gold of readQuestionFile(path, options)) questions.push(gold);
  return questions;
}
