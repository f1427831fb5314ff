import type { GraphAnswer } from '../api/answer.js';

/** What went wrong or was left out, in words. */
export function answerCaveats({ warnings, trace, preset, abstained }: GraphAnswer): string[] {
  // The default preset ranks on a sample, then follows the best chain in full: a cut sample loses no answer.
  const harmless = preset === 'default' && !abstained ? 'extract' : null;
  const cuts = trace.stages.flatMap(({ stage, cutBy }) => (cutBy && stage !== harmless ? cutBy : []));
  return [...warnings, ...new Set(cuts.map((cut) => `The search was cut short: ${cut}`))];
}
