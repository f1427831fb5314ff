import type { NodeRef, Path, StepKey, StepRef } from '../api.js';

/** A stored label knows a relation only by its id. */
export type NamedStep = StepKey & { name?: string };

export function stepText(step: NamedStep): string {
  const name = step.name ?? step.relation;
  return step.inverse ? `← ${name}` : `${name} →`;
}

/** A column such as `artist_id` holds a key in its own table. Between two things it is a link, named as the schema names it. */
export function stepBetween(step: StepRef, ends: Pick<NodeRef, 'kind'>[]): StepRef {
  const isLink = ends.every(({ kind }) => kind !== 'literal');
  return isLink ? { ...step, name: step.name.replace(/(?<=\S\S) (id|key|fk)$/i, '') } : step;
}

export function stepsOf({ nodes, steps }: Path): StepRef[] {
  return steps.map((step, at) => stepBetween(step, nodes.slice(at, at + 2)));
}

export function stepId({ relation, inverse }: StepKey): string {
  return `${inverse ? '<' : '>'}${relation}`;
}
