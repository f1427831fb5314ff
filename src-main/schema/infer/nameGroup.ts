import type { SchemaType } from '../../api/schema.js';
import { type Graph, isInverse, NodeKind, relationOf, reverseStep, type Step, targetsOf } from '../../graph/Graph.js';
import { isFunctionWord, isPastForm } from '../../text/english.js';
import { shortTerm } from '../../text/meaning/namespaces.js';
import { untypedRelation } from '../../text/meaning/relationName.js';
import { wordsOf } from '../../text/tokenize.js';
import { nounCategory, sensesOf } from '../../text/wordnet/sensesOf.js';
import { Category, synsetOf } from '../../text/wordnet/wordNet.js';
import { type RelationPhrase, relationPhrase, singularOf } from '../relationPhrase.js';
import { isStandardTyping, isSubclass } from '../relationSense.js';
import type { StepGroup } from './groupSteps.js';
import { type Kind, kindOfNames, kindThatHas, person, place } from './guessKind.js';
import type { StepSample } from './sampleSteps.js';

const mostClues = 12;
const mostNames = 40;

/** Freebase's ids say what their heads are: `film.performance` for `film.performance.actor`. */
export function ownerInId(graph: Graph, step: Step): string | null {
  if (isInverse(step)) return null;
  const owner = /^((?:[a-z_\d]+\.)+[a-z_\d]+)\.[a-z_\d]+$/.exec(shortTerm(graph.relations[relationOf(step)]!.id))?.[1];
  return owner === undefined || /^(type\.object|common\.topic)$/.test(owner) ? null : owner;
}

/** A thing that "founded" a year was founded then, and did no founding. */
function leadsToValues(graph: Graph, { step, nodes }: StepSample): boolean {
  return graph.kinds[targetsOf(graph, nodes[0]!, step)[0]!] === NodeKind.literal;
}

/** What the relation's name calls the things that a step leads from. */
export function nounOfHolders(graph: Graph, sample: StepSample): string | null {
  const { step } = sample;
  const isVerb = relationPhrase(graph.relations[relationOf(step)]!.name).form === 'verb';
  return isVerb && ownerInId(graph, step) === null && leadsToValues(graph, sample) ? null : nounOfStep(graph, step);
}

function nounOfStep(graph: Graph, step: Step): string | null {
  const relation = graph.relations[relationOf(step)]!;
  if (isSubclass(relation) || (isStandardTyping(relation) && isInverse(step))) return 'class';
  const { headNoun, tailNoun } = relationPhrase(relation.name);
  return isInverse(step) ? tailNoun : (ownerInId(graph, step)?.split('.').at(-1)!.replaceAll('_', ' ') ?? headNoun);
}

function headOf(noun: string): string {
  return wordsOf(noun.split(' of ')[0]!).at(-1) ?? '';
}

/** A director is a person. An employer is "a person or firm", and a subsidiary is also "a company", so they may not be. */
function isPersonNoun(noun: string): boolean {
  const [sense, next] = sensesOf(headOf(noun)).filter(({ partOfSpeech }) => partOfSpeech === 'noun');
  if (noun === person.name) return true;
  if (next && /^a (company|firm|business) /.test(synsetOf(next.synset).definition)) return false;
  return (
    sense?.category === Category.person &&
    !/\b(firm|company|business|organization|group|institution)\b/.test(synsetOf(sense.synset).definition)
  );
}

const saidOfPeople =
  /\b(spouse|married|husband|wife|occupation|profession|citizenship|born|birthplace|place of birth)\b/;

function isSaidOfPeople(graph: Graph, step: Step): boolean {
  return !isInverse(step) && saidOfPeople.test(relationPhrase(graph.relations[relationOf(step)]!.name).words.join(' '));
}

const saidOfPlaces = /\b(born|died|lives?|lived|resides?|located|situated|based|headquartered) in$/;

function isSaidOfPlaces(graph: Graph, { step }: StepSample): boolean {
  return isInverse(step) && saidOfPlaces.test(relationPhrase(graph.relations[relationOf(step)]!.name).words.join(' '));
}

/** The words of a relation that hint at what has it: "directed" and "director", "release" and "year". */
function wordsForOwner(graph: Graph, step: Step): string[] {
  const { words, form } = relationPhrase(graph.relations[relationOf(step)]!.name);
  if (isInverse(step) !== (form === 'verb' || form === 'nounOf')) return [];
  const all = [...words, ...wordsOf(nounOfStep(graph, reverseStep(step)) ?? '')];
  return all.filter((word) => !isFunctionWord(word)).map(singularOf);
}

/** The best name that the relations and the members give, and a wider kind that the things are of. */
export function nameGroup(graph: Graph, group: StepGroup): { kind: Kind | null; wider: Kind | null } {
  const clues = group.slice(0, mostClues);
  const said = clues.flatMap((sample) => {
    const { step, holders } = sample;
    const noun = nounOfHolders(graph, sample);
    return noun === null
      ? []
      : [{ noun, step, share: holders / group[0]!.holders, isStated: ownerInId(graph, step) !== null }];
  });
  const called = (noun: string | undefined): Kind | null => (noun === undefined ? null : { name: noun, synonyms: [] });
  const stated = said.find(({ isStated, share }) => isStated && share >= 0.5)?.noun;
  if (stated !== undefined) return { kind: called(stated), wider: isPersonNoun(stated) ? person : null };

  const isPeople = said.filter(({ noun }) => isPersonNoun(noun)).length > said.length / 2;
  if (isPeople) return { kind: group.length === 1 ? called(said[0]!.noun) : person, wider: person };

  if (clues.some(({ step, holders }) => isSaidOfPeople(graph, step) && holders >= group[0]!.holders / 2))
    return { kind: person, wider: person };

  const members = group[0]!.nodes.filter((node) => graph.kinds[node] === NodeKind.entity).slice(0, mostNames);
  const named = kindOfNames(members.map((node) => graph.name(node)));
  // What things are to one another, such as neighbours, is not what they are.
  const outward = said.filter(
    ({ step, noun }) => noun === 'class' || !group.some((other) => other.step === reverseStep(step)),
  );
  const forAll = outward.find(({ share }) => share >= 0.8)?.noun;
  if (group.length === 1 && forAll !== undefined) return { kind: called(forAll), wider: named };
  // A production company and a parent company are companies; a place of birth and a capital are places.
  const heads = [...new Set(outward.map(({ noun }) => noun))].map(headOf);
  const shared = heads.find((head, at) => heads.indexOf(head) < at);
  const isPlaces =
    isSaidOfPlaces(graph, group[0]!) ||
    heads.filter((head) => nounCategory(head) === Category.location).length > Math.max(1, heads.length / 2);
  const kind = named ?? (isPlaces ? place : called(forAll ?? shared));
  if (kind) return { kind, wider: named };
  const owned = clues.flatMap(({ step }) => wordsForOwner(graph, step));
  return { kind: kindThatHas(owned) ?? called(said.find(({ isStated }) => isStated)?.noun), wider: null };
}

/** Whether a type's name is one of `describeGroup`'s, which only repeats a relation's. */
export function isMakeshift({ name, members }: SchemaType): boolean {
  return members.kind === 'inferred' && /^thing\b| value$/.test(name);
}

/** A name for things that have none better: "thing with mayor", "thing that treats", "treats value". */
export function describeGroup(graph: Graph, group: StepGroup): string {
  if (group.some(({ step }) => graph.relations[relationOf(step)]!.id === untypedRelation)) return 'thing';
  const phraseOf = ({ step }: StepSample): RelationPhrase => relationPhrase(graph.relations[relationOf(step)]!.name);
  // What things have says more about them than what they are the values of, or when they were founded.
  const common = group.filter(({ step, holders }) => !isInverse(step) && holders * 2 >= group[0]!.holders);
  const isTelling = !isInverse(group[0]!.step) && !leadsToValues(graph, group[0]!);
  const sample =
    (isTelling ? undefined : (common.find((one) => phraseOf(one).form === 'noun') ?? common[0])) ?? group[0]!;
  const { words, tailNoun, form } = phraseOf(sample);
  const short = words.slice(0, 4).join(' ') || graph.relations[relationOf(sample.step)]!.name;
  if (isInverse(sample.step)) return `${short} value`;
  if (form === 'noun' && leadsToValues(graph, sample)) return `thing with ${short.replace(/^has /, '')}`;
  if (tailNoun !== null || form === 'noun') return `thing with ${tailNoun ?? short}`;
  return `thing ${form === 'verb' && /^\w+s\b/.test(short) && !isPastForm(words[0]!) ? 'that ' : ''}${short}`;
}
