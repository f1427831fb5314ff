import { looseEnds } from '../score/endingFeatures.js';
import { type Draft, liveEchoes, type Proposal } from '../propose/Draft.js';
import type { Guide } from '../propose/Edits.js';
import { scoreOf } from '../score/Clue.js';
import { byScore, cluesOf, type Reading } from '../score/readings.js';
import type { Scorer } from '../score/Scorer.js';
import type { Understanding } from '../Understanding.js';
import { type Example, exampleOf } from './Example.js';
import type { Target } from './Target.js';

/** A question's readings, held against its label. */
export interface Study {
  scorer: Scorer;
  /** Best first: those that the search finds alone, and those that it finds when guided. */
  found: Reading[];
  guided: Reading[];
  /** The ones whose plans the label means, best first. */
  meant: Reading[];
  grades: Map<Reading, number>;
  trail: Draft[][];
}

const studied = 32;
/** On a small table a wrong plan is often right by luck, so a right result is not enough. */
const mostFaults = 1;

function tidinessOf({ anchor, closeness }: Proposal): number {
  return anchor ? (closeness - 0.3) * Math.sqrt(anchor.to - anchor.from) : 0;
}

function unsaidIn({ places, parts }: Draft): number {
  return places.filter((place) => place.parent && !place.hop.nameless && !parts.some((part) => part.place === place))
    .length;
}

/** How well a draft's words suit their jobs by likeness alone. A right plan can be pieced together from the wrong words. */
function tidiness(draft: Draft): number {
  const echoed = liveEchoes(draft).reduce((sum, { closeness }) => sum + Math.max(0, closeness - 0.3) * 0.6, 0);
  return draft.parts.reduce((sum, { proposal }) => sum + tidinessOf(proposal), 0) + echoed - unsaidIn(draft) * 0.3;
}

function tidily(guide: Guide): Guide {
  return { ...guide, part: (proposal, earlier) => guide.part(proposal, earlier) + tidinessOf(proposal) * 2 };
}

export async function study(understanding: Understanding, target: Target, beam: number): Promise<Study> {
  const grades = new Map<Reading, number>();
  const faults = new Map<Reading, number>();
  const byPlan = new Map<string, number>();
  const mark = (readings: Reading[]): Reading[] => {
    for (const reading of readings) {
      if (!byPlan.has(reading.key))
        byPlan.set(reading.key, reading.outcome ? target.grade(reading.result!, reading) : 0);
      grades.set(reading, byPlan.get(reading.key)!);
      if (grades.get(reading)! >= target.leastGrade) faults.set(reading, target.faults(reading));
    }
    return readings;
  };
  const { scorer } = understanding;
  const { drafts, trail } = understanding.propose(beam);
  const found = mark(await understanding.score(drafts, studied, Infinity));
  let guided: Reading[] = [];
  if (!found.slice(0, 8).some((reading) => grades.get(reading)! > 0.95 && faults.get(reading) === 0)) {
    const wider = target.guide ? understanding.propose(beam, tidily(target.guide)) : understanding.propose(beam * 3);
    guided = mark(await understanding.score(wider.drafts, target.guide ? studied : studied * 4, Infinity));
    for (const reading of guided) reading.score = scoreOf(cluesOf(reading, scorer));
  }
  // Of plans that give the answer, one with no needless step is likelier what was meant.
  const worth = (reading: Reading): number =>
    grades.get(reading)! - faults.get(reading)! * 0.2 - (unsaidIn(reading.draft) + looseEnds(reading).length) * 0.06;
  const fitting = [...faults].filter(([, count]) => count <= mostFaults).map(([reading]) => reading);
  const best = Math.max(...fitting.map(worth));
  return {
    scorer,
    found,
    guided: guided.sort(byScore),
    meant: fitting.filter((reading) => worth(reading) > best - 0.05).sort(byScore),
    grades,
    trail,
  };
}

/** The step at which the search lost a right draft by the widest margin, as a choice between it and what was kept. */
function whereLost({ scorer, trail }: Study, right: Draft, local: boolean, weight: number): Example | null {
  const line: Draft[] = [];
  for (let draft: Draft | null = right; draft; draft = draft.previous) line.unshift(draft);
  const scoreOfDraft = (draft: Draft): number => scoreOf(cluesOf({ draft, clues: [] }, scorer));
  let first = right.step;
  while (trail[first - 1]?.length) first--;
  let worst: { draft: Draft; beam: Draft[]; margin: number } | null = null;
  for (let step = first; trail[step]?.length; step++) {
    const draft = line.findLast((one) => one.step <= step)!;
    const beam = trail[step]!;
    const score = scoreOfDraft(draft);
    const margin = beam[0]!.score - score;
    if (score < beam.at(-1)!.score - 1e-3 && margin > (worst?.margin ?? 0)) worst = { draft, beam, margin };
  }
  if (!worst) return null;
  const choices = [worst.draft, ...worst.beam].map((draft) => ({ draft, clues: [] }));
  return exampleOf(choices, (choice) => choice === choices[0], scorer, local, weight);
}

/** What a study teaches: which reading to prefer and, if the search lost it, which draft to keep. */
export function examplesOf(studied: Study, local: boolean, weight = 1): Example[] {
  const { scorer, found, guided, meant } = studied;
  const tidiest = Math.max(...meant.map(({ draft }) => tidiness(draft)));
  const right = meant.filter(({ draft }) => tidiness(draft) > tidiest - 0.45);
  const rivals = [...found, ...guided.slice(0, 10)].filter(
    (reading) => !meant.includes(reading) || tidiness(reading.draft) < tidiest - 0.9,
  );
  const lost =
    right[0] && !right.some((reading) => found.includes(reading))
      ? whereLost(studied, right[0].draft, local, weight / 2)
      : null;
  return [exampleOf([...right, ...rivals], (reading) => right.includes(reading), scorer, local, weight), lost].filter(
    (example) => example !== null,
  );
}
