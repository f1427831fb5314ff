import { isPluralForm } from '../../text/english.js';
import { isNumberOrDate } from '../../text/meaning/literals.js';
import { identifierWords } from '../../text/tokenize.js';
import { nounCategory, sensesOf } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { type Column, isBlankKey } from './Column.js';
import { headerWords, isKeyHeader, namesTable, subjectWords } from './headerWords.js';
import type { Link, TableMapping } from './TableMapping.js';

const sampleSize = 200;
/** In a shorter table, a column such as the city may have no repeats by chance. */
const uniqueByDesign = 30;
/** No one types a longer table, so its keys are looked for only as they are written. */
const typedByHand = 50_000;
/** Words for someone or something of the same kind, a level up. */
const superior =
  /\b(manager|mgr|supervisor|boss|report to|parent|mentor|father|mother|spouse|predecessor|successor|previous|next)\b/;
/** Words for an end of a link, whatever is linked. */
const anyEnd =
  /^(source|src|target|tgt|dst|dest|destination|origin|from|to|start|end|head|tail|child|node|item|other|related|.)$/;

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
  /** Of a column of numbers: its least, and the share of the whole numbers in its range that it holds. */
  least: number;
  density: number;
}

/** Adds a link for each open column whose header and cells both point to the rows of a table. */
export function inferLinks(mappings: TableMapping[]): void {
  const targets = mappings.flatMap(targetsIn);
  for (const from of mappings.filter(({ table }) => !table.declaresAllLinks)) {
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
  const isSole = (columns: Column[], column: Column): boolean => columns.length === 1 && columns[0] === column;
  return to.table.columns
    .filter((column) => column.isUnique && !to.leftOut.has(column))
    .map((column): Target => {
      const isFirst = column === to.table.columns[0];
      const numbers = column.type.type === 'number' ? column.sample(sampleSize).map(Number) : [];
      const [least, greatest] = [Math.min(...numbers), Math.max(...numbers)];
      return {
        to,
        column,
        isKey: isSole(to.key, column) || (to.key.length === 0 && isFirst),
        isName: isSole(to.name, column),
        least,
        density: Math.min(1, column.distinct / (greatest - least + 1)),
      };
    })
    .filter(
      ({ column, isKey, isName }) => isKey || isName || isKeyHeader(column.name) || column.distinct >= uniqueByDesign,
    );
}

/** Above 0 for a link; the likelier, the higher. */
function linkScore(source: Source, target: Target): number {
  const header = headerFit(source, target);
  const cells = cellFit(source, target);
  if (header + cells < 1 || !pointsThisWay(source, target)) return 0;
  // The better the header fits, the more keys may be missing. A preview may not have reached them yet.
  const needed = header < 0.8 ? 0.9 : target.to.table.isPartial ? 0.01 : 0.5;
  const share = shareFound(source, target, needed);
  if (share < needed) return 0;
  const coverage = Math.min(1, source.column.distinct / target.column.distinct);
  return (
    header +
    share +
    cells / 4 +
    namesTable(source.column.name, target.to.table.name) / 4 +
    Number(target.isKey) / 10 +
    coverage / 100
  );
}

/** How far the headers alone say that the one column names the other, from 0 to 1. */
function headerFit(source: Source, { to, column: key, isKey, isName }: Target): number {
  const { from, column, areNumbers } = source;
  const [own, theirs] = [column, key].map(({ name }) => headerWords(name).join('')) as [string, string];
  if (from === to && isKey && superior.test(headerWords(column.name).join(' '))) return 0.8;
  // "Orders" among numbers is a count of them.
  const written = identifierWords(column.name);
  const isCount = isPluralForm(written.at(-1) ?? '') || /^(num|number|no|total|count)$/.test(written[0] ?? '');
  if (areNumbers && isCount && !isKeyHeader(column.name) && !column.holdsLists) return 0;

  const isSpecific = subjectWords(key.name).length > 0 && !/^(title|label)$/.test(theirs);
  const isTheirs = (isKey && (!areNumbers || isKeyHeader(key.name))) || namesTable(key.name, to.table.name) >= 0.5;
  const byKey = !isSpecific ? 0 : own === theirs ? (isTheirs ? 1 : 0.5) : own.endsWith(theirs) && isTheirs ? 0.8 : 0;
  const byTable = isKey || isName || !areNumbers ? namesTable(column.name, to.table.name) : 0;
  const bySubject =
    isKey && isSpecific && isTheirs ? 0.9 * namesTable(column.name, subjectWords(key.name).join('_')) : 0;
  return Math.max(byKey, byTable, bySubject, isKey && namesOneOfThePeople(source, to) ? 0.5 : 0);
}

/** An author is one of the users, and a sales rep one of the employees. */
function namesOneOfThePeople({ from, column }: Source, to: TableMapping): boolean {
  const table = headerWords(to.table.name).join(' ');
  const role = subjectWords(column.name).at(-1) ?? '';
  if (from === to || !/^(person|user|employee|staff)( profile)?$/.test(table)) return false;
  if (/^(by|assignee|manager|supervisor|rep|representative|agent|clerk|owner)$/.test(role)) return true;
  return (
    /^(person|user)/.test(table) &&
    sensesOf(role).some(({ category, rank }) => category === Category.person && rank <= 2)
  );
}

/** How unlikely it is that the cells would all be among the target's by chance, from 0 to 1. */
function cellFit({ from, column, values, areNumbers }: Source, { to, isKey, isName, least, density }: Target): number {
  if (!areNumbers) {
    const isTelling = values.length >= 3 || values.every((value) => value.length >= 3);
    return (isKey || isName) && isTelling ? 1 : 0.5;
  }
  const isEnd = from.table.ends.includes(column.name) && from !== to && !namesAnotherKind(column.name, to);
  const isCalledKey = isKeyHeader(column.name) || isEnd || headerWords(column.name).at(-1) === 'by';
  if (isKey && (isEnd || isScattered(values, density))) return 1;
  // Any column of small counts lies within ids that run from 1, and any of years within a list of years.
  if (isKey && least >= 100 && values.length >= 2 && (isCalledKey || !/^(19|20)\d\d$/.test(values[0]!))) return 1;
  return isCalledKey ? 0.5 : 0.2;
}

/** `user_id` names users, also where their table is missing and its numbers are all among the films'. */
function namesAnotherKind(header: string, to: TableMapping): boolean {
  const [own, theirs] = [subjectWords(header).at(-1) ?? '', headerWords(to.table.name).at(-1) ?? ''];
  if (!isKeyHeader(header) || own === '' || anyEnd.test(own) || superior.test(own)) return false;
  return nounCategory(own) !== Category.person || nounCategory(theirs) !== Category.person;
}

/** The target's numbers lie so far apart that these would hardly all hit one. Small numbers are common everywhere. */
function isScattered(values: string[], density: number): boolean {
  return (
    density < 0.2 && density ** values.filter((value) => Number(value) > 50 && Number(value) % 10 !== 0).length < 1e-4
  );
}

/** Where two columns hold the same ids or names, each once, the link leads to the table that they belong to. */
function pointsThisWay({ from, column, values, areNumbers }: Source, { to, column: key, density }: Target): boolean {
  if (!column.isUnique) return true;
  const isOwn = [from.key, from.name].some((columns) => columns.length === 1 && columns[0] === column);
  if (from === to) return !isOwn && column.filled < column.rows;
  const [here, there] = [namesTable(column.name, from.table.name), namesTable(column.name, to.table.name)];
  // `assignments.scientist` names the scientists, so no column of theirs that has each value once names it.
  if (there < 0.8 && namesTable(key.name, from.table.name) === 1 && namesTable(key.name, to.table.name) < 0.5)
    return false;
  if (!isOwn || there > here) return there >= here || here < 0.8;
  // Each museum is one of the attractions, under the same id.
  const isSubset = column.distinct < key.distinct && (to.key.includes(key) || to.name.includes(key));
  if (isSubset && areNumbers && isScattered(values, density)) return true;
  const isSameKey = here === there && here < 0.8 && subjectWords(column.name).length > 0 && column.name === key.name;
  return isSameKey && (isSubset || (column.distinct === key.distinct && from.name.length === 0 && to.name.length > 0));
}

/** The share of the cells that the target has. It gives up, with 0, once that cannot reach what is needed. */
function shareFound({ values }: Source, { column }: Target, needed: number): number {
  const isLoose = column.distinct <= typedByHand;
  let missing = 0;
  for (const value of values) {
    const isFound = column.find(value) >= 0 || (isLoose && column.findLoosely(value) >= 0);
    if (!isFound && ++missing > (1 - needed) * values.length + 1e-9) return 0;
  }
  return 1 - missing / values.length;
}
