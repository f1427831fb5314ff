import type { GraphAnswer } from '../api/answer.js';

/** Below this confidence, the other readings are shown unasked. */
export const sureEnough = 0.8;

/** What went wrong or was left out, in words. */
export function answerCaveats({ warnings, trace, preset, abstained }: GraphAnswer): string[] {
  // The default preset ranks on a sample, then follows the best chain in full: a cut sample loses no answer.
  const harmless = preset === 'default' && !abstained ? 'extract' : null;
  // What cut the run of a plan is among the warnings already.
  const cuts = trace.stages.flatMap(({ stage, cutBy }) =>
    cutBy && stage !== harmless && stage !== 'run' ? cutBy : [],
  );
  return [...warnings, ...new Set(cuts.map((cut) => `The search was cut short: ${cut}`))];
}
