import type { Step } from '../../graph/Graph.js';
import type { Describe } from '../../learning/features.js';
import { sigmoid } from '../../learning/logistic.js';
import { encodeLinks } from '../encoder/encodeLinks.js';
import type { Evidence, Ranked } from '../chains/rankReadings.js';
import type { Reading } from '../chains/Reading.js';
import { describePairing } from '../chains/wordFeatures.js';
import type { PipelineContext } from '../PipelineContext.js';
import { schemaOf } from '../schema/Schema.js';
import { absentReadings } from './absentReadings.js';
import { judgeFeatures as is } from './judgeFeatures.js';
import { explanationOf, lossSigns, measureSigns, trustSigns } from './measureSigns.js';

/** For training: steps to treat as lost, at the question's entities or in the whole graph. */
export interface Loss {
  steps: Set<Step>;
  everywhere: boolean;
}

export interface Judgement {
  /** The chance that the first answer is right. */
  confidence: number;
  /** The chance that the graph lacks the fact that was asked for. */
  missing: number;
  /** The best reading that the graph cannot follow, if the question clearly names its relation. */
  absent: Reading | null;
  /** The word that the answer's reading accounts for least. */
  unexplained: string | null;
  describe: Describe;
  describeMissing: Describe;
}

const firmSigns = new Set<string>(['baseless', 'plainlyAbsent', 'detour', 'ownGap']);

function isNamed({ hops }: Reading): boolean {
  const { fits, coverage } = hops.at(-1)!.link;
  return coverage >= 0.6 && fits.some((fit) => fit.name >= 0.65);
}

/** Weighs the best evidence against its rivals, and against the relations that the entity lacks. */
export async function judgeAnswer(
  ranked: Ranked,
  pools: Evidence[],
  context: PipelineContext,
  loss?: Loss,
): Promise<Judgement> {
  const { scorer, ranking } = ranked;
  const { question } = scorer;
  const { best } = pools[0]!;
  const schema = schemaOf(context.source);
  const options = absentReadings(
    ranked.walker,
    schema,
    question,
    best.walk,
    (step) => loss?.steps.has(step) ?? false,
  ).filter(({ reading }) => !loss?.everywhere || !loss.steps.has(reading.hops.at(-1)!.link.steps[0]!));
  await encodeLinks(
    question,
    options.map(({ reading }) => reading.hops.at(-1)!.link),
    schema,
    context.neural,
  );
  const absent = options
    .map((option) => Object.assign(scorer.score(option.reading), option))
    .sort((first, second) => second.score - first.score);

  const signs = measureSigns(scorer, pools, absent);
  const { crowding } = best.reading.hops[0]!.link;
  const describe: Describe = (sink) => {
    sink.add(is.bias, 1);
    sink.add(is.crowding, crowding);
    for (const name of [...lossSigns, ...trustSigns]) sink.add(is[name], signs[name]);
  };
  // Among hundreds of relations, most questions are loose paraphrases with near misses all around.
  // Faint signs then fade, and only a plainly named relation that is absent keeps its weight.
  const fading = 1 - 0.7 * crowding;
  const describeMissing: Describe = (sink) => {
    sink.add(is.bias, 1);
    sink.add(is.crowding, crowding);
    for (const name of lossSigns) sink.add(is[name], signs[name] * (firmSigns.has(name) ? 1 : fading));
    // A pairing of words that the dictionary lacks may still be a familiar way to ask.
    for (const word of signs.baseless > 0 ? question.words : [])
      describePairing(sink, word, best.reading.hops.at(-1)!, signs.baseless);
  };
  const missing = sigmoid(ranking.missing.score(describeMissing));
  return {
    // Confidence is learnt on questions that have an answer, so a likely loss must cap it.
    confidence: Math.min(sigmoid(ranking.confidence.score(describe)), 1 - missing / 2),
    missing,
    absent: absent.find((other) => other.score > best.score - 1 && isNamed(other.reading))?.reading ?? null,
    unexplained:
      question.words.findLast((word) => !word.light && explanationOf(word, best.reading, scorer) < 0.55)?.text ?? null,
    describe,
    describeMissing,
  };
}
