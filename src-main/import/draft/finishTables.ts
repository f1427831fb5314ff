import { parseEndRelation } from '../../graph/edgeNodes.js';
import { NodeKind } from '../../graph/Graph.js';
import { aliasSeparator, type GraphTables } from '../../store/GraphTables.js';
import { identifierWords, wordsOf } from '../../text/tokenize.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { literalName } from '../../text/meaning/literals.js';
import { own } from '../../text/meaning/namespaces.js';
import { NodeDefaults } from './NodeDefaults.js';
import {
  isFreebaseId,
  isOpaqueId,
  isWebAddress,
  readableName,
  spacedAlias,
  splitCamelCase,
} from '../../text/meaning/readableName.js';
import { isWikidataPropertyNode } from '../../text/meaning/wikidata.js';
import { addIdentifierAliases } from './addIdentifierAliases.js';
import { completeEdges } from './completeEdges.js';
import { sampleTails } from './draftTriples.js';
import { finishRelations } from './finishRelations.js';
import { Declared, type GraphDraft } from './GraphDraft.js';
import { giveLabelsToBareId, markLinkProperties, readStatementNodes } from './joinWikidata.js';
import { tidyAliases } from './LabelLog.js';
import { nameByParts } from './nameByParts.js';
import { TextColumn } from './TextColumn.js';
import { typeValues } from './typeValues.js';
import { unfoldLists } from './unfoldLists.js';
import { unfoldLabelNodes, unfoldRestrictions } from './unfoldOntologies.js';
import { unifyUnits } from './unifyUnits.js';
import { uniqueTriples } from './uniqueTriples.js';
import { type IsYielded, yieldDeprecated } from './yieldDeprecated.js';

const sampleSize = 1000;

/** Merges repeated triples, and settles every name and kind. The draft cannot be used afterwards. */
export function finishTables(draft: GraphDraft): GraphTables {
  unfoldRestrictions(draft);
  unfoldLabelNodes(draft);
  unfoldLists(draft);
  nameByParts(draft);
  markLinkProperties(draft);
  readStatementNodes(draft);
  typeValues(draft, sampleTails(draft, sampleSize));
  unifyUnits(draft, sampleTails(draft, sampleSize));
  completeEdges(draft);
  const isYielded = yieldDeprecated(draft);
  const triples = uniqueTriples(draft);
  const { relations, carriers } = finishRelations(draft, triples.relations);
  addIdentifierAliases(draft, triples, relations);

  const defaults = new NodeDefaults(draft.nodes.size, (node) => draft.nodes.texts.text(node), relations);
  for (let at = 0; at < triples.heads.length; at++)
    defaults.note(triples.heads[at]!, triples.relations[at]!, triples.tails[at]!);
  const dropped = findDropped(draft, defaults, carriers);
  let nodes = finishNodes(draft, defaults, dropped, isYielded);
  if (!nodes.kinds.includes(NodeKind.entity) && nameByFreebaseIds(draft))
    nodes = finishNodes(draft, defaults, dropped, isYielded);
  if (nodes.kinds.length < draft.nodes.size) {
    let next = 0;
    const numbers = Uint32Array.from(dropped, (isDropped) => (isDropped ? 0 : next++));
    for (const column of [triples.heads, triples.tails]) {
      for (let triple = 0; triple < column.length; triple++) column[triple] = numbers[column[triple]!]!;
    }
  }

  const counts = new Uint32Array(draft.files.length);
  const weights = Uint8Array.from(relations, ({ id }) => (parseEndRelation(id) ? 0 : 1));
  for (let at = 0; at < triples.files.length; at++) counts[triples.files[at]!]! += weights[triples.relations[at]!]!;
  return { nodes, relations, triples, files: draft.files.map((file, index) => ({ ...file, triples: counts[index]! })) };
}

/** Marks the nodes without facts that only described a relation, or that a skipped record left behind. */
function findDropped(draft: GraphDraft, defaults: NodeDefaults, carriers: Set<number>): Uint8Array {
  const dropped = new Uint8Array(draft.nodes.size);
  for (let node = 0; node < dropped.length; node++) {
    if (defaults.hasFacts(node)) continue;
    const id = draft.nodes.texts.text(node);
    const stated = draft.labels.has(node) || draft.declaredAs(node) === Declared.entity;
    const ofRelation = carriers.has(node) || id.startsWith(own.relation) || isWikidataPropertyNode(id);
    const unreachable = defaults.kindOf(node, id) === NodeKind.nameless && draft.labels.of(node).name === null;
    if (!stated || ofRelation || unreachable || giveLabelsToBareId(draft, node, id)) dropped[node] = 1;
  }
  return dropped;
}

/** With no names at all, ids are the only way to ask, so they cannot be hidden. */
function nameByFreebaseIds(draft: GraphDraft): boolean {
  let named = false;
  for (let node = 0; node < draft.nodes.size; node++) {
    const id = draft.nodes.texts.text(node);
    if (!isFreebaseId(id)) continue;
    draft.labels.add(node, LabelRole.standIn, id);
    named = true;
  }
  return named;
}

function finishNodes(
  draft: GraphDraft,
  defaults: NodeDefaults,
  dropped: Uint8Array,
  isYielded: IsYielded | null,
): GraphTables['nodes'] {
  const allIds = draft.nodes.texts;
  const ids = dropped.includes(1) ? new TextColumn() : allIds;
  const names = new TextColumn();
  const aliases = new TextColumn();
  const descriptions = new TextColumn();
  const kinds = new Uint8Array(dropped.length);

  for (let node = 0; node < dropped.length; node++) {
    if (dropped[node]) continue;
    if (ids !== allIds) ids.pushFrom(allIds, node);
    const id = allIds.text(node);
    const labels = draft.labels.has(node) ? draft.labels.of(node) : null;
    if (labels?.role === LabelRole.title && namesSomethingElse(id, labels.name!)) labels.name = readableName(id);
    const kind = labels?.name ? NodeKind.entity : kindOf(draft, defaults, node, id);
    let name =
      labels?.name ?? (kind === NodeKind.entity ? readableName(id) : kind === NodeKind.literal ? literalName(id) : '');
    const spaced = kind === NodeKind.entity ? spacedAlias(id, name) : null;
    let others = labels && kind === NodeKind.entity ? labels.aliases : [];
    if (spaced !== null) others.push(spaced);
    if (labels?.isForeign) others.push(...wordsOfId(id));
    if (kind === NodeKind.entity && isYielded) {
      others = others.filter((alias) => !isYielded(node, alias));
      if (isYielded(node, name)) name += ' (deprecated)';
    }

    kinds[names.length] = kind;
    names.push(name);
    aliases.push(others.length === 0 ? '' : tidyAliases(others, name).join(aliasSeparator));
    descriptions.push(labels?.description ?? '');
  }
  return {
    ids: ids.view(),
    names: names.view(),
    aliases: aliases.view(),
    descriptions: descriptions.view(),
    kinds: kinds.subarray(0, names.length),
  };
}

/** Ontologies that are labelled in one language often have English ids. */
function wordsOfId(id: string): string[] {
  const name = readableName(id);
  return (name === id && isWebAddress(id)) || isOpaqueId(name) ? [] : [splitCamelCase(name)];
}

/** A person's title is a job and a band's label a company, which shows where the id is a name and has other words. */
function namesSomethingElse(id: string, title: string): boolean {
  const name = readableName(id);
  if (!/^[\p{L} .'-]{3,}$/u.test(name) || isOpaqueId(id)) return false;
  const titleKey = wordsOf(title).join('');
  return !identifierWords(name).some((word) => word.length > 2 && titleKey.includes(word));
}

function kindOf(draft: GraphDraft, defaults: NodeDefaults, node: number, id: string): NodeKind {
  const declared = draft.declaredAs(node);
  if (declared === Declared.literal && !defaults.isHead(node)) return NodeKind.literal;
  const kind = defaults.kindOf(node, id);
  return kind === NodeKind.literal && declared === Declared.entity ? NodeKind.entity : kind;
}
