import { isInverse, NodeKind, type Relation, relationOf } from '../../graph/Graph.js';
import type { GraphExplorer } from '../../store/GraphExplorer.js';
import { isBookkeeping, isWikidataDump } from '../../text/meaning/isBookkeeping.js';
import { LabelRole, labelRoleOf, type LabelRule } from '../../text/meaning/labelRoleOf.js';
import { isListLink, listMembers } from '../../text/meaning/lists.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { own, rdfs, skos } from '../../text/meaning/namespaces.js';
import { NodeDefaults } from '../draft/NodeDefaults.js';
import { readableName } from '../../text/meaning/readableName.js';
import { defaultRelationNames, derivationOf } from '../../text/meaning/relationName.js';
import { nTriplesSyntax } from './nTriplesSyntax.js';
import type { Syntax } from './Syntax.js';
import { tsvHeaderFor, tsvSyntax } from './tsvSyntax.js';

const pieceLength = 64 * 1024;
const stepsBetweenPauses = 20_000;
const [label, altLabel, comment] = [`${rdfs}label`, `${skos}altLabel`, `${rdfs}comment`];

/**
 * A graph as text that imports as the same graph: its triples, then whatever labels an import would not work out from
 * the ids. Empty pieces mark the places where a caller on the main thread should let other work run.
 */
export function* exportTriples(graph: GraphExplorer, format: 'tsv' | 'nt'): Generator<string> {
  const defaults = new NodeDefaults(graph.nodeCount, (node) => graph.id(node), graph.relations);
  const rules = graph.relations.map(({ id }) => ([label, altLabel, comment].includes(id) ? null : labelRoleOf(id)));
  const factsOnly = new Set<number>();
  let steps = 0;
  for (const [head, relation, tail] of graph.triples()) {
    defaults.note(head, relation, tail);
    const rule = rules[relation];
    if (rule && !factsOnly.has(relation) && wouldBeMisread(graph, rule, head, tail)) factsOnly.add(relation);
    if (++steps % stepsBetweenPauses === 0) yield '';
  }

  const namingFacts = graph.relations.some(({ id }) => labelRoleOf(id) !== null);
  let needsHeader = format === 'tsv';
  let piece = '';
  const take = (): string => {
    const text = (needsHeader ? tsvHeaderFor(piece, namingFacts) : '') + piece;
    needsHeader = false;
    piece = '';
    return text;
  };
  for (const line of linesOf(graph, format === 'tsv' ? tsvSyntax : nTriplesSyntax, defaults, namingFacts, factsOnly)) {
    piece += line;
    if (piece.length >= pieceLength) yield take();
    else if (++steps % stepsBetweenPauses === 0) yield '';
  }
  if (piece !== '') yield take();
}

function* linesOf(
  graph: GraphExplorer,
  syntax: Syntax,
  defaults: NodeDefaults,
  namingFacts: boolean,
  factsOnly: Set<number>,
): Generator<string> {
  const predicates = graph.relations.map(({ id }) =>
    syntax.predicate(id.startsWith(own.list) ? id.slice(own.list.length) : id),
  );
  const say = (id: string, predicate: string, text: string): string =>
    syntax.line(syntax.resource(id), syntax.predicate(predicate), syntax.text(text));
  for (const relation of factsOnly) yield say(own.relation + graph.relations[relation]!.id, own.factsOnly, 'true');

  let lastHead = -1;
  let subject = '';
  let listed = new Set<string>();
  const listsOf = listedFacts(graph);
  for (const [head, relation, tail] of graph.triples()) {
    if (head !== lastHead) {
      subject = syntax.resource(graph.id((lastHead = head)));
      listed = listsOf?.(head) ?? listed;
    }
    if (listed.size > 0 && listed.has(`${relation} ${tail}`)) continue;
    const id = graph.id(tail);
    const isLiteral = graph.kind(tail) === NodeKind.literal;
    const object = isLiteral ? syntax.literal(id, defaults.kindOf(tail, id) === NodeKind.literal) : syntax.resource(id);
    yield syntax.line(subject, predicates[relation]!, object);
  }

  const labelled = new Set<string>();
  const relationIds = new Set(graph.relations.map(({ id }) => id));
  for (let node = 0; node < graph.nodeCount; node++) {
    if (graph.kind(node) === NodeKind.literal) continue;
    const { id, name, aliases, description, kind } = graph.node(node);
    const isEvident =
      !namingFacts &&
      name === readableName(id) &&
      defaults.hasFacts(node) &&
      defaults.kindOf(node, id) === NodeKind.entity;
    let lines = kind === 'entity' && !isEvident ? say(id, label, name) : '';
    for (const alias of aliases) lines += say(id, altLabel, alias);
    if (description !== '') lines += say(id, comment, description);
    if (lines !== '' && relationIds.has(id)) labelled.add(id);
    yield lines;
  }

  const fromWikidata = isWikidataDump(graph.relations);
  for (const relation of graph.relations) {
    const id = own.relation + relation.id;
    const { name, aliases } = defaultRelationNames(relation.id);
    if (relation.name !== name || labelled.has(relation.id) || isNamedApart(relation, graph.relations))
      yield say(id, label, relation.name);
    for (const alias of relation.aliases) if (!aliases.includes(alias)) yield say(id, altLabel, alias);
    if (isMarked(relation, fromWikidata)) yield say(id, own.bookkeeping, String(relation.bookkeeping));
  }
}

/** Whether an import would drop this fact, or label its head by it anew. A table's cells and an edge's label nothing. */
function wouldBeMisread(graph: GraphExplorer, { role, alsoFact }: LabelRule, head: number, tail: number): boolean {
  if (graph.kind(tail) !== NodeKind.literal || graph.name(tail).trim() === '') return false;
  if (!alsoFact) return true;
  const isTagged = Boolean(parseLiteral(graph.id(tail))?.language);
  if (role === LabelRole.description) return graph.node(head).description !== graph.name(tail) && !isTagged;
  if (graph.kind(head) === NodeKind.nameless) return role < LabelRole.standIn;
  return role !== LabelRole.title && !isTagged && !graph.allNames(head).includes(graph.name(tail));
}

/** The facts, as relation and tail, that a node has through its RDF lists. The lists are exported in their place. */
function listedFacts(graph: GraphExplorer): ((head: number) => Set<string>) | null {
  const ids = graph.relations.map(({ id }) => id);
  const unfolded = ids.map((id) => (id.startsWith(own.list) ? ids.indexOf(id.slice(own.list.length)) : -1));
  if (unfolded.every((relation) => relation < 0)) return null;
  const outgoing = (node: number, wanted: (relation: number) => boolean): [relation: number, tail: number][] =>
    graph
      .edgeGroups(node, null)
      .filter(({ step }) => !isInverse(step) && wanted(relationOf(step)))
      .flatMap(({ step, start, end }) =>
        Array.from(graph.targets(start, end), (tail): [number, number] => [relationOf(step), tail]),
      );
  const partsOf = (node: number): number[] | undefined => {
    const parts = graph.kind(node) === NodeKind.nameless ? outgoing(node, (link) => isListLink(ids[link]!)) : [];
    return parts.length > 0 ? parts.map(([, part]) => part) : undefined;
  };
  return (head) =>
    new Set(
      outgoing(head, (relation) => unfolded[relation]! >= 0).flatMap(([relation, list]) =>
        listMembers(list, partsOf).map((member) => `${unfolded[relation]} ${member}`),
      ),
    );
}

/** An import names a derived relation after the one that it comes from, which may have a label of its own. */
function isNamedApart({ id, name }: Relation, relations: readonly Relation[]): boolean {
  const derived = derivationOf(id);
  const base = derived && relations.find((relation) => relation.id === derived.base);
  return base ? derived.name(base.name) !== name : false;
}

function isMarked({ id, name, bookkeeping }: Relation, fromWikidata: boolean): boolean {
  return bookkeeping !== isBookkeeping(id, name, fromWikidata);
}
