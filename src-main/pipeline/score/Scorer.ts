import { type Feature, feature, Scope } from '../../learning/features.js';
import type { Weights } from '../../learning/Weights.js';
import { type Hop, isValue, type Kind } from '../lexicon/Hop.js';
import type { Lexicon } from '../lexicon/Lexicon.js';
import { hopsInPlay } from '../link/hopsInPlay.js';
import type { Linked } from '../link/linkQuestion.js';
import { type Match, noMatch, WordMatcher } from '../link/matchWords.js';
import type { Thing } from '../link/Thing.js';
import type { Echo } from '../propose/Draft.js';
import { isMeasureNoun } from '../words/everyday.js';
import { isLightNoun, isPossessed } from '../words/grammar.js';
import type { Claims, Question, Word } from '../words/Question.js';
import { covers, type Span } from '../words/Span.js';
import { Clue, type FeatureList } from './Clue.js';
import { type Usage, usageFeatures } from './partFeatures.js';
import {
  type Attachment,
  attachFeatures,
  attachments,
  type Direction,
  directionFeatures,
  unsaidFeatures,
} from './treeFeatures.js';
import {
  claimFeatures,
  echoFeatures,
  familiarity,
  type Fit,
  fitFeatures,
  ownerFeatures,
  type Ownership,
  pairFeatures,
} from './wordFeatures.js';

const leastEcho = 0.3;
const leastQualifyingEcho = 0.6;
const stride = 1024;

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** A noun that is a step of its own may still say a type, as in "the city of Lima", or a hop that no other noun says. */
function mayRepeat({ name, reach, kind, from, to }: Fit, anchor: Word | null): boolean {
  const isOnlyNoun = anchor?.kind !== 'noun' || (anchor.at >= from - 1 && anchor.at <= to);
  return reach.closeness >= 0.75 || (isOnlyNoun && Math.max(name.closeness, reach.closeness, kind) >= 0.5);
}

/** Makes the clues of one question, each once. */
export class Scorer {
  readonly question: Question;
  readonly things: readonly Thing[];
  readonly lexicon: Lexicon;
  readonly matcher: WordMatcher;
  /** For claiming each word that has a bit. */
  readonly claims: Clue[];
  /** The question as pairs of words, with its names left out. */
  readonly phrases: Feature[];
  /** For each word, the closest that it comes to any relation in play. */
  private readonly closest: number[];
  private readonly isRelation: boolean[];
  private readonly nameChances: number[];
  private readonly fits = new Map<number, Fit>();
  private readonly fitClues = new Map<Fit, Clue>();
  private readonly echoes = new Map<number, Echo[]>();
  private readonly usages = new Map<number, Map<Feature, Clue<Usage>>>();
  private readonly owners = new Map<Kind, Map<number, Clue>>();
  private readonly meant = new Map<Hop, boolean>();
  private readonly unsaids = new Map<Hop, Clue>();
  private readonly attachments = new Map<number, Clue>();
  private readonly directions = new Map<Fit, Map<number, Clue>>();
  private usageCount = 0;

  constructor(
    linked: Linked,
    readonly weights: Weights,
  ) {
    const { question, things } = linked;
    this.question = question;
    this.things = things;
    this.lexicon = linked.lexicon;
    this.matcher = new WordMatcher(question);
    const hops = hopsInPlay(linked);
    const names = hops.map(({ name }) => name?.wordings[0] ?? []);
    const terms = [
      ...names,
      ...hops.flatMap(({ name }) => name?.wordings.slice(1, 4).filter(({ length }) => length === 1) ?? []),
    ].flat();
    const wholeNames = linked.lexicon.crowded ? [] : names.filter(({ length }) => length === 1).flat();
    this.isRelation = question.words.map((word) => this.matcher.closeness(word, wholeNames) === 1);
    this.closest = question.words.map((word) => (word.kind === 'asking' ? 0 : this.matcher.closeness(word, terms)));
    this.nameChances = question.words.map(({ at }) =>
      Math.max(0, ...things.filter((thing) => covers(thing, at)).map(({ chance }) => chance)),
    );
    this.claims = question.content.map((word) => {
      return this.clue(claimFeatures, { question, word, nameChance: this.nameChances[word.at]! });
    });
    const texts = question.words
      .map(({ kind, text }) => (kind === 'name' ? '@' : text))
      .filter((text, at, every) => text !== '@' || every[at - 1] !== '@');
    const pairs = weights.hasLocal ? ['^', ...texts].map((text, at) => `${text} ${texts[at] ?? '$'}`) : [];
    this.phrases = [...new Set(pairs)].slice(0, 30).map((pair) => feature(`pair:${pair}`, Scope.local));
  }

  clue<Subject>(table: FeatureList<Subject>, subject: Subject): Clue<Subject> {
    return new Clue(table, subject, this.weights);
  }

  /** What claiming these words is worth. */
  worth(claims: Claims): number {
    let sum = 0;
    for (let rest = claims; rest !== 0; rest &= rest - 1) sum += this.claims[31 - Math.clz32(rest & -rest)]!.score;
    return sum;
  }

  fit(word: Word, hop: Hop): Fit {
    return remembered(this.fits, hop.index * stride + word.at, () => {
      const { question, matcher } = this;
      const name = matcher.name(word, hop);
      const reach = this.reachOf(word, hop, name);
      const byName =
        (name.closeness + name.covered > reach.closeness + reach.covered || reach.closeness < 0.2) &&
        name.closeness >= matcher.hinted(word, hop);
      const match = byName ? name : reach;
      const kind = matcher.kind(word, hop);
      const hinted = matcher.hinted(word, hop);
      const { from, to } = match.term ? match : { from: word.at, to: word.at + 1 };
      const taught = this.weights.hasLocal ? Math.min(1, this.weights.get(familiarity(word, hop))) : 0;
      const closeness = Math.max(match.closeness, kind * 0.6, Math.min(0.6, hinted * 1.2), taught);
      return {
        question,
        word,
        hop,
        name,
        reach,
        kind,
        hinted,
        named: this.nameChances[word.at]!,
        setting: matcher.closeness(word, hop.setting),
        closeness,
        outdone: Math.max(0, this.closest[word.at]! - closeness - 0.1),
        byName,
        from,
        to,
        crowded: this.lexicon.crowded,
      };
    });
  }

  /** How surely a word means a hop: by likeness, or because labels have said so. */
  closeness(word: Word, hop: Hop): number {
    return this.fit(word, hop).closeness;
  }

  /** Among few relations, a word of the schema means what it says there, and a qualifier means no relation but its own. */
  mayStandFor({ word, hop, closeness, name, named }: Fit): boolean {
    if (isLightNoun(this.question, word) && this.lexicon.styles.length > 0 && name.coveredAnywhere < 0.7) return false;
    if (this.lexicon.crowded || this.weights.hasLocal) return true;
    if (word.kind === 'noun' && isMeasureNoun(word.text) && !isValue(hop) && closeness < 0.8) return false;
    // The euro is a currency, but "uses the euro" does not mean "has a currency".
    if (named > 0.3 && !word.inSchema && word.kind === 'noun' && closeness < 0.85) return false;
    return closeness >= (word.inSchema && word.kind === 'noun' ? 0.55 : word.qualifies ? 0.5 : 0);
  }

  /** Whether training has seen the word stand for a relation of this name. */
  knowsPair(word: Word, hop: Hop): boolean {
    return this.clue(pairFeatures, this.fit(word, hop)).score > 0.3;
  }

  /** Whether any word comes near a relation's name. Among many relations, or after labels, any may. */
  mayMean(hop: Hop): boolean {
    return remembered(
      this.meant,
      hop,
      () =>
        this.lexicon.crowded ||
        this.weights.hasLocal ||
        hop.property!.transitive ||
        this.question.content.some(
          (word) => this.fit(word, hop).name.closeness >= leastEcho && this.fit(word, hop).byName,
        ),
    );
  }

  isKnown({ inSchema, at }: Word): boolean {
    return inSchema !== null || this.closest[at]! >= 0.8;
  }

  /** The schema has the word only as the root of a relation's name: "actor", where people have "acted in". */
  isRole({ inSchema, at }: Word): boolean {
    return !this.lexicon.crowded && !inSchema && this.closest[at]! >= 0.9;
  }

  /** Whether some word says a type's own name. */
  names({ name }: Kind): boolean {
    return this.question.content.some((word) => this.matcher.closeness(word, name.wordings.flat()) >= 0.8);
  }

  fitClue(fit: Fit): Clue {
    return remembered(this.fitClues, fit, () => this.clue(fitFeatures, fit));
  }

  /** The words that say something of a hop, besides the one that stands for it. */
  echoesOf(hop: Hop, anchor: Word | null): Echo[] {
    return remembered(this.echoes, hop.index * stride + (anchor ? anchor.at + 1 : 0), () => {
      const echoes: Echo[] = [];
      for (const word of this.question.content) {
        if (word === anchor || word.meanings.length === 0) continue;
        const fit = this.fit(word, hop);
        // In "Ada's father" the noun is a step away from Ada, though a father is a person too.
        if (
          this.question.words[word.at - 1]?.text === 's' &&
          word.kind === 'noun' &&
          (!hop.property || (anchor && this.question.words[anchor.at - 1]?.text === 's'))
        )
          continue;
        if (isPossessed(this.question, word) && !mayRepeat(fit, anchor)) continue;
        const closeness = Math.max(this.closeness(word, hop), fit.setting * 0.6);
        if (closeness < (word.qualifies ? leastQualifyingEcho : leastEcho) && !this.weights.hasLocal) continue;
        const clue = this.clue(echoFeatures, { fit, anchor });
        if (clue.score > 0) echoes.push({ word, hop, closeness, clue });
      }
      return echoes;
    });
  }

  usage({ from, to }: Span, role: Feature, target: Feature): Clue<Usage> {
    const known = remembered(this.usages, from * stride + to, () => new Map<Feature, Clue<Usage>>());
    return remembered(known, role ^ (target >>> 1), () =>
      this.clue(usageFeatures, { index: ++this.usageCount, question: this.question, from, to, role, target }),
    );
  }

  /** Null for a hop to entities, whose two ends are both places. */
  owner(hop: Hop, span: Span): Clue | null {
    const { owner } = hop;
    if (!owner || !isValue(hop)) return null;
    const known = remembered(this.owners, owner, () => new Map<number, Clue>());
    return remembered(known, span.from * stride + span.to, () => this.clue(ownerFeatures, this.ownership(owner, span)));
  }

  unsaid(hop: Hop): Clue {
    return remembered(this.unsaids, hop, () => this.clue(unsaidFeatures, { hop }));
  }

  attach(
    usage: Usage,
    last: Usage | null,
    where: Attachment['where'],
    unsaid: number,
    sharesWords: boolean,
    repeatsAction: boolean,
  ): Clue {
    const key =
      ((((usage.index * 65_536 + (last?.index ?? 0)) * 8 + attachments.indexOf(where)) * 8 + unsaid) * 2 +
        +sharesWords) *
        2 +
      +repeatsAction;
    let clue = this.attachments.get(key);
    if (!clue)
      this.attachments.set(
        key,
        (clue = this.clue(attachFeatures, { usage, last, where, unsaid, sharesWords, repeatsAction })),
      );
    return clue;
  }

  direction({ fit, party }: Direction): Clue {
    const known = remembered(this.directions, fit, () => new Map<number, Clue>());
    return remembered(known, party.from * stride + party.to, () => this.clue(directionFeatures, { fit, party }));
  }

  /** A word that names a relation must walk it: "actors" are not all people, and no plan checks a guessed type such as "capital". */
  private reachOf(word: Word, hop: Hop, name: Match): Match {
    const reach = this.matcher.reach(word, hop);
    const isRole = this.isRole(word) && name.closeness < 0.9 && reach.closeness < 0.85;
    return isRole || (this.isRelation[word.at] && name.closeness < 1 && !hop.kinds[0]?.exact) ? noMatch : reach;
  }

  private ownership(owner: Kind, { from, to }: Span): Ownership {
    const { words } = this.question;
    const hop = this.lexicon.startAt([owner], true);
    const says = (word: Word | undefined): number => {
      const match = word && word.meanings.length > 0 ? this.fit(word, hop).reach : null;
      return match ? (match.closeness + match.covered) / 2 : 0;
    };
    const isType = (word: Word): boolean => word.inSchema === 'type' || says(word) > 0.5;
    const later = words.slice(to);
    const of = later.findIndex(({ text }) => /^(of|for|from)$/.test(text));
    const afterOf =
      of < 0 || later.slice(0, of).some(({ kind }) => kind === 'verb')
        ? undefined
        : later.slice(of + 1, of + 5).find(isType);
    const before = words[from - (words[from - 1]?.text === 's' ? 2 : 1)];
    return {
      afterOf: says(afterOf),
      before: Math.max(says(before), to - from > 1 ? says(words[from]) : 0),
      next: says(later.find(isType)),
      previous: says(words.slice(0, from).findLast(isType)),
      anywhere: Math.max(...words.map(says)),
      claimedByAny: afterOf !== undefined || (before !== undefined && isType(before)),
    };
  }
}
