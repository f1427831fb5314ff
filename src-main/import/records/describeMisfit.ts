import { literalId } from '../../text/meaning/literals.js';
import { cellLiteral, type ColumnType } from '../../text/values/columnType.js';
import { valueOf } from '../../text/values/valueOf.js';
import { excerpt } from '../ImportLog.js';
import { type Column, isBlankKey } from './Column.js';
import { isKeyHeader } from './headerWords.js';

const misfitSample = 2000;

/** Words among numbers or dates are left out of sums and comparisons, and enough of them make the whole column text. */
export function describeMisfit(column: Column): string | null {
  const sample = column.sample(misfitSample);
  const isText = (text: string, type: ColumnType): boolean => {
    const literal = cellLiteral(text, type);
    return literal !== null && valueOf(literalId(literal)).type === 'text';
  };
  const { type } = column;
  const misfits = sample.filter((text) => isText(text, type.type === 'text' ? { type: 'number', mark: '.' } : type));
  if (misfits.length === 0) return null;
  if (type.type !== 'text') return `cells such as ${excerpt(misfits[0]!)} do not fit the others, and were kept as text`;
  const isSpoilt =
    misfits.length * 2 < sample.filter((text) => !isBlankKey(text)).length &&
    !isKeyHeader(column.name) &&
    !misfits.some((text) => /^\d+$/.test(text));
  return isSpoilt
    ? `most cells are numbers, but all were read as text because of ones such as ${excerpt(misfits[0]!)}`
    : null;
}
