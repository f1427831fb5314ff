import type { Abstention, GraphAnswer } from '../api/answer.js';
import { collectEvidence } from './answer/collectEvidence.js';
import { noConnection, noEntity, noFact, notUnderstood } from './answer/decline.js';
import { type Reply, replyOf } from './answer/replyText.js';
import { poolEvidence, rankReadings } from './chains/rankReadings.js';
import { topicsOf } from './chains/Reading.js';
import { applyCorrections, beyondDoubt, isCorrected } from './feedback/applyCorrections.js';
import type { Correction } from './feedback/findCorrections.js';
import { judgeAnswer } from './judge/judgeAnswer.js';
import { negationIn, takesOrForAnd } from './judge/logicWords.js';
import { findLooseEnds } from './judge/looseEnds.js';
import type { PipelineContext } from './PipelineContext.js';
import type { Question, Topic } from './question/Question.js';
import type { Tracer } from './Tracer.js';

export interface Outcome extends Partial<Pick<GraphAnswer, 'chains' | 'paths' | 'confidence' | 'warnings'>> {
  topics: Topic[];
  result: Reply | Abstention;
}

const leastTopicChance = 0.04;

/** The `default` preset: rank chains of relations, judge the best, and follow it on the whole graph. */
export async function answerWithChains(
  question: Question,
  candidates: Topic[],
  corrections: Correction[],
  context: PipelineContext,
  tracer: Tracer,
): Promise<Outcome> {
  const { source, settings } = context;
  const ranked = await rankReadings(question, context, tracer, { favoured: (walk) => isCorrected(corrections, walk) });
  const corrected = applyCorrections(ranked.candidates, corrections);
  const pools = poolEvidence(corrected.candidates);
  if (!pools[0]) return { topics: question.topics.slice(0, 1), result: noFact(question.topics[0]!, null, [], source) };

  const { reading } = pools[0].best;
  const topics = topicsOf(reading);
  const judgement = await judgeAnswer(ranked, pools, context);
  const method = corrected.verdict ? 'your correction' : 'built-in ranker';
  tracer.record({
    stage: 'rank',
    method,
    input: ranked.candidates.length,
    output: Math.min(pools.length, settings.default.keptChains),
    unit: 'chains',
  });

  // A name that goes unanswered changes the question, so the rest of it must not be answered in its place.
  const { unknown, unreached } = findLooseEnds(ranked.walker, pools[0].best);
  if (corrected.verdict !== 'answer') {
    if (reading.topic.chance < leastTopicChance || unknown?.certain) {
      return { topics: [], result: await noEntity(unknown?.text ?? null, candidates, source) };
    }
    const negation = negationIn(question, reading);
    if (negation) return { topics, result: notUnderstood(negation, 'Ask for what is so instead.') };
    if (takesOrForAnd(question, reading)) return { topics, result: notUnderstood('or', 'Ask about each in turn.') };
    if (unreached && !unreached.pinned)
      return { topics: [...topics, unreached], result: noConnection([reading.topic, unreached]) };
  }
  if (corrected.verdict === 'decline' || (!corrected.verdict && judgement.missing > settings.default.declineAbove)) {
    return { topics, result: noFact(reading.topic, judgement, ranked.searched, source) };
  }

  const { chains, paths, answers, verdict, cutBy } = await collectEvidence(ranked.walker, pools, context);
  const { answerCount } = chains[0]!;
  tracer.record({
    stage: 'follow',
    method: 'whole graph',
    input: chains.length,
    output: answerCount,
    unit: 'answers',
    cutBy,
  });
  return {
    topics,
    chains,
    paths,
    result: replyOf(question.asks, answers, answerCount, verdict),
    confidence: corrected.verdict ? Math.max(beyondDoubt, judgement.confidence) : judgement.confidence,
    warnings: [unknown?.text, unreached?.entity.name].flatMap((name) =>
      name ? [`The answer takes no account of “${name}”: nothing on its paths matches it.`] : [],
    ),
  };
}
