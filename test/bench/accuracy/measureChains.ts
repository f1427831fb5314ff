import { join } from 'node:path';
import { chainSets, dataFolder, type DataSet } from '../../../build/models/dataSets.js';
import type { PresetName } from '../../../src-main/api/common.js';
import type { EvalRun } from '../../../src-main/api/evaluation.js';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { seededRandom, shuffled } from '../../../src-main/graph/seededRandom.js';
import type { NeuralModels } from '../../../src-main/inference/NeuralModels.js';
import { type GoldQuestion, readQuestions } from '../../../src-main/learning/evaluation/readQuestionFile.js';
import type { PipelineContext } from '../../../src-main/pipeline/PipelineContext.js';
import { routeQuestion } from '../../../src-main/pipeline/routeQuestion.js';
import { contextOf, evaluate, type Figures, modelWithout, noter, trained } from './evaluate.js';
import { withoutAnswers } from './withoutAnswers.js';

export const sampleSizes = { main: 600, others: 300, declines: 200 };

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

/** Every figure for one set whose questions are chains. */
export async function measureChains(set: DataSet, encoder: NeuralModels): Promise<Figures> {
  const folder = join(dataFolder(), 'qa', set.family);
  const { prefix } = chainSets.find(({ name }) => name === set.name)!;
  const questions = shuffled(await readQuestions(join(folder, `${prefix}test.jsonl`)), seededRandom(3));
  const figures: Figures = {};
  const note = noter(figures, set.name);
  const score = async (
    row: string,
    context: PipelineContext,
    size: number,
    goldTopics = true,
    preset: PresetName = 'default',
  ): Promise<EvalRun> => {
    const run = await evaluate(questions.slice(0, size), context, goldTopics, preset);
    note(row, run.hits1, run.f1);
    return run;
  };

  const unseen = contextOf(set.source, await modelWithout(set.family));
  const shipped = contextOf(set.source);
  await score('unseen', unseen, sampleSizes.main);
  const few = await trained(unseen, set.lines.slice(0, 200));
  await score('few', few, sampleSizes.main);
  const all = await trained(shipped, set.lines);
  await score('all', all, sampleSizes.main);
  await score(
    'all bold',
    { ...all, settings: pipelineSettings.parse({ default: { declineAbove: 1 } }) },
    sampleSizes.others,
  );
  await score('unseen linked', unseen, sampleSizes.others, false);
  await score('all linked', all, sampleSizes.others, false);
  await score('unseen encoder', { ...unseen, neural: encoder }, sampleSizes.others);
  await score('paper', shipped, sampleSizes.others, true, 'paper');
  for (const [name, context] of Object.entries({ unseen, few, shipped }))
    note(`route ${name}`, await balancedAccuracy(questions, context));

  const oneHop = questions
    .filter(({ hops, topics }) => hops === 1 && topics.length === 1)
    .slice(0, sampleSizes.declines);
  // CWQ's one-hop questions have conditions besides the hop, and PathQuestion has none.
  if (oneHop.length > 0 && prefix !== 'cwq-') {
    const damaged = await withoutAnswers(join(folder, 'kg.tsv'), oneHop);
    for (const [name, context] of Object.entries({ unseen, all })) {
      const declined = async (source: DataSet['source']): Promise<number> =>
        (await evaluate(oneHop, { ...context, source }, true)).abstained;
      note(`declined ${name}`, await declined(damaged), await declined(set.source));
    }
  }
  return figures;
}
