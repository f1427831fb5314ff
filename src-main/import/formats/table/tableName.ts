import { headerWords, isKeyHeader } from '../../records/headerWords.js';
import { stemOf } from './Table.js';

/** What programs call a file or sheet until someone names it. */
const unnamed =
  /^((sheet|tabelle|feuil|hoja|foglio|planilha|blad|book|workbook|table|untitled|data|dataset|export|output|results?|query|file|rows|records|items)[-_ ]?(\(?\d+\)?)?|part-\d+.*|[\da-f-]{20,}|\w+=.*|.)$/i;

/** What browsers and file managers add to the name of a second copy. */
const copyMark = /(?<=.)( ?\(\d\d?\)|( -)? copy)+$/i;

/** Names of files that hold all of a graph's nodes or edges, whatever their types. */
export const graphFileName =
  /(^|[^a-z])(nodes?|vertex|vertices|entity|entities|edges?|relations?|relationships?|triples?)($|[^a-z])/i;

/** The type of a table's rows: its sheet's, file's or folder's name, or else what its first column is called. */
export function tableName(path: string, headers: string[]): string {
  const names = path
    .split('/')
    .reverse()
    .map((name) => stemOf(name).replace(copyMark, ''));
  const isShard = /^(part-\d+|[\da-f-]{20,})/i.test(names[0]!) || /=/.test(names[1] ?? '');
  const [first = ''] = headers;
  const isOwnKind =
    /^\p{L}[\p{L} _]+$/u.test(first) &&
    !isKeyHeader(first) &&
    !/^(name|title|date|time|year|index|row|rank)$/.test(headerWords(first).at(-1) ?? '');
  const candidates = isShard ? names : names.slice(0, /\.(xls[xm]|json)\/[^/]*$/i.test(path) ? 2 : 1);
  return (
    candidates.find((name) => name !== '' && !unnamed.test(name)) ??
    (isOwnKind ? first : isShard ? 'records' : names[0] || 'records')
  );
}
