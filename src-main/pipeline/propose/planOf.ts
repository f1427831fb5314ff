import type { Plan, Query } from '../../api/plan.js';
import { formsOfBe, formsOfHave } from '../../text/english.js';
import { isValue } from '../lexicon/Hop.js';
import { hasWord, type Question } from '../words/Question.js';
import { bestOfEach, differenceOf, excessOf, shareOf } from './derivedQueries.js';
import { type Draft, isAggregate, type Part } from './Draft.js';
import { type Clause, type Ending, holderOf, shownParts, startOf } from './endings.js';
import type { Place } from './Place.js';
import { QueryWriter, type Selection, senseless } from './QueryWriter.js';

/** In "what share of old bridges are steel", the whole is what stands before the verb. */
function shareFor(selection: Selection, { words }: Question, writer: QueryWriter): Query | null {
  const of = words.findIndex(({ text }) => text === 'of');
  const verb = words.find(
    ({ text, kind, at }) => at > of + 1 && (kind === 'verb' || formsOfBe.has(text) || formsOfHave.has(text)),
  );
  const isEarly = ({ parts }: Clause): boolean => startOf(parts[0]!) < (verb?.at ?? 0);
  const clauses = selection.clauses.filter(isEarly);
  if (clauses.length === selection.clauses.length && selection.denials.length === 0) return null;
  return shareOf(writer.query(selection), writer.query({ ...selection, clauses, denials: [] }));
}

/** The place that "each" or "per" stands before. */
function groupOf(parts: readonly Part[], { words }: Question): Place | undefined {
  return parts.find(
    ({ proposal: { anchor, taken } }) =>
      anchor && taken === 'itself' && /^(each|per)$/.test(words[anchor.from - 1]?.text ?? ''),
  )?.place;
}

function queryFor(selection: Selection, parts: readonly Part[], question: Question, writer: QueryWriter): Query | null {
  if (question.derives === 'share') return shareFor(selection, question, writer);
  if (question.derives) return (question.derives === 'excess' ? excessOf : differenceOf)(writer.query(selection));
  const rank = selection.judges.find(({ proposal }) => proposal.action === 'rank' && !isAggregate(proposal));
  const group = rank && groupOf(parts, question);
  if (!rank || !group || group === holderOf(rank.place) || group === rank.place) return writer.query(selection);
  // "The tallest tower in each city" must not be answered with one tower.
  const isPlain = selection.judges.length === 1 && selection.shown.every(({ taken }) => taken === 'itself');
  if (!isPlain || rank.proposal.limit !== 1 || rank.proposal.skip) return null;
  const asked = selection.shown.map(({ place }) => place).filter((place) => place !== group && place !== rank.place);
  const shown = [...(asked.length > 0 ? asked : [holderOf(rank.place)]), group, rank.place].map((place) => ({
    place,
    taken: 'itself' as const,
  }));
  const rows = (): Query => writer.query({ ...selection, shown, judges: [] });
  return bestOfEach(rows(), rows(), rank.proposal.descending!);
}

/** "Directors" are those who directed something, though no word stands for that something. */
function impliedStart({ parts, places: [start] }: Draft): Clause[] {
  const role = parts.find(
    ({ place, proposal: { byName, word, taken, action } }) =>
      place.parent === start &&
      !isValue(place.hop) &&
      (taken === 'frequency' || (byName && word!.inSchema !== 'type' && action === 'show')),
  );
  if (!role || parts.some(({ place }) => place === start)) return [];
  return [
    { parts: [{ place: start!, proposal: { ...role.proposal, action: 'visit', taken: 'itself' } }], join: 'all' },
  ];
}

/** The plan that a finished draft stands for; null if its parts make no sense together. */
export function planOf(draft: Draft, ending: Ending, question: Question): Plan | null {
  const { parts, places } = draft;
  const countsRows = parts.some(
    ({ proposal }) => proposal.taken === 'frequency' || proposal.taken === 'sum' || proposal.taken === 'average',
  );
  const isUsed = (edge: Place): boolean =>
    countsRows ||
    parts.some(({ place, proposal }) => place === edge && proposal.action !== 'visit') ||
    places.filter(({ parent }) => parent === edge).length + (edge.parent ? 1 : 0) !== 2 ||
    places.some(({ parent, hop }) => parent === edge && isValue(hop));
  const keptEdges = new Set(places.filter((place) => place.hop.nameless && isUsed(place)));
  const deep =
    question.asks === 'whether' ||
    question.asks === 'how many' ||
    hasWord(
      question,
      /^(all|every|any|ancestors?|descendants?|indirect(ly)?|ultimately|under|within|inside|in|kinds?)$/,
    );
  const shown = ending.answer
    ? [{ place: ending.answer, taken: 'itself' as const }]
    : shownParts(draft).map(({ place, proposal }) => ({ place, taken: proposal.taken }));
  // "For each of them, count…" goes by the things that it points to.
  if (places[0]!.thing?.carried && hasWord(question, /^(each|per)$/) && shown.every(({ taken }) => taken !== 'itself'))
    shown.unshift({ place: places[0]!, taken: 'itself' });
  const judges = parts.filter(
    ({ proposal }) =>
      /^(rank|sort|limit)$/.test(proposal.action) || (proposal.action === 'test' && isAggregate(proposal)),
  );
  // A visit to an edge's node, or to a value that another part uses, adds nothing of its own.
  const isIdle = ({ place, proposal }: Part): boolean =>
    proposal.action === 'visit' &&
    (place.hop.nameless
      ? !keptEdges.has(place)
      : isValue(place.hop) && parts.some((other) => other.place === place && other.proposal !== proposal));
  const clauses = [...ending.clauses.filter(({ parts: [part] }) => !isIdle(part!)), ...impliedStart(draft)];
  try {
    const writing = {
      keptEdges,
      names: new Set<string>(),
      deep: deep && !hasWord(question, /^(direct(ly)?|immediate(ly)?)$/),
    };
    const query = queryFor({ ...ending, clauses, shown, judges }, parts, question, new QueryWriter(writing));
    if (!query) return null;
    // A name alone is no claim to be true or false.
    const [only, ...others] = query.nodes;
    if (
      question.asks === 'whether' &&
      only!.among &&
      !only!.type &&
      others.length + query.where.length === 0 &&
      !hasWord(question, /^(there|exists?|we|you)$/)
    )
      return null;
    return question.asks === 'whether' ? { kind: 'whether', query } : query;
  } catch (error) {
    if (error === senseless) return null;
    throw error;
  }
}
