import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { dataFolder, readLines, sourceOfFile } from '../../../build/models/dataSets.js';
import type { QuestionResult } from '../../../src-main/api/evaluation.js';
import type { NeuralModels } from '../../../src-main/inference/NeuralModels.js';
import type { BaseModel } from '../../../src-main/learning/BaseModel.js';
import { readQuestions } from '../../../src-main/learning/evaluation/readQuestionFile.js';
import { summarise, summariseBy } from '../../../src-main/learning/evaluation/summarise.js';
import { resourcePath } from '../../../src-main/runtime/packagePaths.js';
import { contextOf, evaluate, type Figures, modelWithout, noter, trained } from './evaluate.js';

const leastOfKind = 8;

/** A folder of folders, each with a SQLite file and its questions. */
async function askDatabases(
  name: string,
  options: { base?: BaseModel; paraphrase?: boolean; neural?: NeuralModels },
): Promise<QuestionResult[]> {
  const { base, paraphrase, neural = {} } = options;
  const folder = join(dataFolder(), 'questions', name);
  const results: QuestionResult[] = [];
  for (const database of (await readdir(folder)).sort()) {
    const context = { ...contextOf(await sourceOfFile(join(folder, database, `${database}.sqlite`)), base), neural };
    const questions = await readQuestions(join(folder, database, 'questions.jsonl'), { paraphrase });
    results.push(
      ...(
        await evaluate(
          questions.filter(({ fields }) => !paraphrase || fields.paraphrase),
          context,
        )
      ).results,
    );
  }
  return results;
}

async function askEveryday(): Promise<QuestionResult[]> {
  const questions = await readQuestions(join(dataFolder(), 'everyday-questions.jsonl'));
  const results: QuestionResult[] = [];
  for (const graph of new Set(questions.map(({ fields }) => String(fields.graph)))) {
    const source = await sourceOfFile(
      graph === 'sample' ? resourcePath('sample', 'countries.ttl') : join(dataFolder(), graph),
    );
    results.push(
      ...(
        await evaluate(
          questions.filter(({ fields }) => fields.graph === graph),
          contextOf(source),
        )
      ).results,
    );
  }
  return results;
}

function recorder(figures: Figures): (row: string, results: QuestionResult[], byKind?: boolean) => void {
  const note = noter(figures, 'Plans');
  return (row, results, byKind = false) => {
    const { questions, exact, wrong, sureWrong, calibrationError } = summarise(results);
    note(
      row,
      questions,
      exact,
      wrong,
      sureWrong,
      calibrationError ?? 0,
      results.reduce((sum, { latencyMs }) => sum + latencyMs, 0) / questions,
    );
    for (const [kind, scores] of Object.entries(byKind ? summariseBy(results, (result) => result.kind) : {}))
      if (scores.questions >= leastOfKind)
        figures[`${row}: ${kind}`] = [scores.questions, scores.exact, scores.wrong, scores.sureWrong];
  };
}

/** The questions that people ask of their own data, with the built-in models alone. */
export async function measurePlans(): Promise<Figures> {
  const figures: Figures = {};
  const record = recorder(figures);
  const folder = join(dataFolder(), 'questions');
  const all: QuestionResult[] = [];
  const unseen = (row: string, results: QuestionResult[], byKind = false): void => {
    record(row, results, byKind);
    all.push(...results);
  };
  unseen('everyday', await askEveryday(), true);
  const geography = contextOf(await sourceOfFile(join(folder, 'geoquery', 'graph.ttl')));
  const geoQuestions = await readQuestions(join(folder, 'geoquery', 'test.jsonl'));
  unseen('geoquery', (await evaluate(geoQuestions, geography)).results);
  const labels = (await readLines(join(folder, 'geoquery', 'train.jsonl'))).slice(0, 200);
  record('geoquery trained', (await evaluate(geoQuestions, await trained(geography, labels))).results);
  const movies = contextOf(await sourceOfFile(join(folder, 'movies', 'graph')), await modelWithout('movies'));
  unseen('movies', (await evaluate(await readQuestions(join(folder, 'movies', 'train.jsonl')), movies)).results);
  unseen('sparc', await askDatabases('sparc', { base: await modelWithout('sparc') }));
  unseen('spider', await askDatabases('spider-test', {}), true);
  unseen('paraphrases', await askDatabases('spider-test', { paraphrase: true }));
  record('all', all);
  return figures;
}

/** The same with an encoder as the ranking model. */
export async function measureEncoder(neural: NeuralModels): Promise<Figures> {
  const figures: Figures = {};
  const record = recorder(figures);
  record('spider encoder', await askDatabases('spider-test', { neural }));
  record('paraphrases encoder', await askDatabases('spider-test', { neural, paraphrase: true }));
  return figures;
}
