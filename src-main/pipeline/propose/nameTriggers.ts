import type { Definition } from '../../learning/AdaptedModel.js';
import { stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import { type Hop, isValue, shareKind } from '../lexicon/Hop.js';
import type { Thing } from '../link/Thing.js';
import type { Clue } from '../score/Clue.js';
import { thingFeatures } from '../score/partFeatures.js';
import { claimsOf, type Word } from '../words/Question.js';
import { distance } from '../words/Span.js';
import type { Proposal, Test } from './Draft.js';
import type { Job, Proposer, Trigger } from './Proposer.js';

// What plain words and names may do.

const farFetched = -4;
const affirming = /^(true|t|yes|y|1)$/i;
const denying = /^(false|f|no|n|0)$/i;

/** The value by which a property says yes or no, if all that it says is yes or no. */
function truthOf({ property, valueType }: Hop, truth: boolean): string | number | boolean | null {
  if (valueType === 'boolean') return truth;
  const names = valueType === 'entity' ? [] : property!.commonValues.map(({ name }) => name);
  const value = names.find((name) => (truth ? affirming : denying).test(name));
  if (!value || property!.distinctValues > 2 || !names.every((name) => affirming.test(name) || denying.test(name)))
    return null;
  return valueType === 'number' ? +truth : value;
}

/** The code that a word is stored as: "F" for "female", among a few values of one letter each. */
function codeOf(word: Word, { property, valueType }: Hop): string | null {
  if (valueType !== 'text' || property!.distinctValues > 3 || word.kind === 'verb' || word.inSchema) return null;
  const names = property!.commonValues.map(({ name }) => name);
  const initial = /^(wom[ae]n|girls?|ladies)$/.test(word.text) ? 'f' : /^boys?$/.test(word.text) ? 'm' : word.text[0];
  return names.every((name) => name.length === 1)
    ? (names.find((name) => name.toLowerCase() === initial) ?? null)
    : null;
}

export function wordTrigger(word: Word, proposer: Proposer): Trigger {
  const { scorer } = proposer;
  const { question } = scorer;
  const span = { from: word.at, to: word.at + 1 };
  const isBare = !scorer.lexicon.crowded && question.content.every(({ kind }) => kind === 'asking' || kind === 'name');
  const propose = (hop: Hop): Proposal[] => {
    const fit = scorer.fit(word, hop);
    if (!scorer.mayStandFor(fit)) return [];
    // A country's neighbours are places, but not where it is.
    if (word.text === 'where' && !fit.byName && hop.property?.symmetric && !hop.owner?.nameless) return [];
    // Nor is its capital, so a bare "where" takes only a relation that says so.
    if (word.text === 'where' && isBare && !fit.byName && !hop.plain) return [];
    // Any word may stand for a relation, but a type needs some likeness.
    if ((!hop.property || hop.nameless) && fit.closeness < 0.2 && !scorer.weights.hasLocal) return [];
    if (isValue(hop) && fit.closeness < 0.15 && scorer.fitClue(fit).score + scorer.worth(word.bit) < farFetched)
      return [];
    const equals = (value: string | number | boolean): Job => ({
      action: 'test',
      taken: 'itself',
      test: { kind: 'constant', op: '=', value },
    });
    const truth = fit.closeness > 0.75 ? truthOf(hop, !word.negated) : null;
    if (word.negated) return truth === null ? [] : [proposer.make(equals(truth), hop, span, word.bit, fit)];
    // That a thing has a truth value at all is never the question.
    const jobs: Job[] = truth === null && hop.valueType !== 'boolean' ? [{ action: 'visit', taken: 'itself' }] : [];
    if (question.asks !== 'whether' && !hop.nameless) jobs.push({ action: 'show', taken: 'itself' });
    const value = truth ?? (fit.closeness > 0.15 ? codeOf(word, hop) : null);
    if (value !== null) jobs.push(equals(value));
    // "The average price and weight" averages both.
    const earlier = question.cues.findLast(
      (cue) => /^(sum|average|extreme)$/.test(cue.kind) && distance(cue, fit) > 2 && distance(cue, fit) < 7,
    );
    if (earlier && hop.valueType === 'number' && fit.closeness > 0.4)
      jobs.push({
        action: 'show',
        taken:
          earlier.kind === 'extreme'
            ? earlier.high
              ? 'greatest'
              : 'least'
            : earlier.kind === 'sum'
              ? 'sum'
              : 'average',
      });
    return jobs.map((job) => proposer.make(job, hop, span, word.bit, fit));
  };
  return { ...span, needs: word.bit, propose };
}

function mayBe(thing: Thing, hop: Hop, arrives: boolean): boolean {
  if (thing.is.kind === 'value') return arrives;
  // A few stray facts do not make a relation one that a type has.
  if (!arrives && hop.inverse && hop.property!.holders < (hop.kinds[0]?.type.count ?? 0) / 100) return false;
  return (
    !isValue(hop) &&
    !hop.nameless &&
    (hop.narrowedTo
      ? thing.kinds.includes(hop.narrowedTo)
      : arrives || shareKind(hop.kinds.slice(0, 1), thing.kinds.slice(0, 2)))
  );
}

export function thingProposals(
  thing: Thing,
  hop: Hop,
  arrives: boolean,
  proposer: Proposer,
  anchored: boolean,
): Proposal[] {
  const { scorer } = proposer;
  const { question } = scorer;
  const job: Job = { action: 'test', taken: 'itself', test: { kind: 'thing', thing } };
  const clue: Clue = scorer.clue(thingFeatures, { question, thing, hop, arrives });
  const anchors = anchored
    ? proposer.anchors(thing, hop, 5, 3).filter(({ closeness }) => closeness > 0.2 || isValue(hop))
    : [];
  const span = thing.from < thing.to ? thing : { from: 0, to: 1 };
  // A code stands for its entity, unless the question speaks of the code.
  const fits = thing.identifies && anchored ? anchors.filter(({ closeness }) => closeness > 0.5) : [null, ...anchors];
  return fits.map((fit) => proposer.make(job, hop, span, claimsOf(question, thing), fit, () => clue));
}

export function thingTrigger(thing: Thing, proposer: Proposer): Trigger {
  const propose = (hop: Hop): Proposal[] => {
    const arrives = hop.property !== null && proposer.places.arrivesAt(hop, thing);
    // "Is X a volcano?" must be able to say no.
    const isTypeTest =
      proposer.scorer.question.asks === 'whether' &&
      !hop.property &&
      !!hop.narrowedTo?.exact &&
      thing.is.kind === 'entities' &&
      proposer.scorer.question.words
        .slice(thing.to)
        .some(
          (word) =>
            word.meanings.length > 0 &&
            /^an?$/.test(proposer.scorer.question.words[word.at - 1]!.text) &&
            proposer.scorer.closeness(word, hop) > 0.8,
        );
    return isTypeTest || mayBe(thing, hop, arrives) ? thingProposals(thing, hop, arrives, proposer, true) : [];
  };
  return { from: thing.from, to: thing.to, needs: claimsOf(proposer.scorer.question, thing), propose };
}

/** The words that are defined by a condition, such as "major" for cities. */
export function definedTriggers(definitions: readonly Definition[], proposer: Proposer): Trigger[] {
  const { question, lexicon } = proposer.scorer;
  const stems = question.words.map(({ text }) => stemOf(text));
  return definitions.flatMap((term): Trigger[] => {
    const wanted = wordsOf(term.word).map(stemOf);
    const from = stems.findIndex((_, at) => wanted.every((stem, offset) => stems[at + offset] === stem));
    if (from < 0 || wanted.length === 0) return [];
    const span = { from, to: from + wanted.length };
    const needs = claimsOf(question, span);
    const test: Test = { kind: 'defined', condition: term.condition };
    const propose = (hop: Hop): Proposal[] =>
      shareKind(hop.kinds.slice(0, 2), lexicon.kindsOf([term.type]))
        ? [{ ...proposer.make({ action: 'test', taken: 'itself', test }, hop, span, needs, null), score: userDefined }]
        : [];
    return [{ ...span, needs, propose }];
  });
}

/** A word means what its user says, whatever the model would make of it. */
const userDefined = 8;
