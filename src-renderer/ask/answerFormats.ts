import type { Answer } from '../api.js';
import { formatChance, formatCount } from '../lib/format.js';
import { toCsv } from '../lib/toCsv.js';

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
    ...section('Answers', [
      ...answer.answers.map(({ name }) => name),
      ...(unlisted > 0 ? [`and ${formatCount(unlisted)} more`] : []),
    ]),
    ...section(
      'Reasoning paths',
      answer.paths.flatMap(({ text }, index) => (proofs.has(index) ? [`[${index + 1}] ${text}`] : [])),
    ),
  ];
  return `${blocks.join('\n\n')}\n`;
}

export function answerCsv({ answers, paths }: Answer): string {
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
