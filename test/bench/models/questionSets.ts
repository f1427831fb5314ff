import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder, sourceOfFile } from '../../../build/models/dataSets.js';
import type { GraphWorker } from '../../../src-main/engine/GraphWorker.js';
import { seededRandom, shuffled } from '../../../src-main/graph/seededRandom.js';
import type { GoldResult } from '../../../src-main/learning/evaluation/exactness.js';
import { tablesOfTriples } from '../../../src-main/learning/evaluation/tablesOfTriples.js';
import { answerQuestion } from '../../../src-main/pipeline/answerQuestion.js';
import { readProposal } from '../../../src-main/pipeline/planner/readProposal.js';
import { writeBrief } from '../../../src-main/pipeline/planner/writeBrief.js';
import { resourcePath } from '../../../src-main/runtime/packagePaths.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { memoize } from '../../../src-main/text/memoize.js';

export interface SampledLine extends GoldResult {
  /** Its file's path in the data folder, or `sample`. */
  graph: string;
  question: string;
  previous?: string[];
  topic?: string[];
}

/** A seeded sample of `spider-train`, `spider-test`, `everyday` or `metaqa`. */
export function sampleOf(set: string, size: number): SampledLine[] {
  const read = (file: string, graph?: string): SampledLine[] =>
    readFileSync(join(dataFolder(), file), 'utf8')
      .trim()
      .split('\n')
      .map((line) => ({ graph, ...JSON.parse(line) }));
  const ofDatabases = (): SampledLine[] =>
    readdirSync(join(dataFolder(), 'questions', set))
      .sort()
      .flatMap((name) => read(`questions/${set}/${name}/questions.jsonl`, `questions/${set}/${name}/${name}.sqlite`));
  const lines =
    set === 'everyday'
      ? read('everyday-questions.jsonl')
      : set === 'metaqa'
        ? read('qa/metaqa/train.jsonl', 'qa/metaqa/kg.tsv')
        : ofDatabases();
  return shuffled(lines, seededRandom(1)).slice(0, size);
}

const sourceOf = memoize(200, (graph: string) =>
  sourceOfFile(graph === 'sample' ? resourcePath('sample', 'countries.ttl') : join(dataFolder(), graph)),
);

const jobs = {
  answer: ({ request }, context) => answerQuestion(request, context),
  brief: writeBrief,
  proposal: readProposal,
};

/** Runs a worker's jobs on a graph in this thread, which spares a worker for each of many small graphs. */
export function jobsOn(graph: string): GraphWorker['run'] {
  return async (job, input, { signal }) => {
    const source = input.triples ? memorySource(tablesOfTriples(input.triples)) : await sourceOf(graph);
    return jobs[job](input, {
      source,
      settings: input.settings,
      adapted: null,
      labels: [],
      neural: {},
      cancellation: signal,
    });
  };
}
