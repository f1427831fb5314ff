import { randomUUID } from 'node:crypto';
import type { GraphAnswer } from '../api/answer.js';
import type { Progress } from '../api/common.js';
import type { EvalRequest, EvalRun, EvalVariant } from '../api/evaluation.js';
import { FragError } from '../api/FragError.js';
import type { Label } from '../api/learning.js';
import type { PipelineSettings } from '../api/pipelineSettings.js';
import type { NeuralChoice } from '../inference/neuralModelsOf.js';
import type { TextGenerator } from '../inference/TextGenerator.js';
import { type GoldQuestion, readQuestionFile, type Triple } from '../learning/evaluation/readQuestionFile.js';
import { type Ask, runEvaluation } from '../learning/evaluation/runEvaluation.js';
import { answerWithoutEvidence } from '../pipeline/generation/answerWithoutEvidence.js';
import { fallback, modelFailed } from '../pipeline/generation/modelCall.js';
import { isSampledForFeedback, modelLabel } from '../pipeline/generation/selfFeedback.js';
import { askGraph } from './askGraph.js';
import type { GraphWorker } from './GraphWorker.js';

export interface EvaluationSetup {
  request: EvalRequest;
  /** The number of questions in the file, within the limit. */
  total: number;
  settings: PipelineSettings;
  neural: NeuralChoice;
  generator: TextGenerator | null;
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

function evidenceTriples({ paths }: GraphAnswer): Triple[] {
  return paths.flatMap(({ nodes, steps }) =>
    steps.map(({ relation, inverse }, index): Triple => {
      const [from, to] = [nodes[index]!.id, nodes[index + 1]!.id];
      return inverse ? [to, relation, from] : [from, relation, to];
    }),
  );
}

/** Runs the variants of one evaluation on a worker of its own. It stores nothing. */
export class Evaluation {
  constructor(
    private readonly worker: GraphWorker,
    private readonly setup: EvaluationSetup,
  ) {}

  async run(): Promise<EvalRun[]> {
    const { request, total, signal, settings, neural } = this.setup;
    await this.worker.whenReady(signal);
    const runs: EvalRun[] = [];
    for (const [index, variant] of request.variants.entries()) {
      const suffix = request.variants.length > 1 ? ` (${index + 1} of ${request.variants.length})` : '';
      const onProgress = (progress: Progress): void =>
        this.setup.onProgress({ ...progress, phase: progress.phase + suffix });
      const taught = variant.selfFeedback && !variant.llmOnly ? await this.modelLabels(variant, onProgress) : null;
      const trial = { settings, neural, labels: [], ...taught };
      await this.worker.run('tryLabels', trial, { signal, onEvent: onProgress });
      const options = { variant, goldTopics: request.goldTopics, total, cancellation: signal, onProgress };
      runs.push(await runEvaluation(this.questions(), this.asker(variant), options));
    }
    return runs;
  }

  private questions(): AsyncGenerator<GoldQuestion> {
    const { path, limit, paraphrase } = this.setup.request;
    return readQuestionFile(path, { limit, paraphrase });
  }

  private asker({ preset, route, llmOnly, builtIn }: EvalVariant): Ask {
    const { settings, neural, generator, signal } = this.setup;
    if (llmOnly && generator) return ({ question }) => answerWithoutEvidence(question, generator, settings, { signal });
    const run = this.worker.run.bind(this.worker);
    return async ({ question, entities, graph: triples, previous }) => {
      const request = { question, entities, preset, route, previous };
      const setup = { settings, neural, triples, builtIn, scored: true };
      // The graph's answer must not be scored as the model's. One failure may be chance, so it gets a second try.
      for (let attempt = 1; ; attempt++) {
        const answer = await askGraph(request, { run, setup, generator, signal });
        if (!modelFailed(answer)) return answer;
        if (attempt === 2)
          throw new FragError(
            'model',
            `The evaluation stopped at "${question}". ${answer.warnings.at(-1)!.replace(` ${fallback}`, '')}`,
          );
      }
    };
  }

  /** FRAG-F's first pass: the model labels a share of the questions, and never sees their gold answers. */
  private async modelLabels(
    variant: EvalVariant,
    onProgress: (progress: Progress) => void,
  ): Promise<{ labels: Label[]; triples?: Triple[] }> {
    const { request, settings, signal, total } = this.setup;
    const labels: Label[] = [];
    const triples: Triple[] = [];
    const ask = this.asker(variant);
    const askAndLabel: Ask = async (question) => {
      const answer = await ask(question);
      const content = modelLabel(answer, settings, question.previous?.plan);
      if (content) labels.push({ ...content, id: randomUUID(), createdAt: new Date().toISOString() });
      // Training needs one graph, so questions that bring their own pool their evidence.
      if (content && question.graph) triples.push(...evidenceTriples(answer));
      return answer;
    };
    async function* sampled(questions: AsyncIterable<GoldQuestion>): AsyncGenerator<GoldQuestion> {
      let done = 0;
      for await (const gold of questions) {
        if (isSampledForFeedback(gold.question, settings.generation.selfFeedbackRate)) yield gold;
        onProgress({ phase: 'Collecting the model’s labels', done: ++done, total, unit: 'questions' });
      }
    }
    const options = { variant, goldTopics: request.goldTopics, cancellation: signal };
    await runEvaluation(sampled(this.questions()), askAndLabel, options);
    return triples.length > 0 ? { labels, triples } : { labels };
  }
}
