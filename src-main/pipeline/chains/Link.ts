import { isInverse, relationOf, type Step } from '../../graph/Graph.js';
import { cross, type Feature, feature } from '../../learning/features.js';
import { closeness, likeness } from '../../text/wordnet/likeness.js';
import type { Question, Word } from '../question/Question.js';
import type { RelationReading, Term } from '../schema/readRelation.js';
import type { Schema } from '../schema/Schema.js';
import { fitOf, type Profile } from './profileNodes.js';

/** How one word of the question fits a link. Each value runs from 0 to 1. */
export interface WordFit {
  /** Its likeness to the closest word of the relations' names, and that as one number. */
  likeness: Float32Array | null;
  name: number;
  /** The relation that has that word. */
  relation: number;
  alias: number;
  /** Its closeness to the id's words for the end that the link leaves, for the end that it reaches, and for the domain. */
  near: number;
  far: number;
  domain: number;
  /** How well it names what the link reaches; see `fitOf`. */
  type: number;
  kind: number;
}

/** One step, or several through nameless nodes, as the question sees it. It is what a word or a phrase refers to. */
export interface Link {
  steps: Step[];
  relations: RelationReading[];
  identity: Feature;
  /** The words of its names with their direction, as lexical features. */
  terms: Feature[];
  reaches: Profile;
  fits: WordFit[];
  /** The share of the last relation's name, or of its best alias, that the question has. */
  coverage: number;
  /** The same for the first relation. */
  firstCoverage: number;
  /** An encoder's view: the link's closeness to each word, then to the whole question. Set before re-ranking. */
  encoded?: Float32Array;
}

const directions = [feature('forward'), feature('inverse')] as const;
const mostLexicalTerms = 5;

function closest(word: Word, terms: Term[]): { values: Float32Array | null; score: number } {
  let values = null;
  let score = 0;
  for (const meaning of word.meanings) {
    for (const term of terms) {
      const candidate = likeness(meaning, term.meaning);
      const close = closeness(candidate);
      if (close > score) [values, score] = [candidate, close];
    }
  }
  return { values, score };
}

function coverageOf(question: Question, terms: Term[]): number {
  let sum = 0;
  for (const term of terms) sum += Math.max(0, ...question.words.map((word) => closest(word, [term]).score));
  return sum / (terms.length || 1);
}

function fitWord(
  word: Word,
  steps: Step[],
  relations: RelationReading[],
  aliases: [Term[], number][],
  reaches: Profile,
): WordFit {
  const fit: WordFit = {
    likeness: null,
    name: 0,
    relation: steps.length - 1,
    alias: 0,
    near: 0,
    far: 0,
    domain: 0,
    ...fitOf(word.meanings, reaches),
  };
  for (const [index, relation] of relations.entries()) {
    const { values, score } = closest(word, relation.terms);
    if (score > 0 && score >= fit.name) Object.assign(fit, { likeness: values, name: score, relation: index });
    const end = isInverse(steps[index]!) || index > 0 ? 'far' : 'near';
    fit[end] = Math.max(fit[end], closest(word, relation.headType).score ** 2);
    fit.domain = Math.max(fit.domain, closest(word, relation.domain).score ** 2);
  }
  for (const [terms, coverage] of aliases) fit.alias = Math.max(fit.alias, closest(word, terms).score * coverage ** 2);
  return fit;
}

export function linkOf(question: Question, schema: Schema, steps: Step[], reaches: Profile): Link {
  const relations = steps.map((step) => schema.read(relationOf(step)));
  const directed = (id: Feature, index: number): Feature => cross(id, directions[steps[index]! & 1]!);
  const aliases = relations
    .flatMap((relation) => relation.aliases)
    .map((terms): [Term[], number] => [terms, coverageOf(question, terms)])
    .filter(([, coverage]) => coverage > 0.6);
  const fits = question.words.map((word) => fitWord(word, steps, relations, aliases, reaches));
  // An alias is another name, so a word that is one counts as a close synonym of the name.
  for (const fit of fits) {
    if (fit.alias * 0.9 <= fit.name) continue;
    fit.name = fit.alias * 0.9;
    fit.likeness = Float32Array.of(fit.name);
  }
  const coverage = Math.max(coverageOf(question, relations.at(-1)!.terms), ...aliases.map(([, share]) => share * 0.9));
  return {
    steps,
    relations,
    identity: relations.map((relation, index) => directed(relation.identity, index)).reduce(cross),
    terms: relations.flatMap(({ terms }, index) =>
      terms.slice(0, mostLexicalTerms).map((term) => directed(term.identity, index)),
    ),
    reaches,
    fits,
    coverage,
    firstCoverage: relations.length > 1 ? coverageOf(question, relations[0]!.terms) : coverage,
  };
}
