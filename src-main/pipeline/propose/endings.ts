import { parseEndRelation } from '../../graph/edgeNodes.js';
import { isValue, shareKind } from '../lexicon/Hop.js';
import type { Cue } from '../words/cues.js';
import { claimsOf, hasWord, type Question } from '../words/Question.js';
import { overlaps } from '../words/Span.js';
import { type Draft, isAggregate, type Part } from './Draft.js';
import { pathBetween, type Place } from './Place.js';

/** Parts that keep some rows. `any`: one of them must hold. `each`: all must, but each may on a row of its own. */
export interface Clause {
  parts: Part[];
  join: 'all' | 'any' | 'each';
}

/** `here`: the last step fails. `branch`: no such step exists. `value`: nothing with the value that is shown has it. */
export interface Denial {
  cue: Cue;
  clauses: Clause[];
  scope: 'here' | 'branch' | 'value';
}

/** What a draft's parts leave open: what is asked for, how its conditions join, and how far a "not" reaches. */
export interface Ending {
  /** Where no part says what to show: the place that is the answer. */
  answer: Place | null;
  clauses: Clause[];
  denials: Denial[];
  /** Groups and set operations go by the values that are shown, not by the things that have them. */
  byValue: boolean;
  /** Things with none are counted too. */
  withZeros: boolean;
  /** Places that hold one thing: the film in "wrote and directed the same film". */
  same: Place[];
}

const mostEndings = 16;

export function startOf({ proposal }: Part): number {
  return Math.min(proposal.trigger.from, proposal.anchor?.from ?? Infinity);
}

export function shownParts({ parts }: Draft): Part[] {
  return parts
    .filter(({ proposal }) => proposal.action === 'show')
    .sort((first, second) => startOf(first) - startOf(second));
}

/** The things that a place's values belong to, or its own things. */
export function holderOf(place: Place): Place {
  return isValue(place.hop) && place.parent ? place.parent : place;
}

export function isNamed({ parts }: Draft, place: Place): boolean {
  return parts.some((part) => part.place === place && part.proposal.test?.kind === 'thing' && !isCarried(part));
}

function answersOf(draft: Draft, question: Question): (Place | null)[] {
  if (shownParts(draft).length > 0) return [null];
  const root = draft.places[0]!;
  if (question.asks === 'whether') return [root.thing?.is.kind === 'value' ? draft.places[1]! : root].filter(Boolean);
  const commonest = draft.parts.filter(({ proposal }) => proposal.taken === 'frequency').map(({ place }) => place);
  const visited = draft.parts
    .filter(({ proposal, place }) => /^(visit|limit)$/.test(proposal.action) && !place.hop.nameless)
    .map(({ place }) => place);
  const judged = draft.parts
    .filter(({ proposal, place }) => proposal.action !== 'visit' && isValue(place.hop))
    .map(({ place }) => holderOf(place));
  // Of one named thing, "which?" makes no sense. Of several it does: "Which is larger, A or B?"
  const rootIsAnswer =
    !root.thing ||
    root.thing.carried ||
    draft.parts.filter(({ place, proposal }) => place === root && proposal.test).length > 1;
  const places = [
    ...commonest,
    visited.at(-1),
    visited[0],
    rootIsAnswer ? root : undefined,
    visited.length === 0 ? judged.at(-1) : undefined,
  ];
  return [...new Set(places)].filter(
    (place): place is Place =>
      !!place && !place.hop.nameless && (place === root ? !!rootIsAnswer : !isNamed(draft, place)),
  );
}

function isCarried({ proposal: { test } }: Part): boolean {
  return test?.kind === 'thing' && test.thing.carried !== undefined;
}

function joinsOf(question: Question, parts: Part[]): Clause['join'][] {
  const isEquality = ({ proposal: { test } }: Part): boolean =>
    test!.kind === 'thing' || (test!.kind === 'constant' && test!.op === '=');
  if (hasWord(question, /^(or|nor)$/, { from: startOf(parts[0]!), to: parts.at(-1)!.proposal.trigger.from + 1 }))
    return ['any'];
  const between = question.words.slice(parts[0]!.proposal.trigger.to, parts.at(-1)!.proposal.trigger.from + 1);
  const isList = between.some(
    ({ text, punctuationBefore }) => /^(and|as|vs|versus|plus)$/.test(text) || punctuationBefore,
  );
  // Two names are alternatives only in a list.
  if (!isList && parts.every(isEquality)) return ['each'];
  return parts.every(isEquality) ? ['any', 'each'] : ['all', 'any', 'each'];
}

/** Tests of one place form a clause, as do neighbours with an "or" between them. */
function clausesOf(draft: Draft, question: Question): Clause[][] {
  const tests = draft.parts
    .filter(({ proposal }) => proposal.action === 'test' && !isAggregate(proposal))
    .sort((first, second) => startOf(first) - startOf(second));
  const groups: Part[][] = [];
  for (const part of tests) {
    const last = groups.at(-1)?.at(-1);
    const gap = { from: last?.proposal.trigger.to ?? Infinity, to: part.proposal.trigger.from };
    // The "or" of "30 or older" joins nothing.
    const isJoint = (at: number): boolean => !question.quantities.some(({ comparing }) => comparing.includes(at));
    const afterOr = question.words.slice(gap.from, gap.to).some(({ text, at }) => /^n?or$/.test(text) && isJoint(at));
    const afterNot = question.cues.some((cue) => cue.kind === 'not' && overlaps(cue, gap));
    const alike = groups.find(([first]) => first!.place === part.place && !isCarried(first!));
    const own = isCarried(part) || afterNot ? undefined : afterOr && !isCarried(last!) ? groups.at(-1) : alike;
    if (own) own.push(part);
    else groups.push([part]);
  }
  const visits = draft.parts
    .filter(({ proposal }) => proposal.action === 'visit')
    .map((part): Clause => ({ parts: [part], join: 'all' }));
  return groups.reduce(
    (ways, parts) =>
      ways.flatMap((way) =>
        (parts.length === 1 ? (['all'] as const) : joinsOf(question, parts)).map((join) => [...way, { parts, join }]),
      ),
    [visits],
  );
}

type Split = Pick<Ending, 'clauses' | 'denials'>;

function denied(question: Question, cue: Cue, { clauses, denials }: Split, head: Place, showsValue: boolean): Split[] {
  const stop =
    question.words.find(
      ({ at, text, punctuationBefore }) => at > cue.from && (text === 'but' || punctuationBefore === '.'),
    )?.at ?? Infinity;
  const at = ({ parts }: Clause): number => parts[0]!.proposal.trigger.from;
  const open = clauses
    .filter(({ parts: [part] }) => part!.proposal.action === 'test' || part!.place !== head)
    .sort((first, second) => at(first) - at(second));
  let after = open.filter((clause) => at(clause) > cue.from && at(clause) < stop);
  if (after.length === 0) after = open.filter((clause) => at(clause) < cue.from).slice(-1);
  if (after.length === 0) return [];
  const and = question.words.find(({ at: place, text }) => place > at(after[0]!) && text === 'and')?.at ?? Infinity;
  const beforeAnd = after.filter((clause) => at(clause) < and);
  const firstTest = after.find(({ parts }) => parts[0]!.proposal.action === 'test');
  const split = (own: Clause[], scope: Denial['scope']): Split => ({
    clauses: clauses.filter((clause) => !own.includes(clause)),
    denials: [...denials, { cue, clauses: own, scope }],
  });
  const isFar = firstTest && (holderOf(firstTest.parts[0]!.place) !== head || after.length > 1);
  return [
    split(after, 'branch'),
    ...(beforeAnd.length < after.length ? [split(beforeAnd, 'branch')] : []),
    ...(isFar ? [split([firstTest], 'here')] : []),
    ...(showsValue ? [split(after, 'value')] : []),
  ];
}

/** Sets of places of one type that different relations tie to one place. */
function twinsOf(draft: Draft): Place[][] {
  const things = draft.places.filter(({ hop, thing }) => !isValue(hop) && !hop.nameless && thing?.is.kind !== 'value');
  return things.flatMap((centre) => {
    const paths = things
      .map((place) => pathBetween(centre, place))
      .filter((path) => path.length > 1 && path.slice(1, -1).every(({ hop }) => hop.nameless));
    const twins = paths.filter((path) =>
      paths.some(
        (other) => other !== path && shareKind(other.at(-1)!.hop.kinds.slice(0, 1), path.at(-1)!.hop.kinds.slice(0, 1)),
      ),
    );
    const relations = twins
      .map(([from, to]) => (to!.parent === from ? to! : from!).hop.property!.relation)
      .map((relation) => parseEndRelation(relation)?.relation ?? relation);
    const ends = twins.map((path) => path.at(-1)!);
    return ends.length > 1 &&
      new Set(relations).size === ends.length &&
      ends.filter((place) => isNamed(draft, place)).length <= 1 &&
      !ends.some(({ hop }) => hop.twoWay)
      ? [ends]
      : [];
  });
}

/** Every way to finish a draft. */
export function endingsOf(draft: Draft, question: Question): Ending[] {
  const shown = shownParts(draft);
  const plain = shown.filter(({ proposal }) => !isAggregate(proposal));
  const judges = draft.parts.filter(({ proposal }) => proposal.action !== 'show' && isAggregate(proposal));
  const nots = question.cues
    .filter((cue) => cue.kind === 'not' && (claimsOf(question, cue) & draft.claimed) === 0)
    .slice(0, 2);
  const sames = [[], ...(hasWord(question, /^(same|both|also|own|and)$/) ? twinsOf(draft) : [])];
  const endings: Ending[] = [];
  for (const answer of answersOf(draft, question)) {
    const asked = answer ? [answer] : plain.map(({ place }) => place);
    const head = holderOf(asked[0] ?? shown[0]!.place);
    // Where a value belongs to one thing alone, the two ways of going by it are the same.
    const showsValue =
      asked.length > 0 && asked.every(({ hop }) => isValue(hop)) && !asked.some(({ hop }) => hop.singleBack);
    for (const clauses of clausesOf(draft, question)) {
      const whole: Split = { clauses, denials: [] };
      const splits = nots.reduce(
        (ways, cue) => ways.flatMap((way) => [...denied(question, cue, way, head, showsValue), way]),
        [whole],
      );
      const grouped = judges.length > 0 || plain.length < shown.length || clauses.some(({ join }) => join === 'each');
      const counts = [...judges, ...shown].filter(({ proposal }) => proposal.taken === 'count');
      const ofHead =
        asked.length > 0 &&
        [...judges, ...shown].some(
          ({ proposal, place }) =>
            isAggregate(proposal) && holderOf(place) === head && (proposal.taken === 'count' || place.hop.single),
        );
      const mayBeZero =
        counts.length === 1 &&
        asked.length > 0 &&
        pathBetween(head, counts[0]!.place).length > 1 &&
        !(counts[0]!.proposal.action === 'rank' && counts[0]!.proposal.descending);
      for (const split of splits)
        for (const byValue of !grouped ? [false] : ofHead ? [true] : showsValue ? [true, false] : [false])
          for (const withZeros of mayBeZero ? [false, true] : [false])
            for (const same of sames) endings.push({ answer, ...split, byValue, withZeros, same });
    }
  }
  return endings.slice(0, mostEndings);
}
