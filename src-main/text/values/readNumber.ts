import { isCurrency, unitNamed } from './units.js';
import type { Value } from './Value.js';

export type DecimalMark = '.' | ',';

const layout =
  /^([-+−]?)\s*([A-Z]{0,2}\p{Sc}|[A-Z]{3}(?=\s))?\s*([-+−]?)([.,]?\d(?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d{1,3})?)\s*(.*)$/u;

/** Groups are of three digits, or of two and then three as in India. */
const digits = (group: string, point: string): RegExp =>
  new RegExp(
    String.raw`^(0|[1-9]\d*|[1-9]\d{0,2}(?:[${group}'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})?(?:[${point}](\d+))?([eE].+)?$`,
  );
const digitsByMark: Record<DecimalMark, RegExp> = { '.': digits(',', '.'), ',': digits('.', ',') };

const scales: Record<string, number> = { thousand: 3, million: 6, billion: 9, bn: 9, trillion: 12 };
// Only beside a currency are these sure not to be metres, kelvins or a flat's number.
const moneyScales: Record<string, number> = { ...scales, k: 3, m: 6, mn: 6, b: 9 };

/** A number as people write it, with its unit: `$120,000`, `12,5`, `(300)`, `3.5 km`, `€2 million`. `00501` is a code. */
export function readNumber(text: string, mark: DecimalMark): Extract<Value, { type: 'number' }> | null {
  if (text.length > 60) return null;
  // Full-width digits come from East Asian keyboards, and a minus at the end from accounting programs.
  if (/[０-９]/.test(text))
    return readNumber(
      text.replace(/[！-～]+/g, (wide) => wide.normalize('NFKC')),
      mark,
    );
  if (/^\d[\d.,]*[.,]\d+-$/.test(text)) return readNumber(`-${text.slice(0, -1)}`, mark);
  const inBrackets = text.startsWith('(') && text.endsWith(')');
  const [, sign, currency, laterSign, written, after = ''] = layout.exec(inBrackets ? text.slice(1, -1) : text) ?? [];
  const parts = written === undefined ? null : digitsByMark[mark].exec(written);
  if (!parts || (sign && laterSign) || (currency && !isCurrency(currency))) return null;
  // A plus and spaced digits make a telephone number, and "1990s" is a decade.
  if ((sign === '+' && /\s/.test(written!)) || /^\d{1,3}0s$/.test(text)) return null;

  const [firstWord = '', ...otherWords] = after.split(' ');
  const known = currency ? moneyScales : scales;
  const scale = Object.hasOwn(known, firstWord.toLowerCase()) ? known[firstWord.toLowerCase()]! : 0;
  const suffix = scale === 0 ? after : otherWords.join(' ');
  if (suffix !== '' && (!unitNamed(suffix) || (currency && !isCurrency(suffix)))) return null;

  const [, whole = '0', fraction = '0', exponent = 'e0'] = parts;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}e${Number(exponent.slice(1)) + scale}`);
  if (!Number.isFinite(size)) return null;
  const number = size !== 0 && (inBrackets || /[-−]/.test(sign! + laterSign!)) ? -size : size;
  const unit = unitNamed(suffix || (currency ?? ''))?.symbol;
  return unit === undefined ? { type: 'number', number } : { type: 'number', number, unit };
}
