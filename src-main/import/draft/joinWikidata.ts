import { literalName } from '../../text/meaning/literals.js';
import { own, shortTerm } from '../../text/meaning/namespaces.js';
import { isLinkDatatype, wikidataEntityNamespace } from '../../text/meaning/wikidata.js';
import { wikidataQuantity, wikidataTime } from '../../text/values/wikidataValues.js';
import { forEachTriple, tailsOf } from './draftTriples.js';
import type { GraphDraft } from './GraphDraft.js';

const wikibase = 'http://wikiba.se/ontology#';
const propertyIri = /^http:\/\/www\.wikidata\.org\/prop\/(?:([\w/-]+)\/)?(P\d+)$/;

/** Wikidata's RDF gives each property's datatype as a fact. Those that point at other databases are bookkeeping. */
export function markLinkProperties(draft: GraphDraft): void {
  const { texts } = draft.nodes;
  forEachTriple(
    draft,
    (id) => shortTerm(id) === 'wikibase:propertyType',
    ({ head, tail }) => isLinkDatatype(texts.text(tail)) && draft.bookkeeping.set(texts.text(head), true),
  );
}

/** Wikidata's full RDF keeps a value's unit or precision, and a statement's rank, on nodes apart from the plain fact. */
export function readStatementNodes(draft: GraphDraft): void {
  const detailOf = (name: string): ((node: number) => string | undefined) => {
    const tails = tailsOf(draft, [wikibase + name]);
    return (node) => (tails?.[node] ? literalName(draft.nodes.texts.text(tails[node] - 1)) : undefined);
  };
  const [amountOf, unitOf] = [detailOf('quantityAmount'), detailOf('quantityUnit')];
  const [timeOf, precisionOf, rankOf] = [detailOf('timeValue'), detailOf('timePrecision'), detailOf('rank')];
  const forms = Array.from({ length: draft.relations.size }, (_, relation) => {
    const [, path = '', property] = propertyIri.exec(draft.relations.texts.text(relation)) ?? [];
    return property === undefined ? null : { path, property };
  });
  const within =
    (...paths: string[]) =>
    (_: string, relation: number): boolean =>
      paths.includes(forms[relation]?.path ?? 'none');

  const subjects = new Map<number, number>();
  forEachTriple(draft, within(''), ({ head, relation, tail, at }) => {
    subjects.set(tail, head);
    if (rankOf(tail) === `${wikibase}DeprecatedRank`)
      draft.predicates.values[at] = draft.relation(own.invalidated + draft.relations.texts.text(relation));
  });

  // By the node that has the value, the property, and the value as the plain fact shows it.
  const fuller = new Map<string, number>();
  forEachTriple(draft, within('statement/value', 'qualifier/value'), ({ head, relation, tail }) => {
    const [amount, time] = [amountOf(tail), timeOf(tail)];
    if (amount === undefined && time === undefined) return;
    const literal =
      amount === undefined
        ? wikidataTime(time!, Number(precisionOf(tail) ?? 11), 0)
        : wikidataQuantity(amount, unitOf(tail) ?? '');
    const { path, property } = forms[relation]!;
    const owners = path === 'statement/value' ? [head, subjects.get(head)] : [head];
    for (const owner of owners) fuller.set(`${owner} ${property} ${amount ?? time}`, draft.literal(literal));
  });
  if (fuller.size === 0) return;
  forEachTriple(draft, within('direct', 'statement', 'qualifier'), ({ head, relation, tail, at }) => {
    const shown = literalName(draft.nodes.texts.text(tail));
    draft.tails.values[at] = fuller.get(`${head} ${forms[relation]!.property} ${shown}`) ?? tail;
  });
}

/** Tables write Q42 where Wikidata's label files write its IRI. Returns whether this node's labels went to its twin. */
export function giveLabelsToBareId(draft: GraphDraft, node: number, id: string): boolean {
  const twin = id.startsWith(wikidataEntityNamespace) ? draft.nodes.find(id.slice(wikidataEntityNamespace.length)) : -1;
  if (twin < 0 || !draft.labels.has(node) || draft.labels.has(twin)) return false;
  draft.labels.share(node, twin);
  return true;
}
