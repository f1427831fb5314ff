import { Declared } from '../../draft/GraphDraft.js';
import { guessLiteral, type Literal, parseLiteral } from '../../../text/meaning/literals.js';
import { isOpaqueId } from '../../../text/meaning/readableName.js';
import { untypedRelation } from '../../../text/meaning/relationName.js';
import type { Reading } from '../../Reading.js';
import { columnRelationId } from '../../records/columnRelationId.js';
import { bracketed, cellId, typedLiteral, unguardFormula } from './cellText.js';
import { edgeType, isUndirected } from './edgeColumns.js';
import { EndReader } from './EndReader.js';
import type { TablePlan } from './planTable.js';
import { propertyColumn } from './propertyColumn.js';
import { cellsOf, type Row, type RowHandler, shareOf, stemOf } from './Table.js';

/** The first line of an export that has to be read exactly as written. */
export const exportHeader = ['#head', 'relation', 'tail'];

const genericFileName = /edge|link|rel|graph|data|network|export|triple|sheet|table|train|test|valid|^kg$|^out|\d/i;

/** Cells are spelt as in N-Triples, as SPARQL results and YAGO have them: `<iri>` and `"text"@en`. */
export function holdsRdfTerms({ rows, edges, headers }: TablePlan): boolean {
  if (headers?.[0] === exportHeader[0] || !edges.head) return false;
  const isTerm = (cell: string): boolean => bracketed.test(cell) || cell.startsWith('_:');
  const relations = cellsOf(rows, edges.types[0] ?? -1);
  return shareOf(cellsOf(rows, edges.head.id), isTerm) > 0.9 && relations.some((cell) => bracketed.test(cell));
}

/** Writes rows that each hold one triple or edge. */
export function edgeRows(plan: TablePlan, reading: Reading): RowHandler {
  const { draft } = reading;
  const { edges, headers } = plan;
  const terms = holdsRdfTerms(plan);
  const heads = new EndReader(plan, edges.head!, reading, terms);
  const tails = new EndReader(plan, edges.tail!, reading, terms);
  const [headColumn, tailColumn] = [edges.head!.id, edges.tail!.id];
  const [headRange, typeRange, tailRange] = [
    { start: 0, end: 0 },
    { start: 0, end: 0 },
    { start: 0, end: 0 },
  ];
  const tailKind = plan.layout === 'edges' ? Declared.entity : Declared.nothing;
  const soleType = edges.types.length === 1 && edges.typeRequired ? edges.types[0]! : -1;
  const stem = stemOf(reading.name);
  // Beside node tables, a table of pairs named acted_in.csv says what its pairs are.
  const fallback =
    headers && draft.files.length > 1 && !genericFileName.test(stem) && /^[\p{L}_ -]{3,}$/u.test(stem)
      ? stem
      : untypedRelation;
  // Where heads have no names of their own, a row such as "e17, name, Ada" gives one. Elsewhere a label may be a record label.
  const headsNeedNames =
    headers?.[0] !== exportHeader[0] &&
    shareOf(cellsOf(plan.rows, edges.head!.id), (id) => isOpaqueId(id) || /^\S*[:/]\S+$/.test(id)) > 0.8;

  const propertyColumns = edges.others.map((column) => propertyColumn(plan, column));
  const isBare = soleType >= 0 && propertyColumns.length === 0 && edges.description === undefined;
  const isPair = edges.types.length === 0 && propertyColumns.length === 0 && edges.description === undefined;

  /** For the quick way in, which most rows of a large file take. Gives -1 if the row needs a closer look. */
  function plainRelation(row: Row): number {
    if (!heads.isPlain || !tails.isPlain) return -1;
    if (isPair) return draft.relation(fallback);
    if (!isBare || !row.locate(soleType, typeRange)) return -1;
    return draft.relations.internBytes(row.block, typeRange.start, typeRange.end);
  }

  /** The tail as a value, if it is written as one or its relation gives labels. */
  function literalOf(row: Row, relation: number): Literal | null {
    if (plan.layout === 'edges') return null;
    const text = unguardFormula(row.text(tailColumn));
    const written = terms ? parseLiteral(text) : typedLiteral(text);
    if (written || text.trim() === '') return written;
    const rule = draft.labelRule(relation);
    return rule && (rule.unmistakable || headsNeedNames) && !(terms && bracketed.test(text))
      ? guessLiteral(text)
      : null;
  }

  return (row) => {
    const plain = plainRelation(row);
    if (
      plain >= 0 &&
      !draft.labelRule(plain) &&
      row.locate(headColumn, headRange) &&
      row.locate(tailColumn, tailRange)
    ) {
      draft.batch.add(row.block, headRange, plain, tailRange, tailKind);
      reading.statements++;
      return;
    }

    const text = (column: number): string => row.text(column);
    const type = cellId(edgeType(edges, text), terms);
    const sentence = edges.description === undefined ? '' : text(edges.description).replaceAll('<SEP>', ' ');
    if (type === '' && sentence === '' && edges.typeRequired) return reading.skip(row.line, 'the relation is empty');
    const head = heads.node(row);
    if (head < 0) return reading.skip(row.line, 'the head is empty');
    const relation = draft.relation(type || fallback);
    const literal = literalOf(row, relation);
    const tail = literal ? -1 : tails.node(row);
    if (!literal && tail < 0) return reading.skip(row.line, 'the tail is empty');

    if (literal && (isBare || draft.labelRule(relation))) draft.addValue(head, relation, literal);
    else if (isBare) draft.add(head, relation, tail);
    else {
      reading.session.properties.addEdge({
        head,
        tail: literal ? draft.literal(literal) : tail,
        type,
        fallbackType: fallback,
        sentence,
        undirected: isUndirected(edges, text),
        properties: propertyColumns.map(({ name, valueIn }) => [columnRelationId(name), valueIn(row)]),
      });
    }
    reading.statements++;
  };
}
