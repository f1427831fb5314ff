import type { GraphAnswer } from '../../api/answer.js';
import type { Progress } from '../../api/common.js';
import type { EvalRun, EvalVariant, QuestionResult } from '../../api/evaluation.js';
import { FragError } from '../../api/FragError.js';
import type { Plan } from '../../api/plan.js';
import type { Cancellation } from '../../graph/GraphSource.js';
import { scoreExactness } from './exactness.js';
import { goldHops } from './goldHops.js';
import { type GoldQuestion, goldResult, type Triple } from './readQuestionFile.js';
import { scoreAnswer } from './scoreAnswer.js';
import { summarise, summariseBy } from './summarise.js';

/** All that the pipeline is told: never the answers, the hops or the chain. */
export interface EvalQuestion {
  question: string;
  /** The gold topics, when the run asks for them. */
  entities?: string[];
  /** The question's own graph, to be asked in place of a stored one. */
  graph?: Triple[];
  /** The question before it in the conversation, as the pipeline itself read it. */
  previous?: { question: string; plan: Plan };
}

export type Ask = (question: EvalQuestion) => Promise<GraphAnswer>;

export interface EvaluationOptions {
  variant: EvalVariant;
  goldTopics: boolean;
  /** The number of questions, for progress. */
  total?: number;
  cancellation?: Cancellation;
  onProgress?: (progress: Progress) => void;
}

const answersListed = 10;

function toEvalQuestion({ question, topics, graph }: GoldQuestion, goldTopics: boolean): EvalQuestion {
  if (!goldTopics || topics.length === 0) return { question, ...(graph && { graph }) };
  // Some of RoG's graphs lack one of their question's entities, and the others are still worth searching from.
  const present = topics.filter((topic) => graph?.some(([head, , tail]) => head === topic || tail === topic));
  return { question, entities: present.length > 0 ? present : topics, ...(graph && { graph }) };
}

/** A gold topic that the graph lacks is one miss, and no reason to lose the run. */
async function askOrMiss(ask: Ask, asked: EvalQuestion): Promise<GraphAnswer | null> {
  try {
    return await ask(asked);
  } catch (error) {
    if (asked.entities && error instanceof FragError && error.code === 'not-found') return null;
    throw error;
  }
}

/** Asks the earlier questions in turn. One that is declined leaves the context as it was, as in a user's thread. */
async function contextOf({ previous: questions, graph }: GoldQuestion, ask: Ask): Promise<EvalQuestion['previous']> {
  let previous: EvalQuestion['previous'];
  for (const question of questions) {
    const { reading, abstained } = await ask({ question, ...(graph && { graph }), ...(previous && { previous }) });
    if (reading && !abstained) previous = { question, plan: reading.plan };
  }
  return previous;
}

function answerTexts(answer: GraphAnswer): string[] {
  if (answer.count !== null) return [String(answer.count)];
  if (answer.verdict !== null) return [answer.verdict ? 'yes' : 'no'];
  if (answer.answers.length === 0 && answer.textSource === 'llm') return [answer.text];
  return answer.answers.slice(0, answersListed).map(({ name }) => name);
}

function goldTexts({ answers, count, verdict }: GoldQuestion): string[] {
  if (verdict !== null) return [verdict ? 'yes' : 'no'];
  return count === null ? answers : [String(count)];
}

function resultOf(gold: GoldQuestion, answer: GraphAnswer | null, latencyMs: number): QuestionResult {
  return {
    line: gold.line,
    question: gold.question,
    hops: goldHops(gold),
    kind: gold.kind,
    gold: goldTexts(gold),
    answers: answer ? answerTexts(answer) : [],
    entities: answer?.entities.map(({ name }) => name) ?? [],
    reading: answer?.reading?.text ?? null,
    evidence: answer?.paths[answer.answers[0]?.paths[0] ?? 0]?.text ?? null,
    route: answer?.route ?? 'simple',
    confidence: answer?.confidence ?? null,
    abstained: answer?.abstained ?? true,
    ...(answer ? scoreExactness(goldResult(gold), answer) : { exact: false, wrong: false, sureWrong: false }),
    ...(answer ? scoreAnswer(gold, answer) : { hits1: false, hit: false, f1: 0, evidenceRecall: false }),
    latencyMs,
  };
}

/** Asks the questions one at a time, so that each one's latency is its own. */
export async function runEvaluation(
  questions: Iterable<GoldQuestion> | AsyncIterable<GoldQuestion>,
  ask: Ask,
  { variant, goldTopics, total, cancellation, onProgress }: EvaluationOptions,
): Promise<EvalRun> {
  const results: QuestionResult[] = [];
  const runStart = performance.now();
  for await (const gold of questions) {
    cancellation?.throwIfAborted();
    const previous = await contextOf(gold, ask);
    const start = performance.now();
    const answer = await askOrMiss(ask, { ...toEvalQuestion(gold, goldTopics), ...(previous && { previous }) });
    const done = results.push(resultOf(gold, answer, performance.now() - start));
    const perSecond = (1000 * done) / (performance.now() - runStart);
    const secondsLeft = total === undefined ? undefined : Math.max(0, total - done) / perSecond;
    onProgress?.({ phase: 'Evaluating', done, total: total ?? null, unit: 'questions', perSecond, secondsLeft });
  }
  const byHops = summariseBy(results, ({ hops }) => (hops === null ? [] : [hops]));
  return { ...summarise(results), variant, byHops, byKind: summariseBy(results, ({ kind }) => kind), results };
}
