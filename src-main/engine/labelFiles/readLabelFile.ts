import { basename } from 'node:path';
import { z } from 'zod';
import { questionText } from '../../api/ask.js';
import { stepKey } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import { labelContent } from '../../api/learning.js';
import { type JsonRecord, lineError, readJsonRecords } from '../../learning/evaluation/readJsonRecords.js';
import { toGoldQuestion } from '../../learning/evaluation/readQuestionFile.js';
import type { IncomingLabel } from '../../store/userData/Labels.js';
import { describeIssue } from '../describeIssue.js';

const ids = z.array(z.string()).optional();
const stepText = z.string().transform((text) => ({ relation: text.replace(/^~/, ''), inverse: text.startsWith('~') }));
const steps = z.array(z.union([stepText, stepKey])).optional();
const textsById = z
  .custom<Record<string, string>>((value) => typeof value === 'object' && value !== null)
  .transform((record) => new Map(Object.entries(record)))
  .pipe(z.map(z.string(), z.string()))
  .optional();

const exportedLine = labelContent
  .pick({
    source: true,
    verdict: true,
    route: true,
    hops: true,
    answerId: true,
    rows: true,
    truth: true,
    plan: true,
    follows: true,
  })
  .extend({
    question: questionText,
    answers: ids,
    wrongAnswers: ids,
    topic: ids,
    chain: steps,
    wrongChain: steps,
    wrongRows: labelContent.shape.rows,
    wrongTruth: labelContent.shape.truth,
    wrongPlan: labelContent.shape.plan,
    answerNames: textsById,
    topicNames: textsById,
    mentions: textsById,
    labelId: z.string().min(1).optional(),
    createdAt: z.string().optional(),
  });

const wrongKeys = ['wrongAnswers', 'wrongChain', 'wrongRows', 'wrongTruth', 'wrongPlan'];

/** A line that calls something wrong must never be read as gold, even if it was written by hand. */
function isExported({ value }: JsonRecord): boolean {
  return ['labelId', 'plan', ...wrongKeys].some((key) => key in value) || (value.verdict ?? 'right') !== 'right';
}

function fromExport({ line, value }: JsonRecord, path: string): IncomingLabel {
  const statesWrong = wrongKeys.some((key) => key in value);
  const fields = Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null));
  const { data, error } = exportedLine.safeParse(
    { verdict: statesWrong ? 'wrong' : 'right', ...fields },
    { error: describeIssue },
  );
  if (!data) throw lineError(path, line, error.issues[0]!.message);
  const { question, source, verdict, route, hops, answerId, createdAt, answerNames, topicNames, mentions } = data;
  const judged = <Value>(right: Value, wrong: Value): Value => (verdict === 'right' ? right : (wrong ?? right));
  const answers = judged(data.answers, data.wrongAnswers);
  return {
    ...{ question, source, verdict, route, hops, answerId, createdAt, id: data.labelId },
    answers: answers?.map((id) => ({ id, name: answerNames?.get(id) })),
    chain: judged(data.chain, data.wrongChain),
    rows: judged(data.rows, data.wrongRows),
    truth: judged(data.truth, data.wrongTruth),
    plan: judged(data.plan, data.wrongPlan),
    follows: data.follows,
    topics: data.topic?.map((id) => ({ id, name: topicNames?.get(id), mention: mentions?.get(id) })),
  };
}

function fromQuestion(record: JsonRecord, path: string): IncomingLabel {
  const gold = toGoldQuestion(record, path);
  // A count or a yes names no entities, and an empty list would teach the app to decline.
  const unlisted = gold.answers.length === 0 && (gold.count !== null || gold.verdict !== null);
  return {
    question: gold.question,
    source: gold.fields.source === 'model' ? 'model' : 'person',
    verdict: 'right',
    answers: unlisted ? undefined : gold.answers.map((id) => ({ id })),
    rows: gold.rows ?? (gold.count === null ? undefined : [[gold.count]]),
    truth: gold.verdict ?? undefined,
    chain: gold.chain ?? undefined,
    topics: gold.topics.length > 0 ? gold.topics.map((id) => ({ id })) : undefined,
    route: labelContent.shape.route.safeParse(gold.fields.route).data,
    hops: gold.hops ?? undefined,
  };
}

/** Reads a question file or an export whole, so that a bad line is reported before anything is stored. */
export async function readLabelFile(path: string, limit = Infinity, signal?: AbortSignal): Promise<IncomingLabel[]> {
  const labels: IncomingLabel[] = [];
  for await (const record of readJsonRecords(path)) {
    signal?.throwIfAborted();
    if (limit === 0) return [];
    // "And its currency?" means nothing on its own, so it would teach something false.
    if (Array.isArray(record.value.previous) && record.value.previous.length > 0) continue;
    if (labels.push(isExported(record) ? fromExport(record, path) : fromQuestion(record, path)) >= limit) break;
  }
  if (labels.length === 0)
    throw new FragError('bad-file', `${basename(path)} holds no questions that stand on their own.`);
  return labels;
}
