import type { Abstention, GraphAnswer } from '../api/answer.js';
import { collectEvidence } from './answer/collectEvidence.js';
import { noEntity, noFact, unlinkedName } from './answer/decline.js';
import { type Reply, replyOf } from './answer/replyText.js';
import { poolEvidence, rankReadings } from './chains/rankReadings.js';
import { topicsOf } from './chains/Reading.js';
import { applyCorrections, isCorrected } from './feedback/applyCorrections.js';
import type { Correction } from './feedback/findCorrections.js';
import { judgeAnswer } from './judge/judgeAnswer.js';
import type { PipelineContext } from './PipelineContext.js';
import type { Question, Topic } from './question/Question.js';
import type { Tracer } from './Tracer.js';

export interface Outcome extends Partial<Pick<GraphAnswer, 'chains' | 'paths' | 'confidence' | 'warnings'>> {
  topics: Topic[];
  result: Reply | Abstention;
}

const leastTopicChance = 0.12;
const confirmed = 0.95;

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

  // A name that the graph lacks changes the question, so the rest of it must not be answered in its place.
  const related = question.words.filter((word) => reading.hops.some(({ link }) => link.fits[word.index]!.name >= 0.7));
  const stranger = reading.topic.pinned
    ? null
    : unlinkedName(question.text, question.tokens, [
        ...question.topics.filter(({ chance }) => chance > leastTopicChance),
        ...related,
      ]);
  if (corrected.verdict !== 'answer' && (reading.topic.chance < leastTopicChance || stranger?.capitalised)) {
    return {
      topics: topics.filter(({ chance }) => chance > 0.5),
      result: await noEntity(stranger?.text ?? null, candidates, source),
    };
  }
  if (corrected.verdict === 'decline' || (!corrected.verdict && judgement.missing > settings.default.declineAbove)) {
    return { topics, result: noFact(reading.topic, judgement.absent, ranked.searched, source) };
  }

  const { chains, paths, answers, verdict, cutBy } = await collectEvidence(question, pools, context);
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
    confidence: corrected.verdict ? Math.max(confirmed, judgement.confidence) : judgement.confidence,
    warnings: stranger
      ? [`“${stranger.text}” matches nothing in this graph, so the answer takes no account of it.`]
      : [],
  };
}
