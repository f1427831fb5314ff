import { stepsOf } from '../chains/Move.js';
import { byScore } from '../chains/rankReadings.js';
import type { Candidate } from '../chains/searchReadings.js';
import type { Walk } from '../chains/Walker.js';
import type { Correction } from './findCorrections.js';
import { startsChain } from './Grader.js';

export interface Corrected {
  candidates: Candidate[];
  /** Set when a person has settled whether the graph has the answer, so that the judge need not. */
  verdict: 'answer' | 'decline' | null;
}

/** An answer that a person has corrected is at least this sure, and no language model may override it. */
export const beyondDoubt = 0.95;

// More than any gap between the scores of plausible readings.
const decisive = 60;

function concerns({ chains }: Correction, walk: Walk): boolean {
  const { length } = stepsOf(walk.reading.moves);
  return chains.some((chain) => chain.length === length && startsChain(walk, chain));
}

export function isCorrected(corrections: Correction[], walk: Walk): boolean {
  return corrections.some(
    ({ label, chains }) => label.verdict === 'right' && chains.some((chain) => startsChain(walk, chain)),
  );
}

/** Lifts the readings that people called right and sinks those that they called wrong. A newer label outweighs all older ones. */
export function applyCorrections(candidates: Candidate[], corrections: Correction[]): Corrected {
  if (corrections.length === 0) return { candidates, verdict: null };
  const corrected = candidates.map((candidate) => {
    const rank = corrections.findIndex((correction) => concerns(correction, candidate.walk));
    if (rank < 0) return candidate;
    const lift = corrections[rank]!.label.verdict === 'right' ? corrections.length - rank : -1;
    return { ...candidate, score: candidate.score + lift * decisive };
  });
  corrected.sort(byScore);

  const newest = corrections.find(({ label, chains }) => chains.length > 0 || label.answers?.length === 0);
  if (newest?.sameQuestion && newest.chains.length === 0) {
    return { candidates: corrected, verdict: newest.label.verdict === 'right' ? 'decline' : 'answer' };
  }
  const first = corrected[0] && corrections.find((correction) => concerns(correction, corrected[0]!.walk));
  return { candidates: corrected, verdict: first ? (first.label.verdict === 'right' ? 'answer' : 'decline') : null };
}
