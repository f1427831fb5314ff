import { baseForms, isFunctionWord } from '../../text/english.js';
import { memoize } from '../../text/memoize.js';
import { nameKey, type Token } from '../../text/tokenize.js';
import { sensesOf, shareAs } from '../../text/wordnet/sensesOf.js';
import { synsetOf } from '../../text/wordnet/wordNet.js';
import type { Span } from '../words/Span.js';

const properNamesOf = memoize(20_000, (phrase: string): string[] => {
  const names = new Set<string>();
  for (const { synset, weight } of sensesOf(phrase).slice(0, 3)) {
    if (weight < 0.6) continue;
    const { pointers } = synsetOf(synset);
    const pertainsTo = pointers.filter(({ symbol }) => symbol === '\\').map(({ target }) => target);
    for (const { lemmas } of [synset, ...pertainsTo].map(synsetOf)) {
      for (const lemma of lemmas.slice(0, 8)) if (/^[A-Z]/.test(lemma)) names.add(nameKey(lemma));
    }
  }
  names.delete(phrase);
  return [...names];
});

/** Proper names that the dictionary gives for parts of a question: "united kingdom" for "UK", "chile" for "Chilean". */
export function otherNames(tokens: Token[]): Map<string, Span> {
  const spans = new Map<string, Span>();
  for (let from = 0; from < tokens.length; from++) {
    const { text } = tokens[from]!;
    // The name index takes off only a plain "s".
    if (/(ies|ves|men)$/.test(text))
      for (const name of baseForms(text, 'noun')) if (name !== text) spans.set(name, { from, to: from + 1 });
    // "The US" is a country, though "us" is a pronoun.
    if (isFunctionWord(text) && tokens[from - 1]?.text !== 'the') continue;
    for (let to = from + 1; to <= Math.min(from + 2, tokens.length); to++) {
      if (to > from + 1 && isFunctionWord(tokens[from + 1]!.text)) break;
      const phrase = to === from + 1 ? text : `${text} ${tokens[from + 1]!.text}`;
      for (const name of properNamesOf(phrase)) {
        spans.set(name, { from, to });
        // "Central Asian" is of Central Asia.
        if (from > 0 && shareAs(tokens[from - 1]!.text, 'adjective') > 0.3 && shareAs(phrase, 'adjective') > 0)
          spans.set(`${tokens[from - 1]!.text} ${name}`, { from: from - 1, to });
      }
    }
  }
  return spans;
}
