import { isInverse, relationOf, type Step } from '../../graph/Graph.js';
import { cross, type Feature, feature } from '../../learning/features.js';
import { memoize } from '../../text/memoize.js';
import { type Likeness, likenessTo, unlike } from '../../text/wordnet/likeness.js';
import type { Encoded } from '../encoder/Encoded.js';
import type { Question, Word } from '../question/Question.js';
import type { RelationReading, Term } from '../schema/readRelation.js';
import type { Schema } from '../schema/Schema.js';
import { fitOf, type Profile } from './profileNodes.js';

/** How one word of the question fits a link. Each value runs from 0 to 1. */
export interface WordFit {
  /** Its likeness to the closest word of the relations' names, and that as one number. */
  likeness: Float32Array | null;
  name: number;
  /** How much better the word fits the name of another of the graph's relations, where it plainly names that one. */
  taken: number;
  /** The relation that has that word. */
  relation: number;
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
  /** See `Schema.crowding`. */
  crowding: number;
  /** Set before re-ranking, when a ranking model is chosen. */
  encoded: Encoded | null;
}

const directions = [feature('forward'), feature('inverse')] as const;
const mostLexicalTerms = 5;
const aliasWorth = 0.9;

/** How the question's words match one relation. */
interface RelationMatch {
  /** By word: its likeness to the name, and its closeness to the id's words for the heads and for the domain. */
  words: { name: Likeness; head: number; domain: number }[];
  coverage: number;
}

function closest(word: Word, terms: Term[]): Likeness {
  let best = unlike;
  if (terms.length === 0) return best;
  for (const meaning of word.meanings) {
    const compare = likenessTo(meaning);
    for (const term of terms) {
      const likeness = compare(term.meaning);
      if (likeness.closeness > best.closeness) best = likeness;
    }
  }
  return best;
}

function coverageOf(question: Question, terms: Term[]): number {
  let sum = 0;
  for (const term of terms)
    sum += question.words.reduce((best, word) => Math.max(best, closest(word, [term]).closeness), 0);
  return sum / (terms.length || 1);
}

function matchRelation(question: Question, relation: RelationReading): RelationMatch {
  const aliases = relation.aliases
    .map((terms) => ({ terms, coverage: coverageOf(question, terms) * aliasWorth }))
    .filter(({ coverage }) => coverage > 0.6);
  const words = question.words.map((word) => {
    let name = closest(word, relation.terms);
    for (const { terms, coverage } of aliases) {
      const { values, closeness } = closest(word, terms);
      if (closeness * coverage > name.closeness)
        name = { closeness: closeness * coverage, values: values!.map((value) => value * coverage) };
    }
    return {
      name,
      head: closest(word, relation.headType).closeness ** 2,
      domain: closest(word, relation.domain).closeness ** 2,
    };
  });
  return {
    words,
    coverage: Math.max(coverageOf(question, relation.terms), ...aliases.map(({ coverage }) => coverage)),
  };
}

function fitWord(word: Word, steps: Step[], matches: RelationMatch[], reaches: Profile, best: number): WordFit {
  const { type, kind } = fitOf(word.meanings, reaches);
  const fit: WordFit = {
    likeness: null,
    name: 0,
    taken: 0,
    relation: steps.length - 1,
    near: 0,
    far: 0,
    domain: 0,
    type,
    kind,
  };
  for (let index = 0; index < matches.length; index++) {
    const { name, head, domain } = matches[index]!.words[word.index]!;
    if (name.closeness > 0 && name.closeness >= fit.name) {
      fit.likeness = name.values;
      fit.name = name.closeness;
      fit.relation = index;
    }
    if (index > 0 || isInverse(steps[index]!)) fit.far = Math.max(fit.far, head);
    else fit.near = Math.max(fit.near, head);
    fit.domain = Math.max(fit.domain, domain);
  }
  fit.taken = Math.max(0, best - fit.name) * Math.max(0, (best - 0.5) * 2);
  return fit;
}

export interface LinkMaker {
  make(steps: Step[], reaches: Profile): Link;
  /** How well the best word of the question fits a relation's name. */
  naming(relation: number): number;
}

/** Makes the links of one question, matching each relation against it only once. */
export function linkMaker(question: Question, schema: Schema): LinkMaker {
  const matchOf = memoize(Infinity, (relation: RelationReading) => matchRelation(question, relation));
  const bestFits = question.words.map(({ index, meanings }) => {
    const rivals = schema.isSmall ? schema.searched() : schema.withStem(meanings[0]!.stem).slice(0, 1);
    return Math.max(0, ...rivals.map((relation) => matchOf(schema.read(relation)).words[index]!.name.closeness));
  });
  const make: LinkMaker['make'] = (steps, reaches) => {
    const relations = steps.map((step) => schema.read(relationOf(step)));
    const matches = relations.map(matchOf);
    const directed = (id: Feature, index: number): Feature => cross(id, directions[steps[index]! & 1]!);
    const terms: Feature[] = [];
    for (const [index, relation] of relations.entries()) {
      for (const term of relation.terms.slice(0, mostLexicalTerms)) terms.push(directed(term.identity, index));
    }
    return {
      steps,
      relations,
      identity: relations.map((relation, index) => directed(relation.identity, index)).reduce(cross),
      terms,
      reaches,
      fits: question.words.map((word) => fitWord(word, steps, matches, reaches, bestFits[word.index]!)),
      coverage: matches.at(-1)!.coverage,
      firstCoverage: matches[0]!.coverage,
      crowding: schema.crowding,
      encoded: null,
    };
  };
  const naming: LinkMaker['naming'] = (relation) =>
    matchOf(schema.read(relation)).words.reduce((best, { name }) => Math.max(best, name.closeness), 0);
  return { make, naming };
}
