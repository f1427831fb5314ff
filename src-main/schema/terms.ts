import type { Term } from '../api/schema.js';
import { nameKey } from '../text/tokenize.js';

function subjectOf(term: Term): string {
  switch (term.kind) {
    case 'type':
      return term.type;
    case 'property':
      return term.relation;
    case 'value':
      return term.value;
    case 'condition':
      return `${nameKey(term.word)}\n${term.type}`;
  }
}

/** The entry that is about the same type, property or value as this one, or that defines the same word. */
export function findTerm(vocabulary: Term[], like: Term): Term | null {
  return vocabulary.find((term) => term.kind === like.kind && subjectOf(term) === subjectOf(like)) ?? null;
}

export function withoutTerm(vocabulary: Term[], like: Term): Term[] {
  const found = findTerm(vocabulary, like);
  return vocabulary.filter((term) => term !== found);
}

/** A subject has one entry. Unless `replace` is set, the entry keeps the words that it had. */
export function withTerm(vocabulary: Term[], term: Term, replace: boolean): Term[] {
  const others = withoutTerm(vocabulary, term);
  if (term.kind === 'condition') return [...others, term];
  const found = replace ? null : findTerm(vocabulary, term);
  const earlier = found?.kind === 'condition' ? null : found;
  const name = term.name ?? earlier?.name;
  const byKey = new Map([...(earlier?.synonyms ?? []), ...term.synonyms].map((word) => [word.toLowerCase(), word]));
  const synonyms = [...byKey.values()];
  return name === undefined && synonyms.length === 0 ? others : [...others, { ...term, name, synonyms }];
}
