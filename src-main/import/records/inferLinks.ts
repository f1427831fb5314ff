import { isNumberOrDate } from '../../text/meaning/literals.js';
import { type Column, isBlankKey } from './Column.js';
import { headerWords, isKeyHeader, namesTable, subjectWords } from './headerWords.js';
import type { Link, TableMapping } from './TableMapping.js';

const sampleSize = 200;
/** Words for someone or something of the same kind, a level up. */
const superior =
  /\b(manager|mgr|supervisor|boss|report to|parent|mentor|father|mother|spouse|predecessor|successor|previous|next)\b/;

/** A column that may name rows, with what is worked out once for all its possible targets. */
interface Source {
  from: TableMapping;
  column: Column;
  values: string[];
  areNumbers: boolean;
}

/** A column that has no value twice, so that a cell can name one of its rows. */
interface Target {
  to: TableMapping;
  column: Column;
  isKey: boolean;
  isName: boolean;
}

/** Adds a link for each open column whose header and cells both point to the rows of a table. */
export function inferLinks(mappings: TableMapping[]): void {
  const targets = mappings.flatMap(targetsIn);
  for (const from of mappings) {
    const linked = new Set(from.links.flatMap(({ columns }) => columns));
    for (const column of from.table.columns) {
      if (linked.has(column) || from.chosen.has(column) || !mayLink(column)) continue;
      const link = bestLink(sourceOf(column, from), targets, linkScore);
      if (link) from.links.push(link);
    }
  }
}

/** For a column that the user says is a link: the target that most of its cells name. */
export function likeliestLink(column: Column, from: TableMapping, mappings: TableMapping[]): Link | null {
  const link = bestLink(sourceOf(column, from), mappings.flatMap(targetsIn), (source, target) => {
    const share = shareFound(source, target, 0);
    return share === 0 ? 0 : share + headerFit(source, target) / 4 + Number(target.isKey) / 10;
  });
  return link && { ...link, origin: 'chosen' };
}

function bestLink(source: Source, targets: Target[], score: (source: Source, target: Target) => number): Link | null {
  let [best, bestScore] = [null as Target | null, 0];
  for (const target of targets) {
    const found = target.column === source.column || source.values.length === 0 ? 0 : score(source, target);
    if (found > bestScore) [best, bestScore] = [target, found];
  }
  return best && { columns: [source.column], target: best.to.table, targetColumns: [best.column], origin: 'inferred' };
}

function mayLink(column: Column): boolean {
  const { type } = column.type;
  return (
    type === 'text' ||
    (type === 'number' && column.sample(20).every((text) => /^-?\d+(\.0+)?$/.test(text) || isBlankKey(text)))
  );
}

function sourceOf(column: Column, from: TableMapping): Source {
  const values = column.sample(sampleSize).filter((text) => !isBlankKey(text));
  return { from, column, values, areNumbers: values.every(isNumberOrDate) };
}

function targetsIn(to: TableMapping): Target[] {
  return to.table.columns
    .filter((column) => column.isUnique)
    .map((column) => ({
      to,
      column,
      isKey: to.key.length === 1 && to.key[0] === column,
      isName: to.name.length === 1 && to.name[0] === column,
    }))
    .filter(
      ({ column, isKey, isName }) => isKey || isName || isKeyHeader(column.name) || column === to.table.columns[0],
    );
}

/** Above 0 for a link; the likelier, the higher. */
function linkScore(source: Source, target: Target): number {
  if (!pointsThisWay(source, target)) return 0;
  const header = headerFit(source, target);
  const cells = cellFit(source, target);
  if (header + cells < 1) return 0;
  // The better the header fits, the more keys may be missing. A preview may not have reached them yet.
  const needed = header < 0.8 ? 0.9 : target.to.table.isPartial ? 0.01 : 0.5;
  const share = shareFound(source, target, needed);
  return share < needed
    ? 0
    : header + cells / 4 + share + Number(target.isKey) / 10 + source.column.distinct / target.column.distinct / 100;
}

/** How far the headers alone say that the one column names the other, from 0 to 1. */
function headerFit({ from, column, areNumbers }: Source, { to, column: key, isKey, isName }: Target): number {
  const [own, theirs] = [column, key].map(({ name }) => headerWords(name).join('')) as [string, string];
  const isMain = isKey || (to.key.length === 0 && key === to.table.columns[0]);
  if (from === to && isMain && superior.test(headerWords(column.name).join(' '))) return 0.8;

  const isSpecific = subjectWords(key.name).length > 0 && !/^(title|label)$/.test(theirs);
  const isTheirs = isMain || namesTable(key.name, to.table.name) >= 0.5;
  const byKey = !isSpecific ? 0 : own === theirs ? (isTheirs ? 1 : 0.5) : own.endsWith(theirs) && isTheirs ? 0.8 : 0;
  const byTable = isMain || isName || !areNumbers ? namesTable(column.name, to.table.name) : 0;
  const bySubject = isMain && isSpecific ? 0.9 * namesTable(column.name, subjectWords(key.name).join('_')) : 0;
  // "Orders" among numbers is a count of them.
  const isCount =
    areNumbers &&
    !isKeyHeader(column.name) &&
    /[^s]s$|^(num|number|no|total|count)[^a-z]/i.test(column.name) &&
    own !== theirs;
  return isCount ? 0 : Math.max(byKey, byTable, bySubject);
}

/** How unlikely it is that the cells would all be among the target's by chance, from 0 to 1. */
function cellFit({ from, column, values, areNumbers }: Source, { to, column: key, isKey, isName }: Target): number {
  const isEnd = from.table.ends.includes(column.name) && from !== to;
  const isMain = isKey || isName || key === to.table.columns[0];
  if (!areNumbers) {
    const isTelling = values.length >= 3 || values.every((value) => value.length >= 3);
    return isMain && isTelling ? 1 : 0.5;
  }
  // Any column of small counts lies within ids that run from 1.
  const smallest = Math.min(...key.sample(sampleSize).map(Number));
  const isCalledKey = isKeyHeader(column.name) || isEnd;
  if (isKey && isEnd) return 1;
  if (isKey && smallest >= 100 && values.length >= 2) return isCalledKey || !/^(19|20)\d\d$/.test(values[0]!) ? 1 : 0.2;
  return isCalledKey ? 0.5 : 0.2;
}

/** Where two columns hold the same ids or names, each once, the link leads to the table that they belong to. */
function pointsThisWay({ from, column }: Source, { to, column: key }: Target): boolean {
  const isOwn =
    (from.key.length === 1 && from.key[0] === column) || (from.name.length === 1 && from.name[0] === column);
  if (!column.isUnique) return true;
  if (from === to) return !isOwn && column.filled < column.rows;
  const [here, there] = [namesTable(column.name, from.table.name), namesTable(column.name, to.table.name)];
  if (!isOwn || there > here) return there >= here || here < 0.8;
  return (
    here === there &&
    here < 0.8 &&
    subjectWords(column.name).length > 0 &&
    column.name === key.name &&
    column.distinct < key.distinct
  );
}

/** The share of the cells that the target has. It gives up, with 0, once that cannot reach what is needed. */
function shareFound({ values }: Source, target: Target, needed: number): number {
  let missing = 0;
  for (const value of values) {
    if (target.column.find(value) < 0 && ++missing > (1 - needed) * values.length + 1e-9) return 0;
  }
  return 1 - missing / values.length;
}
