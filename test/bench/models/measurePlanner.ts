import { appendFileSync, writeFileSync } from 'node:fs';
import type { GraphAnswer } from '../../../src-main/api/answer.js';
import type { PipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { askGraph } from '../../../src-main/engine/askGraph.js';
import { Batch } from '../../../src-main/engine/Batch.js';
import { GgufGenerator } from '../../../src-main/inference/llama/GgufGenerator.js';
import type { TextGenerator } from '../../../src-main/inference/TextGenerator.js';
import { scoreExactness } from '../../../src-main/learning/evaluation/exactness.js';
import type { PipelineRequest } from '../../../src-main/pipeline/PipelineContext.js';
import { jobsOn, type SampledLine } from './questionSets.js';

export interface MeasureOptions {
  settings: PipelineSettings;
  /** The path of a GGUF file. */
  model: string;
  /** Batch files: the one to write, and the one to read. */
  prompts?: string;
  replies?: string;
  /** Gets each question's result as it comes, since a local model is slow. */
  output?: string;
}

interface Asked {
  line: SampledLine;
  /** From the graph alone. */
  alone: GraphAnswer;
  answer: GraphAnswer;
}

const toJsonLines = (lines: object[]): string => lines.map((line) => `${JSON.stringify(line)}\n`).join('');

/** Asks the line's earlier questions first, as `frag eval` does. */
async function askInThread(
  line: SampledLine,
  settings: PipelineSettings,
  generator: TextGenerator | null,
): Promise<GraphAnswer> {
  const asking = { run: jobsOn(line.graph), setup: { settings, neural: {} }, signal: new AbortController().signal };
  let previous: PipelineRequest['previous'];
  const ask = (question: string): Promise<GraphAnswer> =>
    askGraph({ question, preset: 'default', route: 'auto', previous }, { ...asking, generator });
  for (const question of line.previous ?? []) {
    const { reading, abstained } = await ask(question);
    if (reading && !abstained) previous = { question, plan: reading.plan };
  }
  return ask(line.question);
}

function detailsOf({ line, alone, answer }: Asked): object {
  const { reply, outcome, promptTokens } = answer.trace.generation ?? {};
  return {
    ...line,
    ...scoreExactness(line, answer),
    alone: { ...scoreExactness(line, alone), confidence: alone.confidence },
    reply,
    outcome,
    promptTokens,
    text: answer.text,
    warnings: answer.warnings,
  };
}

function outcomeOf({ warnings, trace }: GraphAnswer): string {
  return /cut off/.test(warnings.at(-1) ?? '') ? 'cut off' : (trace.generation?.outcome ?? 'no reply');
}

function report(asked: Asked[]): void {
  const totalsOf = (side: 'alone' | 'answer'): Record<string, number> => {
    const scores = asked.map((one) => ({ ...scoreExactness(one.line, one[side]), declined: one[side].abstained }));
    const columns = (['exact', 'wrong', 'sureWrong', 'declined'] as const).map((name) => [
      name,
      scores.filter((score) => score[name]).length,
    ]);
    return { questions: asked.length, ...Object.fromEntries(columns) };
  };
  console.table({ 'the graph alone': totalsOf('alone'), 'with the planner': totalsOf('answer') });

  const planned = asked.map(({ answer }) => answer).filter(({ timings }) => timings.generate !== undefined);
  const outcomes: Record<string, number> = {};
  for (const outcome of planned.map(outcomeOf)) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  console.log(`What came of ${planned.length} calls:`, outcomes);
  const tokens = planned.flatMap(({ trace }) => trace.generation?.promptTokens ?? []);
  if (tokens.length > 0) console.log(`Most tokens in a prompt: ${Math.max(...tokens)}`);
}

async function compare(lines: SampledLine[], generator: TextGenerator, options: MeasureOptions): Promise<void> {
  const { settings, output } = options;
  if (output) writeFileSync(output, '');
  const asked: Asked[] = [];
  for (const line of lines) {
    const alone = await askInThread(line, settings, null);
    const one = { line, alone, answer: await askInThread(line, settings, generator) };
    asked.push(one);
    if (output) appendFileSync(output, toJsonLines([detailsOf(one)]));
  }
  report(asked);
}

/** Writes the prompts that lack a reply as one batch file, for any model to answer. */
export async function writePrompts(lines: SampledLine[], options: MeasureOptions): Promise<void> {
  const { settings, prompts, replies } = options;
  if (!prompts) throw new Error('Name the file to write with --prompts.');
  const batch = new Batch('model', true);
  if (replies) await batch.readReplies(replies);
  for (const line of lines) await askInThread(line, settings, batch);
  writeFileSync(prompts, toJsonLines(batch.prompts));
  console.log(`${lines.length} questions need ${batch.prompts.length} more replies. The prompts are in ${prompts}.`);
}

/** Scores a batch's replies beside the graph alone. */
export async function scoreReplies(lines: SampledLine[], options: MeasureOptions): Promise<void> {
  if (!options.replies) throw new Error('Name the file to score with --replies.');
  const batch = new Batch('model', false);
  await batch.readReplies(options.replies);
  await compare(lines, batch, options);
}

/** What a local model does to the answers, and what comes of its replies. */
export async function measurePlanner(lines: SampledLine[], options: MeasureOptions): Promise<void> {
  const generator = new GgufGenerator({ name: 'model', path: options.model, device: 'cpu', threads: 1 });
  await compare(lines, generator, options).finally(() => generator.stop());
}
