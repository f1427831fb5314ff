import type { Cancellation } from '../../graph/GraphSource.js';
import type { Linked } from '../link/linkQuestion.js';
import type { Thing } from '../link/Thing.js';
import type { Scorer } from '../score/Scorer.js';
import { placeFeatures } from '../score/treeFeatures.js';
import type { Question, Word } from '../words/Question.js';
import { covers, overlaps, type Span } from '../words/Span.js';
import type { Draft } from './Draft.js';
import { Edits, type Guide } from './Edits.js';
import { definedTriggers, thingProposals, thingTrigger, wordTrigger } from './nameTriggers.js';
import { cueTrigger, quantityTrigger, quoteTrigger } from './operatorTriggers.js';
import { Places } from './Places.js';
import { Proposer, type Trigger } from './Proposer.js';
import { type Effort, emptyDraft, Sweep } from './Sweep.js';

export interface Proposed {
  drafts: Draft[];
  /** The beams along the way, from which training learns where the right draft was lost. */
  trail: Draft[][];
}

const mostStarts = 3;

function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/**
 * English unfolds a chain outwards from its name: first any possessives, then the words before it, then the rest.
 * But in "the country where Ada was born" all that follows comes first.
 */
function ordersFrom({ words }: Question, { from, to }: Span): number[][] {
  let owned = to;
  if (words[to]?.text === 's' || words[to]?.kind === 'noun') {
    while (
      words[owned] &&
      (words[owned]!.kind !== 'verb' || words[owned - 1]!.text === 's') &&
      (words[owned]!.kind !== 'function' || /^(s|of)$/.test(words[owned]!.text))
    )
      owned++;
  }
  const left = range(0, from).reverse();
  const hasWords = (tokens: number[]): boolean =>
    tokens.some((at) => words[at]!.bit !== 0 && words[at]!.kind !== 'asking');
  const rest = range(owned, words.length);
  const rightFirst = [...range(to, words.length), ...left];
  return hasWords(left) && hasWords(rest) ? [[...range(to, owned), ...left, ...rest], rightFirst] : [rightFirst];
}

/** In `with "Light" in the title`, a title that has the word is not meant by it. */
function isQuotedPart({ quotes, words }: Question, thing: Thing): boolean {
  const isWhole = ({ text, to }: Question['quotes'][number]): boolean =>
    text.toLowerCase() === thing.topics[0]?.entity.name.toLowerCase() && words[to]?.text !== 'in';
  return quotes.some((quote) => quote.isPart && overlaps(quote, thing) && !isWhole(quote));
}

/** "Bigger than" only compares. In "Who is Ada's mother?" the noun says what is asked, and "who" adds no step. */
function mayNameHop({ meanings, kind, at, inSchema }: Word, { asks, focus, cues }: Question): boolean {
  const compares =
    !inSchema && cues.some((cue) => cue.kind === 'comparative' && cue.others.length > 0 && cue.from === at);
  const isGraded = !inSchema && cues.some((cue) => cue.kind === 'extreme' && cue.to - cue.from > 1 && covers(cue, at));
  return meanings.length > 0 && !compares && !isGraded && !(kind === 'asking' && asks === 'who' && focus);
}

/** Proposes drafts for one question: reading it from left to right, and outwards from each likely name. */
export class DraftSearch {
  readonly places: Places;
  private readonly proposer: Proposer;
  private readonly triggers: Trigger[];

  constructor(
    readonly scorer: Scorer,
    { numbers, graph, definitions }: Linked,
    deeperThan: number[],
    sampleSize: number,
  ) {
    const { question, things, lexicon, phrases } = scorer;
    this.places = new Places(
      graph,
      lexicon,
      sampleSize,
      (hop) => scorer.matcher.relevance(hop),
      (place) => {
        const shares = place.parent?.site?.shares;
        const share = shares ? (shares.get(place.hop) ?? 0) : null;
        return scorer.clue(placeFeatures, { question, place, share, phrases, deeperThan, crowded: lexicon.crowded });
      },
    );
    const proposer = (this.proposer = new Proposer(scorer, this.places));
    const isPartOfText = (thing: Thing): boolean => isQuotedPart(question, thing);
    this.triggers = [
      ...question.content.filter((word) => mayNameHop(word, question)).map((word) => wordTrigger(word, proposer)),
      ...question.cues.filter(({ kind }) => kind !== 'not').map((cue) => cueTrigger(cue, proposer)),
      ...question.quantities.map((quantity) => quantityTrigger(quantity, numbers, proposer)),
      ...question.quotes
        .filter((quote) => quote.isPart || !things.some((thing) => thing.chance > 0.9 && overlaps(thing, quote)))
        .map((quote) => quoteTrigger(quote, proposer)),
      ...things
        .filter((thing) => thing.from < thing.to && !isPartOfText(thing))
        .map((thing) => thingTrigger(thing, proposer)),
      ...definedTriggers(definitions, proposer),
    ]
      .filter(({ needs }) => needs !== 0)
      .map((trigger) => remembering(trigger));
  }

  search(effort: Effort, guide: Guide | null, cancellation: Cancellation): Proposed {
    const { scorer, places } = this;
    const { question, things, lexicon } = scorer;
    const sweep = new Sweep(
      scorer,
      places,
      new Edits(scorer, places, Math.ceil(effort.beam * 0.6), guide),
      effort,
      guide,
    );
    const run = (seeds: Draft[], order: number[], except: Span | null): Draft[] => {
      cancellation.throwIfAborted();
      const waiting = new Set(this.triggers.filter((trigger) => !except || !overlaps(trigger, except)));
      const steps = order.map((at) =>
        [...waiting].filter((trigger) => trigger.from <= at && at < trigger.to && waiting.delete(trigger)),
      );
      return sweep.run(
        seeds,
        steps.filter((triggers) => triggers.length > 0),
      );
    };
    const seedsAt = (starts: Thing[]): Draft[] =>
      starts.map((thing) => {
        const hop = lexicon.startAt(thing.kinds, false);
        return sweep.seed(places.start(hop, thing), thingProposals(thing, hop, false, this.proposer, false)[0]!);
      });

    const inOrder = range(0, question.words.length);
    const followUps = seedsAt(things.filter(({ carried }) => carried)).flatMap((seed) => run([seed], inOrder, null));
    if (question.pointer && followUps.length > 0) return { drafts: followUps, trail: sweep.trail };
    const starts = things
      .filter((thing) => !isQuotedPart(question, thing))
      .filter(({ is, carried, pinned }) => !carried && (is.kind === 'entities' || pinned || lexicon.crowded));
    const spans = starts
      .filter((thing, at) => starts.findIndex(({ from, to }) => from === thing.from && to === thing.to) === at)
      .slice(0, mostStarts);
    const drafts = spans.flatMap((span) => {
      const seeds = seedsAt(starts.filter(({ from, to }) => from === span.from && to === span.to));
      return ordersFrom(question, span).flatMap((order) => run(seeds, order, span));
    });
    drafts.push(...followUps);
    // Among many relations, a sure name is a far better start than any type.
    if (!starts.some(({ chance, pinned }) => pinned || (lexicon.crowded && chance > 0.5)))
      drafts.push(...run([emptyDraft], inOrder, null));
    return { drafts: [...new Set(drafts)].filter(({ parts }) => parts.length > 0), trail: sweep.trail };
  }
}

function remembering(trigger: Trigger): Trigger {
  const known = new Map<number, ReturnType<Trigger['propose']>>();
  return {
    ...trigger,
    propose(hop) {
      if (!known.has(hop.index)) known.set(hop.index, trigger.propose(hop));
      return known.get(hop.index)!;
    },
  };
}
