import { isFunctionWord } from '../../text/english.js';
import { nameKey, wordsOf } from '../../text/tokenize.js';
import { commonness } from '../../text/wordnet/sensesOf.js';
import { Category, modifiersOf, sensesOfLemma, type SynsetId, synsetOf } from '../../text/wordnet/wordNet.js';
import { singularOf } from '../relationPhrase.js';

// Two ways to ask WordNet what some things are.

export interface Kind {
  name: string;
  synonyms: string[];
}

export const person: Kind = { name: 'person', synonyms: [] };
export const place: Kind = { name: 'place', synonyms: ['location'] };

/** WordNet's classes of artifacts, works, events, foods, groups, places, people and so on: what graphs hold. */
const concreteCategories = new Set([5, 6, 10, 11, 13, 14, 15, 17, 18, 20, 26, 27]);

function wordFor(lemma: string): string {
  return lemma.toLowerCase().replaceAll('_', ' ');
}

function nounSenses(word: string): ReturnType<typeof sensesOfLemma> {
  return sensesOfLemma(word.replaceAll(' ', '_'))
    .filter(({ partOfSpeech }) => partOfSpeech === 'noun')
    .sort((first, second) => first.rank - second.rank);
}

/** The words in `also`, then the others that mainly mean this synset. */
function kindOf(synset: SynsetId, also: string[]): Kind | null {
  const words = synsetOf(synset).lemmas.map(wordFor);
  const main = words.filter((word) => nounSenses(word).some((sense) => sense.synset === synset && sense.rank <= 2));
  const [name, ...synonyms] = new Set([...also, ...main.filter((word) => commonness(word) > 0.2)]);
  return name === undefined ? null : { name, synonyms };
}

function widerSynsets(synset: SynsetId, steps = 0, found = new Map<SynsetId, number>()): Map<SynsetId, number> {
  for (const { symbol, target } of synsetOf(synset).pointers) {
    if (symbol[0] !== '@' || found.has(target)) continue;
    found.set(target, steps);
    widerSynsets(target, steps + 1, found);
  }
  return found;
}

/** What most of these names are names of: France, Peru and Japan are countries. */
export function kindOfNames(names: string[]): Kind | null {
  const votes = new Map<SynsetId, { names: number; steps: number }>();
  let known = 0;
  let people = 0;
  for (const name of names) {
    const key = nameKey(name);
    const isProper = (synset: SynsetId): boolean =>
      synsetOf(synset).lemmas.some((lemma) => wordFor(lemma) === key && /^[A-Z]/.test(lemma));
    const senses = /^[a-z ]+$/.test(key) ? nounSenses(key).filter(({ synset }) => isProper(synset)) : [];
    if (senses.length === 0) continue;
    known++;
    if (senses[0]!.category === Category.person) people++;
    for (const [wider, steps] of new Map(senses.flatMap(({ synset }) => [...widerSynsets(synset)]))) {
      const vote = votes.get(wider) ?? { names: 0, steps: 0 };
      votes.set(wider, { names: vote.names + 1, steps: vote.steps + steps });
    }
  }
  if (known < Math.max(2, names.length * 0.3)) return null;
  if (people >= known * 0.8) return person;
  const shared = [...votes].filter(([, vote]) => vote.names >= known * 0.8 && vote.steps / vote.names <= 4);
  for (const [synset] of shared.sort(([, a], [, b]) => a.steps / a.names - b.steps / b.names)) {
    const plain = synsetOf(synset).lemmas.filter((lemma) => /^[a-z]+$/.test(lemma));
    // Of "state", "country" and "land", the clearest is used most in this sense and least in others.
    const clarity = (word: string): number => {
      const senses = nounSenses(word);
      return (
        senses.find((sense) => sense.synset === synset)!.uses ** 2 / senses.reduce((sum, { uses }) => sum + uses, 1)
      );
    };
    const [name] = plain.sort((first, second) => clarity(second) - clarity(first));
    if (name === undefined || clarity(name) < 1) continue;
    return /^(district|territory|region|location|area)$/.test(name) ? place : { name, synonyms: [] };
  }
  return null;
}

/**
 * What has these things. The dictionary knows a film director, a film writer and a movie actor,
 * so what has a director, a writer and actors is a film.
 */
export function kindThatHas(nouns: string[]): Kind | null {
  const heads = [...new Set(nouns.map((noun) => wordsOf(noun.split(' of ')[0]!).at(-1)!))];
  const votes = new Map<SynsetId, { weight: number; clues: number; words: string[] }>();
  for (const head of heads) {
    const inDefinitions = nounSenses(head)
      .flatMap(({ synset }) => wordsOf(synsetOf(synset).definition))
      .filter((word) => word.length > 2 && !isFunctionWord(word))
      .map(singularOf);
    const hints = [
      ...modifiersOf(head).map((word) => [wordFor(word), 1] as const),
      ...inDefinitions.map((word) => [word, 0.5] as const),
    ];
    const voted = new Set<SynsetId>();
    for (const [word, weight] of hints) {
      const [sense] = nounSenses(word);
      if (!sense || voted.has(sense.synset) || heads.includes(word)) continue;
      if (!concreteCategories.has(sense.category) || sense.category === Category.person) continue;
      voted.add(sense.synset);
      const vote = votes.get(sense.synset) ?? { weight: 0, clues: 0, words: [] };
      votes.set(sense.synset, { weight: vote.weight + weight, clues: vote.clues + 1, words: [...vote.words, word] });
    }
  }
  const [best, next] = [...votes].sort((first, second) => second[1].weight - first[1].weight);
  if (!best || best[1].weight < 2 || best[1].weight === next?.[1].weight) return null;
  const { words } = best[1];
  const timesOf = (word: string): number => words.filter((other) => other === word).length;
  return kindOf(
    best[0],
    words.toSorted((first, second) => timesOf(second) - timesOf(first)),
  );
}
