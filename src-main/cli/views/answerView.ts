import type { Abstention, Answer, LinkedEntity } from '../../api/answer.js';
import type { Path, StepRef } from '../../api/common.js';
import { arrowText } from '../../graph/describePath.js';
import { answerCaveats, sureEnough } from '../../server/answerCaveats.js';
import { counted, duration, listed, number, oneLine, percent, quoted } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { columns, section, table } from '../output/table.js';
import { readingLines, rivalLines, tableLines } from './resultView.js';

export interface AnswerDetail {
  /** Every answer and path, not the first few. */
  all?: boolean;
  /** How the answer was found. */
  explain?: boolean;
}

const fewAnswers = 30;
const fewPaths = 5;

export function pathLine({ nodes, steps }: Path, style: Style): string {
  const parts = nodes.map((node, index) => {
    const name = node.kind === 'nameless' ? '•' : node.name;
    if (index === 0) return name;
    return `${style.dim(arrowText(steps[index - 1]!))} ${index === steps.length ? style.accent(name) : name}`;
  });
  return oneLine(parts.join(' '));
}

export function stepName({ name, inverse }: StepRef): string {
  return inverse ? `← ${name}` : `${name} →`;
}

function leftOut(count: number, style: Style): string[] {
  return count > 0 ? [style.dim(`  and ${number(count)} more (--all shows them)`)] : [];
}

/** Only when the reply does not name them all itself. */
function answerLines(
  { answers, answerCount, text, kind, table: result }: Answer,
  style: Style,
  all: boolean,
): string[] {
  if (result && result.columns.length > 1) return result.rows.length > 1 ? tableLines(result, style, all) : [];
  if (result && all && kind === 'list' && answerCount > answers.length) return tableLines(result, style, all);
  if (kind === 'yes-no' || answers.every(({ name }) => text.includes(name))) return [];
  const shown = all ? answers : answers.slice(0, fewAnswers);
  const title =
    answerCount > answers.length ? `${number(answers.length)} of ${number(answerCount)}` : number(answers.length);
  return section(style, `Answers (${title})`, [
    ...columns(
      style,
      shown.map(({ name }) => name),
    ),
    ...leftOut(answers.length - shown.length, style),
    ...(all && answerCount > answers.length
      ? [style.dim(`  For the rest: --set pipeline.default.maxAnswers=${answerCount}`)]
      : []),
  ]);
}

/** A path keeps its number among all the paths, which is what a model's `[n]` cites. */
function pathLines({ paths, answers, citations, textSource }: Answer, style: Style, all: boolean): string[] {
  const proofs = [...new Set([...citations, ...answers.flatMap((entry) => entry.paths)])];
  const few = Math.max(fewPaths, textSource === 'llm' ? citations.length : 0);
  const shown = (all ? proofs : proofs.slice(0, few)).sort((a, b) => a - b);
  const digits = String((shown.at(-1) ?? 0) + 1).length;
  return section(style, proofs.length === 1 ? 'Path' : 'Paths', [
    ...shown.map((index) => `  ${style.dim(`[${index + 1}]`.padStart(digits + 2))} ${pathLine(paths[index]!, style)}`),
    ...leftOut(proofs.length - shown.length, style),
  ]);
}

function abstentionLines({ nearestNames, relations }: Abstention, text: string, style: Style): string[] {
  const unsaid = (title: string, items: { name: string }[]): string[] => {
    const names = [...new Set(items.map(({ name }) => name))];
    return names.slice(0, 3).every((name) => text.includes(name))
      ? []
      : section(style, title, [`  ${listed(names, 12)}`]);
  };
  return [...unsaid('Nearest names', nearestNames), ...unsaid('What the graph does know about it', relations)];
}

/** Says so when the question's words were not simply the name of one entity. */
function entityNote({ name, description, mention, pinned, alternatives, score }: LinkedEntity): string[] {
  if (pinned || !mention) return [];
  const rivals = alternatives.filter((other) => other.name === name || other.score >= score * 0.9).slice(0, 3);
  if (rivals.length === 0 && mention.text.toLowerCase() === name.toLowerCase()) return [];
  const about = (text: string): string => (text && text.length <= 60 ? ` (${text})` : '');
  return [
    `Took “${mention.text}” to mean ${name}${about(description)}.`,
    ...rivals.map((other) => `  For ${other.name}${about(other.description)}, add --entity ${quoted(other.id)}`),
  ];
}

function explanation({ entities, chains, chosenChain, route, trace, reading }: Answer, style: Style): string[] {
  const { generation, stages, routeForced, routeConfidence } = trace;
  const entityRows = entities.map(({ name, id, pinned, mention }) => [
    name,
    style.dim(id === name ? '' : id),
    style.dim(pinned ? 'pinned' : `from “${mention?.text}”`),
  ]);
  const chainRows = chains.map(({ score, text, answerCount }, index) => [
    index === chosenChain ? style.good('✓') : ' ',
    percent(score),
    text,
    style.dim(counted(answerCount, 'answer')),
  ]);
  const stageRows = stages.map(({ stage, method, input, output, unit, ms, cutBy }) => [
    stage,
    method,
    number(input),
    number(output),
    unit,
    duration(ms),
    cutBy ? style.warning(`cut: ${cutBy}`) : '',
  ]);
  return [
    ...section(style, 'Cypher', reading?.cypher.split('\n').map((line) => `  ${line}`) ?? []),
    ...section(style, 'Entities', table(style, entityRows)),
    ...section(style, 'Route', [`  ${route} (${routeForced ? 'forced' : `${percent(routeConfidence)} sure`})`]),
    ...section(style, 'Chains', table(style, chainRows, { numeric: [1] })),
    ...section(
      style,
      'Stages',
      table(style, stageRows, { headings: ['Stage', 'Method', 'In', 'Out', '', 'Time', ''], numeric: [2, 3, 5] }),
    ),
    ...section(style, 'Prompt', generation?.prompt.split('\n').map((line) => `  ${line}`) ?? []),
    ...section(style, 'The model’s reply', generation?.reply?.split('\n').map((line) => `  ${line}`) ?? []),
  ];
}

function footer({ confidence, abstained, trace, textSource, graph, preset, timings, sentTo, reading }: Answer): string {
  const { generation } = trace;
  const planned = reading?.plannedBy && `planned by ${reading.plannedBy} on ${generation?.device}`;
  const isGiven = trace.stages[0]?.stage === 'read';
  const written = textSource === 'llm' && generation && `written by ${generation.model} on ${generation.device}`;
  return [
    !abstained && confidence !== null && !isGiven && `${percent(Math.min(confidence, 0.99))} confident`,
    planned,
    written || (!abstained && 'read off the paths'),
    `graph: ${graph}`,
    preset !== 'default' && `${preset} preset`,
    timings.total !== undefined && duration(timings.total),
    sentTo.length > 0 && `sent to ${sentTo.join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function headline({ text, abstained, reading }: Answer, style: Style): string {
  // The facts follow as a table.
  if (reading?.plan.kind === 'describe' && !abstained) return style.strong(text.split('\n')[0]!);
  return abstained ? style.warning(text) : style.strong(text);
}

/** Everything below the reply itself. */
export function answerDetails(answer: Answer, style: Style, { all = false, explain = false }: AnswerDetail): string[] {
  const { reading, abstained, confidence } = answer;
  const rivals =
    explain || abstained || reading?.plannedBy || (confidence ?? 1) < sureEnough ? (answer.rivals ?? []) : [];
  return [
    ...(reading ? readingLines(reading, abstained, style) : []),
    ...(answer.abstention ? abstentionLines(answer.abstention, answer.text, style) : []),
    ...answerLines(answer, style, all),
    ...(reading?.plan.kind === 'describe' || reading?.plan.kind === 'connect' ? [] : pathLines(answer, style, all)),
    ...section(style, abstained ? 'Did you mean' : 'Other readings', rivalLines(rivals, style, explain)),
    ...(explain ? explanation(answer, style) : []),
    '',
    ...answer.entities.flatMap(entityNote).map((line) => style.dim(oneLine(line))),
    ...answerCaveats(answer).map((warning) => style.warning(warning)),
    style.dim(oneLine(footer(answer))),
  ];
}
