import type { StepKey } from '../api.js';

/** A stored label knows a relation only by its id. */
export type NamedStep = StepKey & { name?: string };

export function stepText(step: NamedStep): string {
  const name = step.name ?? step.relation;
  return step.inverse ? `← ${name}` : `${name} →`;
}

export function stepId({ relation, inverse }: StepKey): string {
  return `${inverse ? '<' : '>'}${relation}`;
}
