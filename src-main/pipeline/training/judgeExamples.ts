import { relationOf } from '../../graph/Graph.js';
import type { BinaryExample } from '../../learning/logistic.js';
import { intersect } from '../chains/nodeSets.js';
import { poolEvidence, type Ranked } from '../chains/rankReadings.js';
import type { Reading } from '../chains/Reading.js';
import type { Candidate } from '../chains/searchReadings.js';
import type { Grader } from '../feedback/Grader.js';
import { judgeAnswer } from '../judge/judgeAnswer.js';
import type { PipelineContext } from '../PipelineContext.js';

export interface JudgeExamples {
  confidence: BinaryExample[];
  missing: BinaryExample[];
}

// How much each made-up loss counts against one intact question.
const factLost = 0.5;
const relationLost = 0.15;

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
  const { describe } = await judgeAnswer(ranked, pools, context);
  examples.confidence.push(
    { describe, positive: true, weight: right * weight },
    { describe, positive: false, weight: (1 - right) * weight },
  );
  // Declining in place of a wrong answer does less harm.
  examples.missing.push({ describe, positive: false, weight: (0.3 + 0.7 * Math.ceil(right)) * weight });

  const grades = grader.grade(ranked.candidates.map(({ walk }) => walk));
  const meant = ranked.candidates.find((_, index) => grades[index]! > 0.95)?.reading;
  if (!meant || meant.branches.length > 0 || meant.check || meant.measure) return;
  const depth = meant.hops.length;
  const lost = new Set(
    ranked.searched
      .filter((one) => one.reading.hops.length === depth && precision(one) > 0.5)
      .map(({ reading }) => reading.hops[depth - 1]),
  );
  const remains = (one: Candidate): boolean => precision(one) === 0 && !lost.has(one.reading.hops[depth - 1]);
  const damaged = {
    ...ranked,
    candidates: ranked.candidates.filter(remains),
    searched: ranked.searched.filter(({ reading }) => !lost.has(reading.hops[depth - 1])),
  };
  const others = poolEvidence(damaged.candidates);
  if (others.length === 0) return;
  const gone = new Set([...lost].flatMap((hop) => hop!.link.steps.map(relationOf)));
  const stillKnown = (reading: Reading): boolean => !gone.has(relationOf(reading.hops.at(-1)!.link.steps[0]!));
  const share = (depth === 1 ? 1 : 0.25) * weight;
  examples.missing.push(
    { describe: (await judgeAnswer(damaged, others, context)).describe, positive: true, weight: factLost * share },
    {
      describe: (await judgeAnswer(damaged, others, context, stillKnown)).describe,
      positive: true,
      weight: relationLost * share,
    },
  );
}
