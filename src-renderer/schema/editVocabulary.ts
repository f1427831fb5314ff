import type { CallOutput, Schema, Term } from '../api.js';
import { call } from '../host/client.js';
import { toasts } from '../ui/toasts.svelte.js';

export type Wording = Exclude<Term, { kind: 'condition' }>;
export type Definition = Extract<Term, { kind: 'condition' }>;

/** What a term is about, as the source spells it; null if a new import has dropped it. */
export function subjectOf({ types, properties }: Schema, term: Term): string | null {
  if (term.kind === 'value') return term.written ?? term.value;
  if (term.kind === 'property') return properties.find(({ relation }) => relation === term.relation)?.label ?? null;
  return types.find(({ id }) => id === term.type)?.label ?? null;
}

export function idOf(term: Term): string {
  return term.kind === 'value' ? term.value : term.kind === 'property' ? term.relation : term.type;
}

/** Tells of a change, and offers to take it back. */
export function announceChange(
  graph: string,
  message: string,
  { term, previous }: CallOutput<'schema.addTerm'>,
  onchange: () => void,
): void {
  onchange();
  toasts.show(message, () =>
    toasts.attempt(async () => {
      await (previous
        ? call('schema.addTerm', { graph, term: previous, replace: true })
        : call('schema.removeTerm', { graph, term }));
      onchange();
    }),
  );
}
