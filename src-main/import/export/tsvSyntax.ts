import { guardFormula, typedLiteral } from '../formats/table/cellText.js';
import { detectDelimiter, sampleOf } from '../formats/table/delimitedTable.js';
import { exportHeader } from '../formats/table/edgeRows.js';
import { planTable } from '../formats/table/planTable.js';
import { isNumberOrDate, quoteText } from '../../text/meaning/literals.js';
import { own, xsd } from '../../text/meaning/namespaces.js';
import type { Syntax } from './Syntax.js';

function cell(text: string): string {
  const guarded = guardFormula(text);
  return /["\t\n\r]|^\s|\s$/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** A string needs its datatype here, or it would read back as an entity whose name is in quotes. */
function spellLiteral(id: string, evident: boolean): string {
  if (!id.startsWith('"')) return evident || !isNumberOrDate(id) ? id : `${quoteText(id)}^^<${own.value}>`;
  if (id.endsWith('"')) return `${id}^^xsd:string`;
  const datatype = id.slice(id.lastIndexOf('"') + 1);
  const local = datatype.startsWith(`^^<${xsd}`) ? datatype.slice(xsd.length + 3, -1) : '';
  return /^\w+$/.test(local) ? `${id.slice(0, -datatype.length)}^^xsd:${local}` : id;
}

export const tsvSyntax: Syntax = {
  resource: cell,
  predicate: cell,
  literal: (id, evident) => cell(spellLiteral(id, evident)),
  text: (text) => cell(typedLiteral(text) ? spellLiteral(quoteText(text), false) : text),
  line: (subject, predicate, object) => `${subject}\t${predicate}\t${object}\n`,
};

/** Plain triples need no header. One is written where detection, seeing these first rows, could read them another way. */
export function tsvHeaderFor(start: string, namingFacts: boolean): string {
  const plan = planTable({ name: '', sample: sampleOf(start, '\t'), columnNames: null, delimiter: '\t' }, {});
  const readsPlainly =
    !namingFacts &&
    !start.includes('"') &&
    /^[\p{L}\p{N}]/u.test(start) &&
    !/[^\P{Cc}\t\n]|^\s*@?(prefix|base)\b|^<|^(PAR1|BZh|sep=)/imu.test(start) &&
    detectDelimiter(start) === '\t' &&
    plan.layout === 'triples' &&
    plan.leadingRows === 0 &&
    plan.problem === undefined &&
    plan.note === undefined;
  return readsPlainly ? '' : `${exportHeader.join('\t')}\n`;
}
