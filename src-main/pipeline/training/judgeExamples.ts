import { reverseStep } from '../../graph/Graph.js';
import type { BinaryExample } from '../../learning/logistic.js';
import { intersect } from '../chains/nodeSets.js';
import { poolEvidence, type Ranked } from '../chains/rankReadings.js';
import type { Candidate } from '../chains/searchReadings.js';
import type { Grader } from '../feedback/Grader.js';
import { judgeAnswer } from '../judge/judgeAnswer.js';
import type { PipelineContext } from '../PipelineContext.js';

export interface JudgeExamples {
  confidence: BinaryExample[];
  missing: BinaryExample[];
}

// How much each made-up loss counts against one intact question.
const factLost = 0.3;
const relationLost = 0.5;

/**
 * What the judge should say of a labelled question: as it is, with its last fact taken away,
 * and with that relation gone from the whole graph. The losses are made by hiding readings.
 */
export async function addJudgeExamples(
  examples: JudgeExamples,
  ranked: Ranked,
  grader: Grader,
  context: PipelineContext,
  weight = 1,
): Promise<void> {
  const pools = poolEvidence(ranked.candidates);
  if (!pools[0]) return;
  const precision = ({ walk }: Candidate): number =>
    walk.reading.check
      ? Number(grader.followsChain(walk))
      : intersect(walk.level.nodes, grader.answers).length / walk.level.nodes.length;
  const right = precision(pools[0].best);
  const { describe, describeMissing } = await judgeAnswer(ranked, pools, context);
  examples.confidence.push(
    { describe, positive: true, weight: right * weight },
    { describe, positive: false, weight: (1 - right) * weight },
  );
  examples.missing.push({ describe: describeMissing, positive: false, weight });

  const grades = grader.grade(ranked.candidates.map(({ walk }) => walk));
  const meant = ranked.candidates.find((_, index) => grades[index]! > 0.95)?.reading;
  if (!meant || meant.branches.length > 0 || meant.check || meant.measure) return;
  const depth = meant.hops.length;
  const reaching = ranked.searched.filter((one) => one.reading.hops.length === depth && precision(one) > 0.5);
  const steps = new Set(reaching.map(({ reading }) => reading.hops[depth - 1]!.link.steps[0]!));
  const remains = (one: Candidate): boolean =>
    precision(one) === 0 && !steps.has(one.reading.hops[depth - 1]?.link.steps[0] ?? -1);
  const damaged = { ...ranked, candidates: ranked.candidates.filter(remains) };
  const others = poolEvidence(damaged.candidates);
  if (others.length === 0) return;
  const bothWays = new Set([...steps].flatMap((step) => [step, reverseStep(step)]));
  const share = (depth === 1 ? 1 : 0.25) * weight;
  examples.missing.push(
    {
      describe: (await judgeAnswer(damaged, others, context, { steps, everywhere: false })).describeMissing,
      positive: true,
      weight: factLost * share,
    },
    {
      describe: (await judgeAnswer(damaged, others, context, { steps: bothWays, everywhere: true })).describeMissing,
      positive: true,
      weight: relationLost * share,
    },
  );
}
