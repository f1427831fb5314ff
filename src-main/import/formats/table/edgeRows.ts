import { Declared } from '../../draft/GraphDraft.js';
import { guessLiteral, type Literal, parseLiteral } from '../../../text/meaning/literals.js';
import { isOpaqueId } from '../../../text/meaning/readableName.js';
import { untypedRelation } from '../../../text/meaning/relationName.js';
import type { Reading } from '../../Reading.js';
import { bracketed, cellId, typedLiteral, unguardFormula } from './cellText.js';
import { edgeType } from './edgeColumns.js';
import { EndReader } from './EndReader.js';
import type { TablePlan } from './planTable.js';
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

  function relationOf(row: Row): number {
    if (soleType >= 0 && row.locate(soleType, typeRange))
      return draft.relations.internBytes(row.block, typeRange.start, typeRange.end);
    const text = (column: number | undefined): string => (column === undefined ? '' : row.text(column));
    const type = cellId(edgeType(edges, text), terms);
    const description = text(edges.description).replaceAll('<SEP>', ' ');
    if (type === '' && description === '' && edges.typeRequired) return -1;
    return reading.session.properties.edgeRelation(type, description, text(edges.keywords), fallback);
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
    const relation = relationOf(row);
    const isPlain = heads.isPlain && tails.isPlain && relation >= 0 && !draft.labelRule(relation);
    if (isPlain && row.locate(headColumn, headRange) && row.locate(tailColumn, tailRange)) {
      draft.batch.add(row.block, headRange, relation, tailRange, tailKind);
      reading.statements++;
      return;
    }

    const head = relation < 0 ? -1 : heads.node(row);
    if (head < 0) return reading.skip(row.line, `the ${relation < 0 ? 'relation' : 'head'} is empty`);
    const literal = literalOf(row, relation);
    if (literal) {
      draft.addValue(head, relation, literal);
    } else {
      const tail = tails.node(row);
      if (tail < 0) return reading.skip(row.line, 'the tail is empty');
      draft.add(head, relation, tail);
    }
    reading.statements++;
  };
}
