import { readFile } from 'node:fs/promises';
import { type Family, leftOutPath, type Line } from '../../../build/models/dataSets.js';
import type { PresetName } from '../../../src-main/api/common.js';
import type { EvalRun } from '../../../src-main/api/evaluation.js';
import type { Label } from '../../../src-main/api/learning.js';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import type { GraphSource } from '../../../src-main/graph/GraphSource.js';
import type { BaseModel } from '../../../src-main/learning/BaseModel.js';
import type { GoldQuestion } from '../../../src-main/learning/evaluation/readQuestionFile.js';
import { runEvaluation } from '../../../src-main/learning/evaluation/runEvaluation.js';
import { answerQuestion } from '../../../src-main/pipeline/answerQuestion.js';
import { trainOnLabels } from '../../../src-main/pipeline/learn/trainOnLabels.js';
import type { PipelineContext } from '../../../src-main/pipeline/PipelineContext.js';

/** Figures by the name of their row. */
export type Figures = Record<string, number[]>;

export function contextOf(source: GraphSource, base?: BaseModel): PipelineContext {
  return {
    source,
    base,
    settings: pipelineSettings.parse({}),
    adapted: null,
    labels: [],
    neural: {},
    cancellation: new AbortController().signal,
  };
}

export async function modelWithout(family: Family): Promise<BaseModel> {
  const text = await readFile(leftOutPath(family), 'utf8').catch(() => {
    throw new Error(`There is no model without ${family}. Run \`npm run train:base\` first.`);
  });
  return JSON.parse(text) as BaseModel;
}

export function evaluate(
  questions: GoldQuestion[],
  context: PipelineContext,
  goldTopics = false,
  preset: PresetName = 'default',
): Promise<EvalRun> {
  const variant = { preset, route: 'auto', llmOnly: false, selfFeedback: false } as const;
  return runEvaluation(questions, (asked) => answerQuestion({ ...asked, preset, route: 'auto' }, context), {
    goldTopics,
    variant,
  });
}

/** The context after `frag train` on these lines of a question file. */
export async function trained(context: PipelineContext, lines: Line[]): Promise<PipelineContext> {
  const labels = lines.map(({ question, answers, topic, chain, hops }, index): Label => {
    const named = (answers as unknown[]).map((answer) => ({ id: String(answer) }));
    return {
      id: String(index),
      createdAt: '',
      source: 'person',
      verdict: 'right',
      question,
      answers: named,
      topics: topic?.map((id) => ({ id })),
      chain,
      hops,
    };
  });
  const { model, outcome } = await trainOnLabels({ ...context, labels }, () => undefined);
  return { ...context, labels, adapted: outcome.accepted ? model : null };
}

export function noter(figures: Figures, title: string): (row: string, ...values: number[]) => void {
  return (row, ...values) => {
    figures[row] = values;
    console.error(`${title}: ${row}: ${values.map((value) => value.toFixed(3)).join(' / ')}`);
  };
}
