import type { GraphDraft } from '../../draft/GraphDraft.js';
import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import type { Reading } from '../../Reading.js';
import type { TablePlan } from './planTable.js';
import type { RowHandler } from './Table.js';

export function conceptNetRows({ edges }: TablePlan, reading: Reading): RowHandler {
  const { draft } = reading;
  return (row) => {
    const [head, relation, tail] = [row.text(edges.head!.id), row.text(edges.types[0] ?? 1), row.text(edges.tail!.id)];
    if (head === '' || relation === '' || tail === '') return reading.skip(row.line, 'the assertion is incomplete');
    draft.add(concept(draft, head), draft.relation(relation), concept(draft, tail));
    reading.statements++;
  };
}

/** The senses of a word, such as `/c/en/test/n/wikt/en_1`, are one node, as a question cannot tell them apart. */
function concept(draft: GraphDraft, uri: string): number {
  const [id, language, term] = /^\/c\/([^/]+)\/([^/]+)/.exec(uri) ?? [];
  if (id === undefined || term === undefined) return draft.node(uri);
  const node = draft.entity(id);
  if (!draft.labels.has(node)) {
    // A word is spelt alike in many languages, and a question means the one that it is asked in.
    const suffix = draft.labels.isPreferred(language!) ? '' : ` (${language})`;
    draft.labels.add(node, LabelRole.label, term.replaceAll('_', ' ') + suffix);
  }
  return node;
}
