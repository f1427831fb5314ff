import { cross } from '../../learning/features.js';
import { isValue } from '../lexicon/Hop.js';
import { type Clue, scoreOf } from '../score/Clue.js';
import type { Scorer } from '../score/Scorer.js';
import { type Attachment, meetingFeatures, rarityFeatures } from '../score/treeFeatures.js';
import { hasWord, type Question } from '../words/Question.js';
import type { Span } from '../words/Span.js';
import type { Draft, Echo, Part, Proposal } from './Draft.js';
import { type Edit, type Edits, type Guide, isPointless } from './Edits.js';
import type { Place } from './Place.js';
import type { Places } from './Places.js';
import { roleOf, type Trigger, usageOf } from './Proposer.js';
import { sideFeatures, sidesAgreeing } from '../score/sides.js';

export interface Effort {
  /** Drafts kept after each word. */
  beam: number;
  maxHops: number;
}

/** A draft that scores this far below the best is not worth its place in the beam. */
const hopeless = 14;

/** Drafts that differ only in which word does what must not fill the beam. */
const mostAlike = 4;

/** A hash of a draft's places, and of what it does there besides naming them. */
function outlineOf({ parts, places }: Draft): number {
  let hash = 0;
  for (const { index } of places) hash += cross(index + 1, 1);
  for (const { place, proposal } of parts)
    if (proposal.taken !== 'itself' || (proposal.action !== 'visit' && proposal.action !== 'show'))
      hash += cross(place.index + 1, roleOf(proposal));
  return hash;
}

export const emptyDraft: Draft = {
  parts: [],
  places: [],
  claimed: 0,
  echoes: [],
  clues: [],
  base: 0,
  score: 0,
  previous: null,
  step: -1,
};

function conflicts({ proposal: old }: Part, proposal: Proposal): boolean {
  if (proposal.action === 'visit') return true;
  return old.action === proposal.action && old.taken === proposal.taken && old.action !== 'test';
}

function namesAgain(first: Proposal, second: Proposal): boolean {
  const onlyNames = ({ action, taken, byName, word }: Proposal): boolean =>
    (action === 'visit' || action === 'show') && taken === 'itself' && byName && word?.kind === 'noun';
  return (
    onlyNames(first) &&
    onlyNames(second) &&
    first.word!.identity !== second.word!.identity &&
    Math.abs(first.word!.at - second.word!.at) > 1
  );
}

/**
 * Among very many relations every word resembles one, so a word that only names a hop must carry the chain on from its
 * end. Conditions and further columns may still branch off.
 */
function straysFromChain({ parts, places }: Draft, proposal: Proposal, from: Place, exists: boolean): boolean {
  const onlyNames = ({ action, taken }: Proposal): boolean =>
    action === 'visit' || (action === 'show' && taken === 'itself');
  if (!onlyNames(proposal)) return false;
  if (exists) return proposal.closeness < 0.3;
  const tip = parts.findLast((part) => onlyNames(part.proposal));
  if (!tip) return false;
  if (proposal.closeness >= 0.8 && proposal.action === 'show' && tip.proposal.action === 'show') return false;
  return from !== tip.place && places.length > 1;
}

function isPartOfName({ test, taken, anchor, hop }: Proposal): boolean {
  return test?.kind === 'constant' && taken === 'itself' && !anchor && !isValue(hop);
}

/** "Films with Love in the title" speaks of things that a noun has named, if any has. */
function isAtHand({ parts, places }: Draft, place: Place | null, { content }: Question): boolean {
  if (!place) return places.length === 0 && content.every(({ inSchema }) => inSchema !== 'type');
  return parts.some(({ place: own, proposal }) => own === place && (proposal.closeness >= 0.5 || proposal.test));
}

/** A beam search that takes the question's words in a given order. Each is passed over, or adds a part to a draft. */
export class Sweep {
  /** The beam after each step of each run. A run's last entry is empty. */
  readonly trail: Draft[][] = [];
  private readonly starts = new Map<number, Place>();
  private readonly hasSides: boolean;

  constructor(
    private readonly scorer: Scorer,
    private readonly places: Places,
    private readonly edits: Edits,
    private readonly effort: Effort,
    private readonly guide: Guide | null,
  ) {
    this.hasSides = hasWord(scorer.question, /^(from|to|into)$/);
  }

  /** `steps` holds the triggers of each word in turn. */
  run(seeds: Draft[], steps: Trigger[][]): Draft[] {
    const shares = hasWord(this.scorer.question, /^(same|shares?|shared|sharing|common)$/);
    let beam = seeds;
    for (const triggers of steps) {
      const next = [...beam];
      let floor = this.floorOf(next);
      for (const draft of beam) {
        for (const trigger of triggers) {
          if ((trigger.needs & draft.claimed) !== 0) continue;
          const offer = (edit: Edit, from: Place | null, exists: boolean): void => {
            const grown = this.grow(draft, edit, from, exists, floor);
            if (grown) next.push(grown);
          };
          if (draft.places.length === 0) for (const edit of this.edits.from(trigger, null)) offer(edit, null, false);
          for (const place of draft.places) {
            for (const edit of this.edits.on(trigger, place.hop)) offer(edit, place, true);
            if (place.depth < this.effort.maxHops && (shares || !isValue(place.hop)))
              for (const edit of this.edits.from(trigger, place)) offer(edit, place, false);
          }
        }
        if (next.length > this.effort.beam * 2) floor = this.floorOf(next);
      }
      this.floorOf(next);
      this.trail.push((beam = next));
    }
    this.trail.push([]);
    return beam;
  }

  /** A draft that starts at a named thing, or at what an earlier question left. */
  seed(place: Place, proposal: Proposal): Draft {
    return this.withPart(
      emptyDraft,
      { proposal, place },
      [place],
      [place.clue],
      this.guide?.part(proposal, []) ?? 0,
      -Infinity,
    )!;
  }

  /** Keeps the best drafts, and gives the score that another must beat. */
  private floorOf(drafts: Draft[]): number {
    const { beam } = this.effort;
    drafts.sort((first, second) => second.score - first.score);
    const floor = drafts[0]!.score - hopeless;
    const alike = new Map<number, number>();
    let kept = 0;
    for (const draft of drafts) {
      if (kept === beam || draft.score < floor) break;
      const outline = outlineOf(draft);
      alike.set(outline, (alike.get(outline) ?? 0) + 1);
      if (alike.get(outline)! <= mostAlike) drafts[kept++] = draft;
    }
    drafts.length = kept;
    return kept === beam ? drafts.at(-1)!.score : floor;
  }

  private startAt({ proposal, route }: Edit): Place {
    const hop = route[0] ?? proposal.hop;
    let place = this.starts.get(hop.index);
    if (!place) this.starts.set(hop.index, (place = this.places.start(hop, null)));
    return place;
  }

  private grow(draft: Draft, edit: Edit, from: Place | null, exists: boolean, floor: number): Draft | null {
    // No clue that is still to come is worth this much.
    if (draft.score + edit.promise + (this.guide ? 8 : 4) < floor) return null;
    const { scorer, guide } = this;
    const { proposal, route } = edit;
    if (scorer.lexicon.crowded && from && straysFromChain(draft, proposal, from, exists)) return null;
    if (scorer.lexicon.crowded && from && !proposal.test && route.some(({ nameless }) => !nameless)) return null;
    if (
      !exists &&
      [...route, ...(proposal.byName ? [] : [proposal.hop])].some((hop) => hop.loops && !scorer.mayMean(hop))
    )
      return null;
    // "No neighbours" means none of any type.
    if (
      !exists &&
      proposal.hop.narrows &&
      proposal.byName &&
      proposal.test?.kind !== 'thing' &&
      !scorer.names(proposal.hop.narrowedTo!)
    )
      return null;
    // The commonest is what most things lead to.
    const countsHolders = from && route.length === 0 && proposal.hop.inverse;
    if (!exists && proposal.taken === 'frequency' && !proposal.anchor && !countsHolders) return null;
    if (isPartOfName(proposal) && !isAtHand(draft, exists ? from : null, scorer.question)) return null;
    const added: Place[] = [];
    let place = from!;
    if (!exists) {
      if (from && isPointless(route[0] ?? proposal.hop, from.hop)) return null;
      for (let at = 0; at <= route.length; at++) {
        place = at === 0 && !from ? this.startAt(edit) : this.places.follow(place, route[at] ?? proposal.hop);
        if (at === 0 && draft.places.includes(place)) return null;
        added.push(place);
      }
      if (place.depth > this.effort.maxHops) return null;
      if (scorer.lexicon.crowded && !scorer.question.shares && added.some(({ turnsBack }) => turnsBack)) return null;
    }
    const last = draft.parts.at(-1);
    let sharesWords = false;
    let repeatsAction = false;
    for (const part of draft.parts) {
      if (part.place === place && conflicts(part, proposal)) return null;
      if ((part.proposal.claims & proposal.claims) !== 0) {
        if (
          part.place !== place ||
          ((part.proposal.needs & proposal.claims) !== 0 && part.proposal.anchor?.from !== proposal.anchor?.from)
        )
          return null;
        sharesWords = true;
      }
      // One relation is not named twice over, by nouns that stand apart.
      if (part.place === place && namesAgain(part.proposal, proposal)) return null;
      repeatsAction ||= part.proposal.action === proposal.action;
    }

    const clues: Clue[] = [];
    let bias = guide?.part(proposal, draft.parts) ?? 0;
    let unsaid = 0;
    for (const one of added) {
      clues.push(one.clue);
      if (guide) bias += guide.hop(one.hop) + (guide.place?.(one) ?? 0);
      if (one === place && proposal.anchor) continue;
      const doubles = proposal.word?.doubled && one.hop.property && one === place.parent;
      clues.push(doubles ? scorer.fitClue(scorer.fit(proposal.word!, one.hop)) : scorer.unsaid(one.hop));
      if (one.hop.property && !one.hop.nameless && !isValue(one.hop) && !doubles) unsaid++;
    }
    const lastOwner =
      last?.place.parent?.hop.nameless && !isValue(last.place.hop) ? last.place.parent.parent : last?.place.parent;
    let where: Attachment['where'] = 'first';
    if (last && exists)
      where = place === last.place ? 'same place' : place === lastOwner ? 'its owner' : 'another place';
    else if (last) where = from === last.place ? 'on from it' : from === lastOwner ? 'beside it' : 'on from another';
    clues.push(
      scorer.attach(usageOf(proposal), last ? usageOf(last.proposal) : null, where, unsaid, sharesWords, repeatsAction),
    );

    const party = !exists && proposal.word && proposal.hop.name && unsaid === 0 && from ? wordsAt(draft, from) : null;
    if (party) clues.push(scorer.direction({ fit: scorer.fit(proposal.word!, proposal.hop), party }));
    const holds =
      proposal.test?.kind === 'thing' && draft.score + edit.promise + 3 > floor
        ? this.places.holds(place, proposal.test.thing)
        : null;
    if (holds !== null) clues.push(scorer.clue(meetingFeatures, { holds, asks: scorer.question.asks }));
    const part = { proposal, place };
    if (this.hasSides) {
      const grown = { parts: [...draft.parts, part], places: [...draft.places, ...added] };
      const gain = sidesAgreeing(scorer.question, grown) - sidesAgreeing(scorer.question, draft);
      if (gain !== 0) clues.push(scorer.clue(sideFeatures, gain));
    }
    const rarity = this.rarityOfLink(draft, part, added[0], from);
    if (rarity > 0) clues.push(scorer.clue(rarityFeatures, rarity));
    return this.withPart(draft, part, added, clues, bias, floor);
  }

  /** Of the link that joins a named thing to the rest, if no word names it. */
  private rarityOfLink({ parts, places }: Draft, part: Part, first: Place | undefined, from: Place | null): number {
    const isNamed = (link: Place): boolean =>
      [...parts, part].some(({ place, proposal }) => place === link && proposal.byName);
    const { test, hop } = part.proposal;
    if (isNamed(part.place) && hop.property) return 0;
    if (test?.kind !== 'thing') return first && from?.thing ? this.places.rarityOf(first.hop, from.thing, false) : 0;
    if (hop.property) return this.places.rarityOf(hop, test.thing, true);
    const link = places.find(({ parent }) => parent === part.place);
    return link && !isNamed(link) ? this.places.rarityOf(link.hop, test.thing, false) : 0;
  }

  private withPart(draft: Draft, part: Part, added: Place[], clues: Clue[], bias: number, floor: number): Draft | null {
    const { scorer } = this;
    const { proposal } = part;
    const claimed = draft.claimed | proposal.claims;
    // Words that two parts share are evidence for their hop only once.
    const counted = proposal.anchor
      ? proposal.clues.find((clue) => clue.subject === proposal.anchor && draft.clues.includes(clue))
      : undefined;
    const base =
      draft.base +
      bias +
      proposal.score -
      (counted?.score ?? 0) +
      scoreOf(clues) +
      scorer.worth(claimed & ~draft.claimed);
    let echoes = draft.echoes as (Echo | undefined)[];
    for (const place of added) {
      for (const echo of scorer.echoesOf(place.hop, place === part.place ? proposal.word : null)) {
        const at = 31 - Math.clz32(echo.word.bit);
        if (echo.clue.score <= (echoes[at]?.clue.score ?? 0)) continue;
        if (echoes === draft.echoes) echoes = echoes.slice();
        echoes[at] = echo;
      }
    }
    let score = base;
    for (const echo of echoes) if (echo && (echo.word.bit & claimed) === 0) score += echo.clue.score;
    if (score <= floor) return null;
    return {
      parts: [...draft.parts, part],
      places: added.length > 0 ? [...draft.places, ...added] : draft.places,
      claimed,
      echoes,
      clues: [
        ...draft.clues,
        ...(counted ? proposal.clues.filter((clue) => clue !== counted) : proposal.clues),
        ...clues,
      ],
      base,
      score,
      previous: draft,
      step: this.trail.length,
    };
  }
}

/** The words that name the things at a place, if any do. */
export function wordsAt({ parts }: Pick<Draft, 'parts'>, place: Place): Span | null {
  const own = parts.filter((part) => part.place === place).map(({ proposal }) => proposal);
  const named = own.findLast(({ test }) => test?.kind === 'thing');
  return named?.test?.kind === 'thing' ? named.test.thing : (own.findLast(({ anchor }) => anchor)?.anchor ?? null);
}
