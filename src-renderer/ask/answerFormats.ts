import type { Answer, Table } from '../api.js';
import { formatChance, formatCount } from '../lib/format.js';
import { toCsv } from '../lib/toCsv.js';
import { cellTexts, columnTitle } from '../results/cellText.js';

export interface AnswerFormat {
  name: string;
  extension: string;
  write: (answer: Answer) => string;
}

/** One line in which nothing is read as a tag, a link or emphasis. */
function markdownText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\\`*_[\]<>|~&#$]/g, '\\$&')
    .replace(/^(\d*)([-+=.)])(?=[-=\s]|$)/, '$1\\$2');
}

function tableMarkdown(table: Table): string {
  const text = cellTexts(table);
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const unlisted = table.rowCount - table.rows.length;
  return [
    line(table.columns.map((_, column) => markdownText(columnTitle(table, column)))),
    line(table.types.map(({ type }) => (type === 'number' ? '--:' : '---'))),
    ...table.rows.map((cells, row) => line(cells.map((_, column) => markdownText(text(row, column))))),
    ...(unlisted > 0 ? ['', `And ${formatCount(unlisted)} more.`] : []),
  ].join('\n');
}

export function answerMarkdown(answer: Answer): string {
  const source =
    answer.textSource === 'llm' ? `Written by ${answer.trace.generation?.model ?? 'a model'} from` : 'Read off';
  const confidence =
    answer.confidence === null || answer.abstained ? '' : ` Confidence: ${formatChance(answer.confidence)}.`;
  const proofs = new Set([...answer.answers.flatMap(({ paths }) => paths), ...answer.citations]);
  const unlisted = answer.answerCount - answer.answers.length;
  const section = (title: string, items: string[]): string[] =>
    items.length > 0 ? [`## ${title}`, items.map((item) => `- ${markdownText(item)}`).join('\n')] : [];
  const blocks = [
    `# ${markdownText(answer.question)}`,
    markdownText(answer.text),
    markdownText(`${source} the graph “${answer.graph}”.${confidence}`),
    ...(answer.reading ? [markdownText(`Read as: ${answer.reading.text}.`)] : []),
    ...(answer.table && answer.table.columns.length > 1
      ? ['## Answers', tableMarkdown(answer.table)]
      : section('Answers', [
          ...answer.answers.map(({ name }) => name),
          ...(unlisted > 0 ? [`and ${formatCount(unlisted)} more`] : []),
        ])),
    ...section(
      'Reasoning paths',
      answer.paths.flatMap(({ text }, index) => (proofs.has(index) ? [`[${index + 1}] ${text}`] : [])),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Numbers are unrounded and dates are ISO text, as a spreadsheet wants them. */
export function tableCsv(table: Table, order = [...table.rows.keys()]): string {
  return toCsv([table.columns.map((_, column) => columnTitle(table, column)), ...order.map((row) => table.rows[row]!)]);
}

export function answerCsv({ answers, paths, table }: Answer): string {
  if (table) return tableCsv(table);
  return toCsv([
    ['answer', 'id', 'score', 'paths'],
    ...answers.map((entry) => [
      entry.name,
      entry.id,
      entry.score,
      entry.paths.map((at) => paths[at]?.text).join(' | '),
    ]),
  ]);
}

export const answerFormats: AnswerFormat[] = [
  { name: 'Markdown', extension: 'md', write: answerMarkdown },
  { name: 'JSON', extension: 'json', write: (answer) => `${JSON.stringify(answer, null, 2)}\n` },
  { name: 'CSV', extension: 'csv', write: answerCsv },
];
