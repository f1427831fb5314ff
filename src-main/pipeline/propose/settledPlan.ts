import type { Plan } from '../../api/plan.js';
import { swapInto } from '../context/swapInto.js';
import type { Corrections } from '../feedback/correctionsFor.js';
import type { Linked } from '../link/linkQuestion.js';
import { overviewOf } from '../link/overview.js';
import type { Thing } from '../link/Thing.js';

/** A reading that needs no search. */
export interface Settled {
  /** Null where a person has said that the graph has no answer. */
  plan: Plan | null;
  by: 'your correction' | 'the question before' | 'a set form';
  things: Thing[];
}

export function settledPlan(linked: Linked, corrections: Corrections, previous: Plan | undefined): Settled | null {
  if (corrections.meant) return { ...corrections.meant, by: 'your correction' };
  const swapped = previous && swapInto(previous, linked);
  if (swapped) return { plan: swapped.plan, by: 'the question before', things: swapped.thing ? [swapped.thing] : [] };
  const overview = corrections.any ? null : overviewOf(linked);
  return overview && { ...overview, by: 'a set form' };
}
