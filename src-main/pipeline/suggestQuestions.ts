import type { GraphAnswer, Table } from '../api/answer.js';
import { type Suggestion, suggestionKinds } from '../api/ask.js';
import { samePart } from '../plan/walkPlan.js';
import { answerQuestion } from './answerQuestion.js';
import type { PipelineContext } from './PipelineContext.js';
import { answerWithPlan } from './reply/answerWithPlan.js';
import { type Draft, draftSuggestions } from './suggest/draftSuggestions.js';

const spareTries = 24;
const leastConfidence = 0.5;

/**
 * Questions written from the schema, of as many kinds and about as many things as there is room for.
 * Each is asked first, and kept only if it gets the answer of the plan that it was written from.
 */
export async function suggestQuestions(context: PipelineContext, limit: number): Promise<Suggestion[]> {
  const drafts = draftSuggestions(await context.source.schema());
  const kept: Draft[] = [];
  const failed: Draft[] = [];
  const staleness = ({ kind, about }: Draft): number =>
    kept.filter((other) => other.kind === kind).length * 20 +
    failed.filter((other) => other.kind === kind).length * 3 +
    [...kept, ...failed].flatMap((other) => other.about).filter((id) => about.slice(1).includes(id)).length * 1.5 +
    kept.filter((other) => other.about[0] === about[0]).length * 0.3 +
    suggestionKinds.indexOf(kind);
  while (kept.length < limit && failed.length < spareTries && drafts.length > 0) {
    const scores = drafts.map(staleness);
    const [draft] = drafts.splice(scores.indexOf(Math.min(...scores)), 1) as [Draft];
    if (kept.some(({ question }) => question === draft.question)) continue;
    ((await isAnswered(draft, context)) ? kept : failed).push(draft);
  }
  return kept.map(({ question, hops, kind }) => ({ question, hops, kind }));
}

async function isAnswered({ question, plan }: Draft, context: PipelineContext): Promise<boolean> {
  const { fields } = await answerWithPlan(plan, context.source, context.settings, context.cancellation);
  const meant = fields.table;
  if (!meant || fields.warnings.length > 0 || !meant.rows.some(([cell]) => cell !== null && cell !== 0)) return false;
  const answer = await answerQuestion({ question, preset: 'default', route: 'auto' }, context);
  if (answer.abstained || (answer.confidence ?? 0) < leastConfidence) return false;
  return plan.kind === 'query' ? holdsTable(answer, meant) : samePart(answer.reading?.plan, plan);
}

/** The answer may have more columns, and rows in another order. A group of things with no value does not count. */
function holdsTable(answer: GraphAnswer, meant: Table): boolean {
  const given =
    answer.table?.rows ?? (answer.count === null ? answer.answers.map(({ name }) => [name]) : [[answer.count]]);
  const rowsOf = (rows: Table['rows'], columns: number[]): string => {
    const known = rows.map((row) => columns.map((column) => row[column])).filter((row) => !row.includes(null));
    return [...new Set(known.map((row) => JSON.stringify(row)))].sort().join();
  };
  const own = [...meant.columns.keys()];
  const places = own.map(
    (column) => given[0]?.findIndex((_, at) => rowsOf(given, [at]) === rowsOf(meant.rows, [column])) ?? -1,
  );
  return !places.includes(-1) && rowsOf(given, places) === rowsOf(meant.rows, own);
}
