import type { ReadingPart } from '../../api/answer.js';

export type Place = ReadingPart['place'];

/** How a clause hangs on the noun before it: "that border Peru", "whose area is 5", "with a capital", "in Africa". */
export type Lead = 'that' | 'whose' | 'with' | 'where' | '';

export interface Clause {
  lead: Lead;
  parts: ReadingPart[];
  /** All its parts are about the one noun, so it needs no brackets. */
  isFlat?: boolean;
}

export function part(text: string, place: Place): ReadingPart {
  return { text, place, before: ' ', after: '' };
}

export function textOf(parts: readonly ReadingPart[]): string {
  return parts.map(({ before, text, after }, at) => (at === 0 ? before.trimStart() : before) + text + after).join('');
}

/** Changes the first of some parts. */
export function opening(parts: ReadingPart[], change: (first: ReadingPart) => Partial<ReadingPart>): ReadingPart[] {
  return parts.with(0, { ...parts[0]!, ...change(parts[0]!) });
}

export function prefixed(words: string, parts: ReadingPart[]): ReadingPart[] {
  return words === '' ? parts : opening(parts, ({ text }) => ({ text: `${words} ${text}` }));
}

export function suffixed(parts: ReadingPart[], words: string): ReadingPart[] {
  const last = parts.at(-1)!;
  if (words === '') return parts;
  if (parts.length === 1 && last.after === '') return [{ ...last, text: `${last.text} ${words}` }];
  return parts.with(-1, { ...last, after: `${last.after} ${words}` });
}

/** Puts the clauses of a noun in brackets, so that what follows is not taken to be about that noun too. */
export function enclosed(parts: ReadingPart[]): ReadingPart[] {
  if (parts.length < 2 || parts[1]!.before.endsWith('(')) return parts;
  const opened = parts.with(1, { ...parts[1]!, before: `${parts[1]!.before}(` });
  return opened.with(-1, { ...opened.at(-1)!, after: `${opened.at(-1)!.after})` });
}

/** The clauses of one noun, one after another. The long ones come last. */
export function joinClauses(
  clauses: Clause[],
  say: (clause: Clause, at: number) => ReadingPart[] = relative,
): ReadingPart[] {
  const rank = (clause: Clause): number =>
    clause.parts.length > 1 && !clause.isFlat ? 2 : isParticiple(clause) ? 0 : 1;
  const sorted = clauses.toSorted((a, b) => rank(a) - rank(b));
  return sorted.flatMap((clause, at) => {
    const parts = at < sorted.length - 1 && !clause.isFlat ? enclosed(say(clause, at)) : say(clause, at);
    const followsOn = at === 0 || (say === relative && rank(sorted[at - 1]!) === 0 && rank(clause) > 0);
    return followsOn ? parts : opening(parts, () => ({ before: ' and ' }));
  });
}

/** "Born in 1960" and "in Africa", which need no "that". */
function isParticiple({ lead, parts }: Clause): boolean {
  return lead === '' && !/^(?:that|of) /.test(parts[0]!.text);
}

export function relative({ lead, parts }: Clause): ReadingPart[] {
  return prefixed(lead, parts);
}

/** A clause as a statement about the name before it: "Peru borders Chile", "Peru’s area is 5". */
export function statement({ lead, parts }: Clause, at: number): ReadingPart[] {
  if (lead === 'whose' && at === 0) return opening(parts, () => ({ before: '’s ' }));
  return prefixed(
    { that: '', whose: 'its', with: 'has', where: 'is such that', '': isParticiple({ lead, parts }) ? 'is' : 'is one' }[
      lead
    ],
    parts,
  );
}
