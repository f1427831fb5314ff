import type { Comparison } from '../../api/plan.js';
import { isFunctionWord } from '../../text/english.js';
import { type Hop, isMeasurable, isValue, type Kind, shareKind } from '../lexicon/Hop.js';
import type { Thing } from '../link/Thing.js';
import { cueFeatures, quantityFeatures } from '../score/partFeatures.js';
import type { Fit } from '../score/wordFeatures.js';
import { degreeOf, isOfTime, risesWith } from '../words/adjectives.js';
import type { Cue } from '../words/cues.js';
import type { Quantity } from '../words/quantities.js';
import { type Claims, claimsOf, hasWord, type Question, type Word, textOf } from '../words/Question.js';
import { covers, distance, overlaps, type Span } from '../words/Span.js';
import type { Proposal, Taken } from './Draft.js';
import type { Job, Proposer, Trigger } from './Proposer.js';
import { converted } from '../words/units.js';

// What cues such as "most" and "average", and numbers, may do.

/** A job with the further words that it takes account of. */
interface Option {
  job: Job;
  extra?: Claims;
  flipped?: boolean;
  limitAt?: number;
}

const reversed: Partial<Record<Comparison, Comparison>> = { '>': '<', '<': '>', '>=': '<=', '<=': '>=' };
const ofFrequency = /^(common|uncommon|frequent|often)$/;
const ofRank = /^(good|bad|top|bottom|high|low)$/;

function helperClaims(question: Question, helper: Cue | null): Claims {
  if (!helper) return 0;
  // "Total number of" is a count.
  const total = question.cues.find((cue) => cue.kind === 'sum' && cue.to === helper.from);
  return claimsOf(question, total ? { from: total.from, to: helper.to } : helper);
}

/** What may be ranked or compared of a hop's things. */
function measuresOf(hop: Hop, fit: Fit | null, helper: Cue | null, adjective: string): Taken[] {
  const countable: Taken[] =
    helper ||
    /^(much|little|few|)$/.test(adjective) ||
    (fit &&
      /^(top|bottom|great|high|low|max|min)/.test(adjective) &&
      (fit.word.plural || /^(top|bottom)/.test(adjective)))
      ? ['count']
      : [];
  if (!isValue(hop)) return countable;
  if (!isMeasurable(hop)) return fit ? ['itself', 'count'] : [];
  if (helper?.kind === 'sum' || helper?.kind === 'average') return [helper.kind, 'itself'];
  return helper && hop.valueType === 'number' ? ['itself', 'sum', 'count'] : ['itself'];
}

type Limit = Pick<Option, 'extra' | 'limitAt'> & Pick<Job, 'limit' | 'skip'>;

function limitsFor(question: Question, cue: Cue): Limit[] {
  if (cue.kind === 'sort') return [{}];
  const near = question.quantities.filter(
    (one) =>
      one.op === '=' && !one.timely && Number.isInteger(one.value) && Number(one.value) > 0 && distance(cue, one) <= 2,
  );
  const top = question.cues.find((other) => other !== cue && /^(top|first)$/.test(other.text) && other.from < cue.from);
  const spare = top ? claimsOf(question, top) : 0;
  const given = near.map((one) => ({
    limit: one.ordinal ? 1 : Number(one.value),
    skip: one.ordinal ? Number(one.value) - 1 : undefined,
    extra: claimsOf(question, one) | spare,
    limitAt: distance(cue, one),
  }));
  return [{ limit: 1, extra: top?.to === cue.from ? spare : 0 }, ...given];
}

function rankOptions(question: Question, cue: Cue, hop: Hop, fit: Fit | null, helper: Cue | null): Option[] {
  const takens = ofFrequency.test(cue.adjective) ? [] : measuresOf(hop, fit, helper, cue.adjective);
  if (
    /^(much|little|common|uncommon|frequent|popular|often|rare)$/.test(cue.adjective) &&
    (fit ? fit.closeness >= 0.3 : !isValue(hop)) &&
    !(isMeasurable(hop) && /^(most|least)$/.test(cue.text) && fit && fit.from <= cue.to + 1 && fit.from >= cue.to)
  )
    takens.push('frequency');
  return takens.flatMap((taken) => {
    const descending = taken === 'itself' ? cue.high === risesWith(cue.adjective, hop.timely) : cue.high;
    // The best of a ranking has the lowest number.
    const mayFlip = taken === 'itself' && ofRank.test(cue.adjective) && /rank|position|place/.test(hop.property!.name);
    return (mayFlip ? [false, true] : [false]).flatMap((flipped) =>
      limitsFor(question, cue).map(({ limit, skip, limitAt, extra = 0 }): Option => {
        const job: Job = {
          action: cue.kind === 'sort' ? 'sort' : 'rank',
          taken,
          descending: descending !== flipped,
          limit,
          skip,
        };
        return { job, flipped, limitAt, extra: extra | helperClaims(question, helper) };
      }),
    );
  });
}

/** "More neighbours than Brazil". */
function peerCounts(question: Question, things: readonly Thing[], cue: Cue, hop: Hop): Option[] {
  const [than] = cue.others;
  if (
    than === undefined ||
    !hop.name ||
    hop.single ||
    hop.nameless ||
    hop.owner?.nameless ||
    !/^(much|few)$/.test(cue.adjective)
  )
    return [];
  return things
    .filter(({ from, is, nodes }) => from === than + 1 && is.kind === 'entities' && nodes.length === 1)
    .map((thing) => ({
      job: { action: 'test', taken: 'count', test: { kind: 'peer', op: cue.high ? '>' : '<', thing, taken: 'count' } },
      extra: claimsOf(question, thing),
    }));
}

/** "Larger than India", "above the average". */
function peerOptions(question: Question, things: readonly Thing[], cue: Cue, hop: Hop): Option[] {
  if (!isValue(hop)) return peerCounts(question, things, cue, hop);
  if (!isMeasurable(hop)) return [];
  const rises = cue.high === risesWith(cue.adjective, hop.timely);
  const after = cue.others[0] ?? cue.from;
  const peer = (thing: Thing | null, taken: Taken, extra: Claims): Option => ({
    job: { action: 'test', taken: 'itself', test: { kind: 'peer', op: rises ? '>' : '<', thing, taken } },
    extra,
  });
  const over = question.cues.find(
    (other) => /^(average|extreme)$/.test(other.kind) && other.from > after && other.from <= after + 4,
  );
  const taken = !over
    ? null
    : over.kind === 'average'
      ? 'average'
      : over.high === risesWith(over.adjective, hop.timely)
        ? 'greatest'
        : 'least';
  const overClaims = over ? claimsOf(question, over) : 0;
  const all = hasWord(question, /^(any|some)$/, { from: after, to: after + 3 }) === rises ? 'least' : 'greatest';
  const rivals = things.filter(
    (thing) =>
      thing.from > after && thing.is.kind === 'entities' && (!hop.owner || shareKind(thing.kinds, [hop.owner])),
  );
  return [
    ...(taken ? [peer(null, taken, overClaims)] : []),
    ...rivals.map((thing) => peer(thing, taken ?? all, overClaims | claimsOf(question, thing))),
  ];
}

/** What a cue such as "containing" looks for: a quotation, or else the word beside it. */
function textsFor(question: Question, cue: Cue): (Span & { text: string })[] {
  const quotes = question.quotes.filter((quote) => Math.abs(distance(cue, quote)) <= 6);
  if (quotes.length > 0) return quotes;
  const isCue = (at: number): boolean => question.cues.some((other) => covers(other, at));
  const next = question.words
    .slice(cue.to, cue.to + 4)
    .find(({ text, at, capital }) => !isCue(at) && (capital || !isFunctionWord(text)));
  const span = next && { from: next.at, to: next.at + 1 };
  return span && (next.capital || !next.inSchema) ? [{ ...span, text: textOf(question, span) }] : [];
}

function textOptions(question: Question, cue: Cue, op: Comparison, spans: ReturnType<typeof textsFor>): Option[] {
  const others = question.cues.filter((other) => other.kind === 'contains' && Math.abs(distance(cue, other)) <= 3);
  const spare = others.reduce((claims, other) => claims | claimsOf(question, other), 0);
  return spans.map((span) => ({
    job: { action: 'test', taken: 'itself', test: { kind: 'constant', op, value: span.text } },
    extra: claimsOf(question, span) | spare,
  }));
}

/** In "the top five authors by number of books", what is measured comes after "by". */
function followsBy({ cues, words }: Question, cue: Cue, fit: Fit | null): boolean {
  const measure = cues.find(
    ({ kind, from }) => /^(count|sum|average)$/.test(kind) && from > cue.from && words[from - 1]!.text === 'by',
  );
  return !measure || (!!fit && fit.to > measure.from);
}

function optionsOf(proposer: Proposer, cue: Cue, hop: Hop, fit: Fit | null, helper: Cue | null): Option[] {
  const { question, things } = proposer.scorer;
  const show = (taken: Taken, extra = 0): Option[] =>
    question.asks === 'whether' ? [] : [{ job: { action: 'show', taken }, extra }];
  const isNumber = hop.valueType === 'number' && hop.property!.role !== 'key';
  const counted = helperClaims(question, helper?.kind === 'count' ? helper : null);
  switch (cue.kind) {
    case 'count': {
      // What is counted is the first plural after the cue.
      if (
        fit &&
        question.words
          .slice(cue.to, fit.from)
          .some(({ plural, inSchema, kind }) => plural && inSchema && kind === 'noun')
      )
        return [];
      const next = question.words.slice(cue.to, cue.to + 2).find(({ kind }) => kind === 'noun');
      if (!fit && next?.inSchema === 'type' && proposer.scorer.closeness(next, hop) < 0.5) return [];
      const total = helperClaims(question, cue);
      return [
        ...(fit || !isValue(hop) ? show('count', total) : []),
        ...(isNumber ? [...show('sum', total), ...show('itself', total)] : []),
      ];
    }
    case 'sum':
      return isNumber ? [...show('sum', counted), ...show('itself', counted)] : [];
    case 'average':
      return isNumber ? show('average', counted) : [];
    case 'extreme':
      if (!followsBy(question, cue, fit)) return [];
      return [
        ...rankOptions(question, cue, hop, fit, helper),
        ...(isMeasurable(hop) &&
        !ofFrequency.test(cue.adjective) &&
        (fit
          ? !(question.words[cue.to]?.inSchema === 'type' && fit.from < cue.to)
          : question.words[cue.to]?.inSchema !== 'type')
          ? show(cue.high === risesWith(cue.adjective, hop.timely) ? 'greatest' : 'least', counted)
          : []),
      ];
    case 'comparative':
      // "Which is larger, A or B?" ranks the two.
      return cue.others.length === 0 &&
        hasWord(question, /^(or|of)$/) &&
        !/^(above|below|after|before|over|under)$/.test(cue.text)
        ? rankOptions(question, cue, hop, fit, helper)
        : peerOptions(question, things, cue, hop);
    case 'sort':
      return fit || helper || !isValue(hop) || hop.property!.role === 'name' || cue.adjective
        ? [
            ...rankOptions(question, cue, hop, fit, helper),
            ...((isValue(hop) ? fit : cue.adjective)
              ? []
              : [{ job: { action: 'sort', taken: 'itself', descending: cue.high } } as const]),
          ]
        : [];
    case 'not':
      return [];
    default:
      return hop.valueType === 'text' || (!isValue(hop) && !hop.nameless)
        ? textOptions(question, cue, cue.kind, textsFor(question, cue))
        : [];
  }
}

const windows: Partial<Record<Cue['kind'], [before: number, after: number]>> = {
  count: [3, 6],
  sum: [3, 6],
  average: [3, 7],
  extreme: [5, 7],
  sort: [12, 9],
};

/** "The largest city" is no ranking of states, whatever else the question says of them. */
function measuresAnother(cue: Cue, hop: Hop, { scorer }: Proposer): boolean {
  const [noun, next] = scorer.question.words.slice(cue.to);
  if (cue.kind !== 'extreme' || !isValue(hop) || !hop.owner?.exact || noun?.kind !== 'noun' || noun.inSchema !== 'type')
    return false;
  if (next?.kind === 'noun' || scorer.fit(noun, hop).name.closeness > 0.5) return false;
  const fits = (kind: Kind): boolean => scorer.fit(noun, scorer.lexicon.startAt([kind], true)).reach.closeness > 0.5;
  return !fits(hop.owner) && !scorer.lexicon.kindsBelow(hop.owner).some(fits);
}

/** Whether the adjective suits another property of the same things better: "large" says area before population. */
function isOutdone(adjective: Word, own: number, hop: Hop, { scorer }: Proposer): boolean {
  if (!hop.owner || !isMeasurable(hop) || scorer.lexicon.crowded || adjective.implies.length === 0) return false;
  return scorer.lexicon
    .hopsFrom(hop.owner)
    .some((other) => isMeasurable(other) && scorer.fit(adjective, other).name.closeness > own + 0.04);
}

export function cueTrigger(cue: Cue, proposer: Proposer): Trigger {
  const { scorer } = proposer;
  const { question } = scorer;
  const needs = claimsOf(question, cue, cue.others);
  const adjective = question.words[cue.to - 1]!;
  const texts = question.words.map(({ text }) => text);
  const inName =
    scorer.lexicon.hasPhrase(texts.slice(cue.to - 1, cue.to + 2)) ||
    (question.words[cue.from - 1]?.kind === 'noun' &&
      scorer.lexicon.hasPhrase(texts.slice(cue.from - 1, cue.from + 1)));
  const isCalledSo = ({ property }: Hop): boolean => !!property && degreeOf(property.name)?.base === cue.adjective;
  // In "the most rivers" what is counted follows the cue.
  const looksAhead = /^(most|least|fewest)$/.test(cue.text) && question.words[cue.to]?.kind === 'noun';
  const window: [before: number, after: number] = looksAhead ? [0, 7] : (windows[cue.kind] ?? [6, 7]);
  const propose = (hop: Hop): Proposal[] => {
    const adjectiveFit =
      /^(extreme|comparative|sort)$/.test(cue.kind) && cue.adjective ? scorer.fit(adjective, hop).name.closeness : 0;
    const outdone = isOutdone(adjective, adjectiveFit, hop, proposer);
    // Where a property is called "longest", that word means no other.
    if (outdone && scorer.lexicon.hopsFrom(hop.owner!).some(isCalledSo)) return [];
    const anchors = proposer.anchors(cue, hop, ...window).filter(({ word }) => !cue.others.includes(word.at));
    // A property that is called "longest" leaves its noun to the question.
    const noun = question.words[cue.to];
    const completed = isCalledSo(hop) && noun?.kind === 'noun' ? noun.bit : 0;
    return [...(measuresAnother(cue, hop, proposer) ? [] : [null]), ...anchors].flatMap((fit) => {
      const helped = proposer.helperOf(fit, cue);
      return optionsOf(proposer, cue, hop, fit, helped).map(({ job, extra, flipped = false, limitAt = null }) =>
        proposer.make(
          job,
          hop,
          cue,
          needs,
          fit,
          (tie) =>
            scorer.clue(
              cueFeatures,
              Object.assign(
                {
                  cue,
                  inName: inName && !(job.action === 'rank' && fit && overlaps(fit, cue)),
                  adjectiveFit,
                  outdone,
                  adjectiveOfTime: isOfTime(cue.adjective),
                  flipped,
                  limitAt,
                  helped,
                },
                tie,
              ),
            ),
          (extra ?? 0) | completed,
        ),
      );
    });
  };
  return { from: cue.from, to: cue.to, needs, propose };
}

/** A quotation that names nothing in the graph may be part of a text: `who have "Diana" in their name`. */
export function quoteTrigger(quote: Question['quotes'][number], proposer: Proposer): Trigger {
  const { scorer } = proposer;
  const { question } = scorer;
  const needs = claimsOf(question, quote);
  const nameWord = quote.isPart ? question.words.find(({ text }) => /^(name|title)s?$/.test(text)) : undefined;
  const cue: Cue = { ...quote, kind: 'contains', text: '"', high: true, adjective: '"', others: [] };
  const propose = (hop: Hop): Proposal[] =>
    (hop.valueType === 'text'
      ? proposer.anchors(quote, hop, 5, 6)
      : nameWord && !isValue(hop) && !hop.nameless
        ? [null]
        : []
    ).map((fit) =>
      proposer.make(
        textOptions(question, cue, 'contains', [quote])[0]!.job,
        hop,
        quote,
        needs,
        fit,
        (tie) =>
          scorer.clue(
            cueFeatures,
            Object.assign(
              {
                cue,
                inName: false,
                adjectiveFit: 0,
                outdone: false,
                adjectiveOfTime: false,
                flipped: false,
                limitAt: null,
                helped: null,
              },
              tie,
            ),
          ),
        fit ? 0 : nameWord!.bit,
      ),
    );
  return { ...quote, needs, propose };
}

function quantityJobs(quantity: Quantity, hop: Hop, fit: Fit | null, helper: Cue | null): Job[] {
  const { op, word, unit } = quantity;
  if (unit && (hop.timely || (hop.unit && unit.dimension !== hop.unit.dimension))) return [];
  const inOwnUnit = (number: Quantity['value']): Quantity['value'] =>
    unit && hop.unit && typeof number === 'number' ? converted(number, unit, hop.unit) : number;
  const [value, upTo] = [inOwnUnit(quantity.value), quantity.upTo === undefined ? undefined : inOwnUnit(quantity.upTo)];
  const isDate = typeof value === 'string';
  const isSmall = !quantity.timely && !unit && Number.isInteger(value);
  const takens = measuresOf(hop, fit, helper, '').filter((taken) =>
    taken === 'count'
      ? isSmall && !quantity.ordinal
      : isDate
        ? hop.valueType === 'date'
        : isMeasurable(hop) && (hop.valueType !== 'date' || quantity.timely),
  );
  const jobs = takens.map((taken): Job => ({
    action: 'test',
    taken,
    test: { kind: 'constant', op: risesWith(word, hop.timely) ? op : (reversed[op] ?? op), value, upTo, isDate },
  }));
  const isLimit =
    isSmall && op === '=' && !quantity.ordinal && Number(value) > 1 && !isValue(hop) && fit && fit.from >= quantity.to;
  return isLimit ? [...jobs, { action: 'limit', taken: 'itself', limit: Number(value) }] : jobs;
}

/** `values` are the graph's literals that the question's numbers match. */
export function quantityTrigger(quantity: Quantity, values: readonly Thing[], proposer: Proposer): Trigger {
  const { scorer, places } = proposer;
  const { question } = scorer;
  const needs = claimsOf(question, quantity, quantity.comparing);
  const span = {
    from: quantity.from - quantity.comparing.filter((at) => at < quantity.from && at >= quantity.from - 2).length,
    to: quantity.to,
  };
  // In "Blade Runner 2049" the number is part of a name, unless it is a year that the graph has or a word says what it counts.
  const endsName =
    quantity.comparing.length === 0 &&
    !question.words[quantity.from]!.punctuationBefore &&
    question.words[quantity.from - 1]?.capital &&
    scorer.things.some(({ to, chance, is }) => to === quantity.from && chance > 0.5 && is.kind === 'entities');
  const unitWord = quantity.unit ? question.words[quantity.to]!.bit : 0;
  const first = question.cues.find(({ text, to }) => to === quantity.from && /^(first|top)$/.test(text));
  const opening = first ? claimsOf(question, first) : 0;
  const comparing = question.words.find(({ text, at }) =>
    quantity.comparing.includes(at) ? !/^(more|less|than|or|at)$/.test(text) : text === quantity.word,
  );
  const propose = (hop: Hop): Proposal[] => {
    const range = hop.property?.range;
    const number =
      typeof quantity.value === 'string'
        ? parseInt(quantity.value)
        : quantity.unit && hop.unit
          ? converted(quantity.value, quantity.unit, hop.unit)
          : quantity.value;
    const slack = range ? (range[1] - range[0]) / 2 + 1 : 0;
    const exists = isValue(hop) && values.some((thing) => overlaps(thing, quantity) && places.arrivesAt(hop, thing));
    const adjectiveFit = comparing ? scorer.fit(comparing, hop).name.closeness : 0;
    const fits = [null, ...proposer.anchors(span, hop, 7, 4)];
    return fits
      .filter((fit) => !endsName || (fit ? fit.from >= quantity.to : quantity.timely && exists))
      .flatMap((fit) => {
        const helped = proposer.helperOf(fit, quantity);
        return quantityJobs(quantity, hop, fit, helped).map((job) => {
          const inRange =
            range && isValue(hop) && job.taken === 'itself'
              ? number >= range[0] - slack && number <= range[1] + slack
              : null;
          return proposer.make(
            job,
            hop,
            span,
            needs,
            fit,
            (tie) =>
              scorer.clue(quantityFeatures, Object.assign({ quantity, inRange, exists, adjectiveFit, helped }, tie)),
            helperClaims(question, helped) | (job.action === 'limit' ? opening : unitWord),
          );
        });
      });
  };
  return { from: quantity.from, to: quantity.to, needs, propose };
}
