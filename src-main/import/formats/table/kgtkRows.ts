import type { GraphDraft } from '../../draft/GraphDraft.js';
import { NumberColumn } from '../../draft/NumberColumn.js';
import { StringInterner } from '../../draft/StringInterner.js';
import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import { guessLiteral, type Literal, unescapeText } from '../../../text/meaning/literals.js';
import { isLinkDatatype } from '../../../text/meaning/wikidata.js';
import { wikidataQuantity, wikidataTime } from '../../../text/values/wikidataValues.js';
import type { Reading } from '../../Reading.js';
import { columnKey } from './columnKey.js';
import type { TablePlan } from './planTable.js';
import type { RowHandler } from './Table.js';

const labelRoles = new Map<string, LabelRole>([
  ['label', LabelRole.label],
  ['alias', LabelRole.alias],
  ['description', LabelRole.description],
]);

/** Each edge's id and its triple's number. Qualifiers have an edge's id as their subject, often in another file. */
const edgeIndexes = new WeakMap<GraphDraft, { ids: StringInterner; triples: NumberColumn }>();

export function kgtkRows({ headers, edges }: TablePlan, reading: Reading): RowHandler {
  const { draft } = reading;
  const index = edgeIndexes.get(draft) ?? { ids: new StringInterner(), triples: new NumberColumn() };
  edgeIndexes.set(draft, index);
  const [idColumn = -1, headName = -1, relationName = -1, tailName = -1] = [
    'id',
    'node1;label',
    'label;label',
    'node2;label',
  ].map((name) => headers?.indexOf(name) ?? -1);
  const relationColumn =
    edges.types.find((column) => columnKey(headers?.[column] ?? '') === 'label') ?? edges.types[0]!;

  function named(node: number, cell: string): number {
    const name = cell !== '' && !draft.labels.has(node) ? (kgtkLiteral(cell) ?? { value: cell }) : null;
    if (name) draft.labels.add(node, LabelRole.label, name.value, name.language);
    return node;
  }

  /** A qualifier's subject becomes a nameless node between the qualified edge's two ends. */
  function statementNode(id: string, triple: number): number {
    const node = draft.node(`_:${id.replace(/[^\w-]/g, '-')}`);
    const relation = draft.relations.texts.text(draft.predicates.values[triple]!);
    const [toStatement, toValue] = /^P\d+$/.test(relation)
      ? [`p:${relation}`, `ps:${relation}`]
      : [`${relation}_statement`, relation];
    draft.add(draft.heads.values[triple]!, draft.relation(toStatement), node);
    draft.add(node, draft.relation(toValue), draft.tails.values[triple]!);
    return node;
  }

  return (row) => {
    const text = (column: number): string => (column < 0 ? '' : row.text(column));
    const [subject, label, object] = [text(edges.head!.id), text(relationColumn), text(edges.tail!.id)];
    if (subject === '' || label === '' || object === '')
      return reading.skip(row.line, 'node1, label or node2 is empty');
    reading.statements++;
    const role = labelRoles.get(label);
    const qualified = role === undefined ? index.ids.find(subject) : -1;
    const head =
      qualified < 0
        ? named(draft.node(subject), text(headName))
        : statementNode(subject, index.triples.values[qualified]!);
    if (text(relationName) !== '' && draft.relations.find(label) < 0) {
      const name = kgtkLiteral(text(relationName));
      draft.labelRelation(label, LabelRole.label, name?.value ?? text(relationName), name?.language);
    }
    if (label === 'datatype' && isLinkDatatype(object)) draft.bookkeeping.set(subject, true);

    for (const value of listItems(object)) {
      const literal = kgtkLiteral(value);
      if (role !== undefined) {
        draft.labels.add(head, role, literal?.value ?? value, literal?.language);
      } else {
        if (text(idColumn) !== '' && index.ids.intern(text(idColumn)) === index.triples.length)
          index.triples.push(draft.heads.length);
        draft.add(
          head,
          draft.relation(label),
          literal ? draft.literal(literal) : named(draft.node(value), text(tailName)),
        );
      }
    }
  };
}

/** A pipe parts the items of a list, but may also stand unescaped inside a text. */
function listItems(cell: string): string[] {
  if (!cell.includes('|')) return [cell];
  const items = /^['"]/.test(cell) ? cell.split(/\|(?=['"])(?<=(?:"|'@[a-z-]{2,12})\|)/) : cell.split(/\|(?<!\\\|)/);
  return items.filter((item) => item !== '');
}

/** KGTK marks a value's type with its first character. A symbol, which names a node, gives null. */
function kgtkLiteral(cell: string): Literal | null {
  const text = /^'(.*)'@([a-zA-Z\d-]+)$|^"(.*)"$/s.exec(cell);
  // Files that went through a CSV writer have their backslashes doubled.
  if (text) return { value: unescapeText((text[1] ?? text[3]!).replace(/\\\\(?=["'|])/g, '\\')), language: text[2] };
  const date = /^\^([^/]+)(?:\/(\d+))?$/.exec(cell);
  if (date) return wikidataTime(date[1]!, Number(date[2] ?? 11));
  const quantity = /^\+?(-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:\[[^\]]*\])?(Q\d+)?$/.exec(cell);
  if (quantity) return wikidataQuantity(quantity[1]!, quantity[2] ?? '');
  if (/^@-?[\d.]+\/-?[\d.]+$/.test(cell)) return { value: cell.slice(1).replace('/', ', ') };
  return cell === 'True' || cell === 'False' ? guessLiteral(cell.toLowerCase()) : null;
}
