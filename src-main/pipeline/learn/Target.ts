import type { PlanResult } from '../../graph/PlanResult.js';
import type { Guide } from '../propose/Edits.js';
import type { Reading } from '../score/readings.js';

/** What a label says a question's reading should be. */
export interface Target {
  /** How well a result agrees with it, from 0 to 1. */
  grade(result: PlanResult, reading: Reading): number;
  /** The least grade that can teach anything. It is below 1 where a label may list only some of the answers. */
  leastGrade: number;
  /** How many parts a reading has too many or too few, as far as the label says. */
  faults(reading: Reading): number;
  guide: Guide | null;
}
