import { NodeKind } from '../../graph/Graph.js';
import { aliasSeparator, type GraphTables } from '../../store/GraphTables.js';
import { stringAt } from '../../store/stringColumn.js';
import { isBookkeeping, isWikidataDump } from '../../text/meaning/isBookkeeping.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { isOpaqueId, readableName } from '../../text/meaning/readableName.js';
import { defaultRelationNames } from '../../text/meaning/relationName.js';
import { Declared, type GraphDraft } from './GraphDraft.js';

/** Starts an empty draft from a stored graph, so that more files can join it and name its nodes. */
export function loadTables(draft: GraphDraft, tables: GraphTables): void {
  loadNodes(draft, tables.nodes);
  draft.edgeNodes.storedNodes = draft.nodes.size;

  const fromWikidata = isWikidataDump(tables.relations);
  for (const { id, name, aliases, bookkeeping, searched } of tables.relations) {
    draft.relation(id);
    if (name !== defaultRelationNames(id).name) draft.labelRelation(id, LabelRole.stored, name);
    for (const alias of aliases) draft.labelRelation(id, LabelRole.alias, alias);
    if (bookkeeping !== isBookkeeping(id, name, fromWikidata)) draft.bookkeeping.set(id, bookkeeping);
    if (searched === bookkeeping) draft.searched.set(id, searched);
  }

  // Copied file by file, because the draft notes a file once for each run of triples.
  const { heads, relations, tails, files } = tables.triples;
  const starts = new Uint32Array(tables.files.length + 1);
  for (let triple = 0; triple < files.length; triple++) starts[files[triple]! + 1]!++;
  tables.files.forEach((source, file) => {
    starts[file + 1]! += starts[file]!;
    draft.files.push(source);
    draft.fileRuns.push({ file, start: starts[file]! });
  });
  const order = new Uint32Array(files.length);
  for (let triple = 0; triple < files.length; triple++) order[starts[files[triple]!]!++] = triple;
  for (const triple of order) draft.add(heads[triple]!, relations[triple]!, tails[triple]!);
}

function loadNodes(draft: GraphDraft, nodes: GraphTables['nodes']): void {
  nodes.kinds.forEach((kind, node) => {
    const id = stringAt(nodes.ids, node);
    draft.node(id);
    draft.labels.add(node, LabelRole.description, stringAt(nodes.descriptions, node));
    if (kind === NodeKind.literal && id.startsWith('"')) draft.declare(node, Declared.literal);
    if (kind !== NodeKind.entity) return;

    draft.declare(node, Declared.entity);
    const name = stringAt(nodes.names, node);
    if (name !== readableName(id)) draft.labels.add(node, LabelRole.stored, name);
    else if (!isOpaqueId(name)) draft.labels.add(node, LabelRole.standIn, name);
    for (const alias of stringAt(nodes.aliases, node).split(aliasSeparator))
      draft.labels.add(node, LabelRole.alias, alias);
  });
}
