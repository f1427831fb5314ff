import type { EntitySummary } from '../../api/explore.js';
import { NodeKind, nodeKindNames } from '../../graph/Graph.js';
import { isFunctionWord } from '../../text/english.js';
import { guessLiteral, literalId } from '../../text/meaning/literals.js';
import { xsd } from '../../text/meaning/namespaces.js';
import { type Token, tokenize } from '../../text/tokenize.js';
import { sensesOf } from '../../text/wordnet/sensesOf.js';
import { inTurns } from './inTurns.js';
import { loadNameIndex } from './loadNameIndex.js';
import { loadTexts } from './loadTexts.js';
import { lookUpNames, lookUpValues } from './lookUpNames.js';
import { degreeOf, type RemoteNode } from './RemoteCache.js';
import { isCapitalised, phrasesOf, spellingsOf } from './spellings.js';
import { surveyNodes } from './surveyNodes.js';
import type { Visit } from './Visit.js';

const mostCandidates = 100;
/** In words. */
const longestValue = 5;
const sampledEdges = 10_000;

export function summaryOf(node: RemoteNode): EntitySummary {
  const { id, name, aliases, description } = node;
  return { id, name, kind: nodeKindNames[node.kind]!, aliases, description, degree: degreeOf(node) };
}

/** Those of the nodes that have any facts, with all that is shown of them. */
async function described(visit: Visit, nodes: RemoteNode[]): Promise<RemoteNode[]> {
  await surveyNodes(visit, nodes);
  const present = [...new Set(nodes)].filter((node) => degreeOf(node) > 0 || node.survey !== 'whole');
  await loadTexts(visit, present, 'everything');
  return present;
}

function bestConnectedFirst(nodes: RemoteNode[]): RemoteNode[] {
  return nodes.sort((a, b) => degreeOf(b) - degreeOf(a));
}

/** A year or another whole number can be what a question is about, though it has no label to look up. */
function literalsOf({ cache }: Visit, text: string): RemoteNode[] {
  if (!/^\d{1,9}$/.test(text)) return [];
  const year = /^\d{4}$/.test(text) ? [{ value: text, datatype: `${xsd}gYear` }] : [];
  return [{ value: text }, guessLiteral(text), ...year].map((literal) => cache.nodeOf(literalId(literal)));
}

async function fromIndex(visit: Visit, found: Promise<EntitySummary[]> | undefined): Promise<RemoteNode[]> {
  return (await found)?.map(({ id }) => visit.cache.nodeOf(id)) ?? [];
}

async function exactMatches(visit: Visit, idOrName: string): Promise<RemoteNode[]> {
  const byId = await described(visit, [visit.cache.nodeOf(idOrName)]);
  if (byId.length > 0) return byId;
  const [named = []] = await lookUpNames(visit, [spellingsOf(idOrName)]);
  return bestConnectedFirst(await described(visit, [...named, ...literalsOf(visit, idOrName)]));
}

export async function resolveEntity(visit: Visit, idOrName: string): Promise<RemoteNode[]> {
  const exact = await exactMatches(visit, idOrName);
  if (exact.length > 0) return exact;
  const index = await loadNameIndex(visit);
  return bestConnectedFirst(await described(visit, await fromIndex(visit, index?.resolve(idOrName))));
}

function looksLikeName(question: string, { text, start }: Token): boolean {
  if (isFunctionWord(text)) return false;
  return sensesOf(text).length === 0 || isCapitalised(question, start);
}

export async function findCandidates(visit: Visit, question: string): Promise<RemoteNode[]> {
  const phrases = phrasesOf(question).reverse();
  const spellings = phrases.map(({ text }) => spellingsOf(text));
  const named = await lookUpNames(visit, spellings);
  const valued = await lookUpValues(
    visit,
    spellings.map((own, at) => (phrases[at]!.tokens.length <= longestValue ? own : [])),
  );
  const matches = named.map((nodes, at) => [...nodes, ...valued[at]!]);
  const byPhrase = matches.flatMap((nodes, phrase) => nodes.map((node) => ({ node, phrase })));
  const inOrder = inTurns(byPhrase, ({ phrase }) => phrase).map(({ node }) => node);
  const literals = phrases.flatMap(({ text }) => literalsOf(visit, text));
  const exact = await described(visit, [...inOrder.slice(0, mostCandidates), ...literals]);

  const isMatched = ({ text }: (typeof phrases)[number], at: number): boolean =>
    [...matches[at]!, ...literalsOf(visit, text)].some((node) => exact.includes(node));
  const matched = new Set(phrases.filter(isMatched).flatMap(({ tokens }) => tokens.map(({ start }) => start)));
  if (!tokenize(question).some((token) => !matched.has(token.start) && looksLikeName(question, token))) return exact;
  const index = await loadNameIndex(visit);
  return described(visit, [...exact, ...(await fromIndex(visit, index?.candidates(question)))]);
}

/** The commonest nodes among the first triples: no server can be asked for the best connected of all. */
async function wellConnected(visit: Visit, limit: number): Promise<RemoteNode[]> {
  const ends = ['?n ?p ?o', '?s ?p ?n'].map((triple) => `{ SELECT ?n { ${triple} } LIMIT ${sampledEdges} }`);
  const counts = `SELECT ?n (COUNT(*) AS ?total) { ${ends.join(' UNION ')} FILTER(isIRI(?n)) } GROUP BY ?n`;
  const rows = await visit.select(['n'], `${counts} ORDER BY DESC(?total) ?n LIMIT ${limit + 20}`);
  const nodes = rows.flatMap(({ n }) => visit.cache.nodeOfTerm(n) ?? []);
  return bestConnectedFirst(await described(visit, nodes));
}

export async function searchEntities(visit: Visit, text: string, limit: number): Promise<RemoteNode[]> {
  const search = async (): Promise<RemoteNode[]> => {
    const exact = await exactMatches(visit, text.trim());
    const index = await loadNameIndex(visit);
    const near = await described(visit, await fromIndex(visit, index?.search(text, limit * 3)));
    return [...new Set([...exact, ...bestConnectedFirst(near)])];
  };
  const found = await (text.trim() === '' ? wellConnected(visit, limit) : search());
  return found.filter(({ kind }) => kind !== NodeKind.nameless).slice(0, limit);
}
