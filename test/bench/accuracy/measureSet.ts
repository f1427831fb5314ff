import { join } from 'node:path';
import { contextOf } from '../../../build/models/BaseTrainer.js';
import { dataFolder, type DataSet, publicSets } from '../../../build/models/dataSets.js';
import type { PresetName } from '../../../src-main/api/common.js';
import type { EvalRun } from '../../../src-main/api/evaluation.js';
import { seededRandom, shuffled } from '../../../src-main/graph/seededRandom.js';
import { GgufGenerator } from '../../../src-main/inference/llama/GgufGenerator.js';
import type { NeuralModels } from '../../../src-main/inference/NeuralModels.js';
import { type BaseModel, builtInModel } from '../../../src-main/learning/BaseModel.js';
import { type GoldQuestion, readQuestions } from '../../../src-main/learning/evaluation/readQuestionFile.js';
import { type Ask, runEvaluation } from '../../../src-main/learning/evaluation/runEvaluation.js';
import { answerQuestion } from '../../../src-main/pipeline/answerQuestion.js';
import { generateReply } from '../../../src-main/pipeline/generation/generateReply.js';
import { settingsForGeneration } from '../../../src-main/pipeline/generation/settingsForGeneration.js';
import type { PipelineContext } from '../../../src-main/pipeline/PipelineContext.js';
import { routeQuestion } from '../../../src-main/pipeline/routeQuestion.js';
import { trainOnLabels } from '../../../src-main/pipeline/learn/trainOnLabels.js';
import { testWeights } from '../../support/testWeights.js';
import { withoutAnswers } from './withoutAnswers.js';

/** Figures by the name of their row; each is one number or a pair. */
export type Figures = Record<string, number[]>;

export const sampleSizes = { paper: 300, llm: 60, declines: 400 };

function evaluate(questions: GoldQuestion[], ask: Ask, goldTopics: boolean): Promise<EvalRun> {
  return runEvaluation(questions, ask, {
    goldTopics,
    variant: { preset: 'default', route: 'auto', llmOnly: false, selfFeedback: false },
  });
}

function askerFor(context: PipelineContext, preset: PresetName = 'default'): Ask {
  return ({ question, entities }) => answerQuestion({ question, entities, preset, route: 'auto' }, context);
}

/** The mean gap between stated confidence and accuracy, over ten bins. */
function calibrationError({ results }: EvalRun): number {
  const answered = results.filter(({ confidence }) => confidence !== null);
  const gaps = new Array<number>(10).fill(0);
  for (const { confidence, hits1 } of answered)
    gaps[Math.min(9, Math.floor(confidence! * 10))]! += confidence! - Number(hits1);
  return gaps.reduce((sum, gap) => sum + Math.abs(gap), 0) / answered.length;
}

/** The mean of the accuracies on simple and on complex questions, of those kinds that the set has. */
async function balancedAccuracy(questions: GoldQuestion[], context: PipelineContext): Promise<number> {
  const kinds = [questions.filter(({ hops }) => hops! <= 2), questions.filter(({ hops }) => hops! > 2)];
  const shares = [];
  for (const [complex, kind] of kinds.entries()) {
    const routes = await Promise.all(kind.map(({ question }) => routeQuestion(question, 'auto', context)));
    if (kind.length > 0)
      shares.push(routes.filter(({ route }) => Number(route === 'complex') === complex).length / kind.length);
  }
  return shares.reduce((sum, share) => sum + share) / shares.length;
}

async function trained(context: PipelineContext, labels: DataSet['labels']): Promise<PipelineContext> {
  const { model, outcome } = await trainOnLabels({ ...context, labels }, () => undefined);
  return { ...context, labels, adapted: outcome.accepted ? model : null };
}

/** Every figure for one public set. `leftOut` is a base model that has seen nothing of the set's family. */
export async function measureSet(
  set: DataSet,
  leftOut: BaseModel,
  encoder: NeuralModels,
  limit: number,
): Promise<Figures> {
  const folder = join(dataFolder(), 'qa', set.family);
  const { prefix } = publicSets.find(({ name }) => name === set.name)!;
  const questions = shuffled(await readQuestions(join(folder, `${prefix}test.jsonl`)), seededRandom(3)).slice(0, limit);
  const figures: Figures = {};
  const note = (row: string, ...values: number[]): void => {
    figures[row] = values;
    console.error(`${set.name}: ${row}: ${values.map((value) => value.toFixed(3)).join(' / ')}`);
  };
  const score = async (row: string, ask: Ask, goldTopics = true, size = limit): Promise<EvalRun> => {
    const run = await evaluate(questions.slice(0, size), ask, goldTopics);
    note(row, run.hits1, run.f1);
    return run;
  };

  const unseen = contextOf(set.source, leftOut);
  const encoded = { ...unseen, neural: encoder };
  const shipped = contextOf(set.source, builtInModel());
  const few = await trained(unseen, set.labels.slice(0, 200));
  const all = await trained(shipped, set.labels);

  note('calibration unseen', calibrationError(await score('unseen', askerFor(unseen))));
  note('calibration few', calibrationError(await score('few', askerFor(few))));
  await score('all', askerFor(all));
  await score('unseen linked', askerFor(unseen), false);
  await score('all linked', askerFor(all), false);
  await score('unseen encoder', askerFor(encoded));
  await score('paper', askerFor(shipped, 'paper'), true, sampleSizes.paper);
  for (const [name, context] of Object.entries({ unseen, few, shipped }))
    note(`route ${name}`, await balancedAccuracy(questions, context));

  const oneHop = questions
    .filter(({ hops, topics }) => hops === 1 && topics.length === 1)
    .slice(0, sampleSizes.declines);
  // CWQ's one-hop questions have conditions besides the hop, and PathQuestion has none.
  if (oneHop.length > 0 && prefix !== 'cwq-') {
    const damaged = await withoutAnswers(join(folder, 'kg.tsv'), oneHop);
    for (const [name, context] of Object.entries({ unseen, encoder: encoded, shipped, all })) {
      const declined = async (source: DataSet['source']): Promise<number> =>
        (await evaluate(oneHop, askerFor({ ...context, source }), true)).abstained;
      note(`declined ${name}`, await declined(damaged), await declined(set.source));
    }
  }

  const generator = new GgufGenerator({ name: 'SmolLM2', path: testWeights.smollm2, threads: 1 });
  try {
    const retrieve = askerFor({ ...unseen, settings: settingsForGeneration(unseen.settings) });
    await score('unseen sample', askerFor(unseen), true, sampleSizes.llm);
    await score(
      'unseen llm',
      async (asked) => generateReply(await retrieve(asked), generator, unseen.settings),
      true,
      sampleSizes.llm,
    );
  } finally {
    await generator.stop();
  }
  return figures;
}
