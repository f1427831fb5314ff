import { isNumberOrDate } from '../../text/meaning/literals.js';
import { LabelRole, roleOfWords } from '../../text/meaning/labelRoleOf.js';
import { nounCategory } from '../../text/wordnet/sensesOf.js';
import { Category } from '../../text/wordnet/wordNet.js';
import { type Column, countKeys } from './Column.js';
import { headerWords, isKeyHeader, namesTable, subjectWords } from './headerWords.js';
import type { RecordTable } from './RecordTable.js';

const longestName = 120;

/** The primary key, or else a column that tells the rows apart and is called an id. */
export function findKey(table: RecordTable, columns: Column[]): Column[] {
  const declared = table.primaryKey.flatMap((name) => table.column(name) ?? []);
  if (declared.length > 0 && declared.every((column) => columns.includes(column)) && countKeys(declared) === table.rows)
    return declared;

  const fitness = (column: Column): number => {
    if (!column.identifies || !isKeyHeader(column.name)) return 0;
    const isId = /id$|^id|key$/.test(headerWords(column.name).join(''));
    if (subjectWords(column.name).length === 0) return isId ? 2 : 0.9;
    const named = namesTable(column.name, table.name);
    return named >= 0.5 ? named + Number(isId) / 2 : column === columns[0] ? 0.2 : 0;
  };
  const key = best(columns, fitness);
  return key ? [key] : [];
}

/** The column that people would call a row by, or a person's first and last name. */
export function findName(table: RecordTable, columns: Column[]): Column[] {
  const texts = columns.filter(
    (column) => column.filled * 2 >= column.rows && !column.holdsLists && holdsNames(column),
  );
  const spelt = (column: Column): string => headerWords(column.name).join(' ');
  const first = texts.find((column) => /\b(first|given|fore|vor|f) ?name$|firstname$|^name first$/.test(spelt(column)));
  const last = texts.find((column) => /\b(last|family|sur|nach|l) ?name$|lastname$|^name last$/.test(spelt(column)));

  const leading = table.columns.find(({ name }) => !/^(#|index|row|rank|no\.?|nr\.?)$/i.test(name));
  const isDeclared = table.primaryKey.length > 0;
  const fitness = (column: Column): number => {
    const words = spelt(column);
    // A row has one label as its name, and several as its tags.
    const role = /labels$/i.test(column.name) ? null : roleOfWords(words);
    const variety = column.distinct / column.filled;
    const ownWords = namesTable(column.name.replace(/title$/i, ''), table.name);
    if (role === LabelRole.name) return 9;
    if (role === LabelRole.alias || column === first || column === last) return 0;
    if (/(name|title)$/.test(words) && ownWords >= 0.5 && !/\b(middle|user|login|file) ?name$/.test(words))
      return 7 + ownWords;
    // Beside a person's names, a title is a job.
    if (first && last) return 0;
    if (role === LabelRole.title && variety >= 0.5) return 6;
    if (ownWords === 1 && !isKeyHeader(column.name) && variety >= 0.5) return 5;
    if (/(name|title)$|^name /.test(words) && variety >= 0.8) return 4;
    if (words === 'desc' && variety >= 0.8 && column.sample(20).every((text) => /^\p{Lu}.{0,60}[^.!?]$/u.test(text)))
      return 3.5;
    if (!column.identifies || /id$/.test(words)) return 0;
    if (column === leading) return 3;
    if (!isDeclared && /^(summary|subject|product|item|article)$/.test(words)) return 2.5;
    // A table with no id is about the people that one of its columns lists.
    const hasId = table.columns.some((other) => other.identifies && isKeyHeader(other.name));
    return !hasId && !isDeclared && nounCategory(words) === Category.person ? 2 : 0;
  };
  const name = best(texts, fitness) ?? (first && last ? undefined : (last ?? first));
  return name ? [name] : first && last ? [first, last] : [];
}

function holdsNames(column: Column): boolean {
  const sample = column.sample(50);
  const names = sample.filter((text) => text.length <= longestName && /\p{L}/u.test(text) && !isNumberOrDate(text));
  return names.length * 2 > sample.length;
}

/** The first of the fittest, if any is fit at all. */
function best(columns: Column[], fitness: (column: Column) => number): Column | undefined {
  const scores = columns.map(fitness);
  const top = Math.max(0, ...scores);
  return top > 0 ? columns[scores.indexOf(top)] : undefined;
}
