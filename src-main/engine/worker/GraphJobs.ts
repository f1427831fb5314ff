import type { GraphAnswer } from '../../api/answer.js';
import type { Suggestion } from '../../api/ask.js';
import type { Progress } from '../../api/common.js';
import type { CallName, CallOutput, ParsedInput } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Label, TrainingOutcome } from '../../api/learning.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { type NeuralChoice, neuralModelsOf } from '../../inference/neuralModelsOf.js';
import type { Triple } from '../../learning/evaluation/readQuestionFile.js';
import { answerQuestion } from '../../pipeline/answerQuestion.js';
import type { PipelineContext, PipelineRequest } from '../../pipeline/PipelineContext.js';
import { suggestQuestions } from '../../pipeline/suggestQuestions.js';
import type { Rpc, RpcContext } from '../../runtime/Rpc.js';
import { findPaths } from './findPaths.js';
import type { GraphHandle, WorkerHost } from './GraphHandle.js';
import { Learnt, type Lessons, noLessons } from './Learnt.js';
import { type ExplorableSource, openSource, sourceOfTriples } from './openSource.js';

export interface JobSetup {
  settings: PipelineSettings;
  neural: NeuralChoice;
  /** A graph to use in place of the worker's own. */
  triples?: Triple[];
}

type ExploreInput<Name extends CallName> = Omit<ParsedInput<Name>, 'graph'>;

/** Everything that a worker does with its graph. Each public method is a call from the engine's thread. */
export class GraphJobs {
  private graph: ExplorableSource | undefined;
  private learnt: Learnt | undefined;
  private trial: Lessons | undefined;

  constructor(private readonly callHost: Rpc<WorkerHost>['call']) {}

  async open(handle: GraphHandle): Promise<void> {
    if (handle.type === 'none') return;
    this.graph = await openSource(handle, (query) => this.callHost('queryEdges', query));
    this.learnt = new Learnt(handle.userFolder);
  }

  async answer(input: JobSetup & { request: PipelineRequest }, call: RpcContext): Promise<GraphAnswer> {
    const warnings: string[] = [];
    const context = await this.contextFor(input, call, warnings);
    const answer = await answerQuestion(input.request, context).catch((error: unknown) => {
      if (!(error instanceof FragError && error.code === 'model')) throw error;
      warnings.push(`${error.message} The built-in models answered instead.`);
      return answerQuestion(input.request, { ...context, neural: {} });
    });
    return warnings.length === 0 ? answer : { ...answer, warnings: [...warnings, ...answer.warnings] };
  }

  async suggest(
    { settings, limit }: { settings: PipelineSettings; limit: number },
    call: RpcContext,
  ): Promise<Suggestion[]> {
    return suggestQuestions(await this.contextFor({ settings, neural: {} }, call), limit);
  }

  /** The weights come back as the text of their file, which the engine's thread need not look into. */
  async train(input: JobSetup, call: RpcContext<Progress>): Promise<{ weights: string; outcome: TrainingOutcome }> {
    const { trainOnLabels } = await import('../../pipeline/training/trainOnLabels.js');
    const context = await this.contextFor(input, call);
    const { model, outcome } = await trainOnLabels(context, call.emit);
    return { weights: JSON.stringify(model), outcome };
  }

  /** Learns from more labels for this worker's later answers only. Null forgets them again. */
  async tryLabels(input: JobSetup & { labels: Label[] | null }, call: RpcContext<Progress>): Promise<void> {
    this.trial = undefined;
    if (!input.labels?.length) return;
    const { trainOnLabels } = await import('../../pipeline/training/trainOnLabels.js');
    const context = await this.contextFor(input, call);
    const labels = [...context.labels, ...input.labels];
    const { model, outcome } = await trainOnLabels({ ...context, labels }, call.emit);
    this.trial = { labels, adapted: outcome.accepted ? model : context.adapted };
  }

  search({ text, limit }: ExploreInput<'entities.search'>): Promise<CallOutput<'entities.search'>> {
    return this.source().search(text, limit);
  }

  async facts({ entity, perRelation }: ExploreInput<'entities.facts'>): Promise<CallOutput<'entities.facts'>> {
    return this.source().explorer.facts(entity, perRelation);
  }

  async neighbours(input: ExploreInput<'entities.neighbours'>): Promise<CallOutput<'entities.neighbours'>> {
    return this.source().explorer.neighbours(input.entity, input.step, input.offset, input.limit);
  }

  paths(input: ExploreInput<'entities.paths'>, call: RpcContext): Promise<CallOutput<'entities.paths'>> {
    return findPaths(this.source(), input, call);
  }

  private source(): ExplorableSource {
    if (this.graph) return this.graph;
    throw new FragError('invalid-input', 'A question has no "graph" of its own. Name the graph to ask.');
  }

  private async contextFor(
    { settings, neural, triples }: JobSetup,
    call: RpcContext<never>,
    warnings: string[] = [],
  ): Promise<PipelineContext> {
    const source: GraphSource = triples ? await sourceOfTriples(triples) : this.source();
    const lessons = this.trial ?? (await this.learnt?.read(warnings)) ?? noLessons;
    const models = neuralModelsOf(neural, (task) => this.callHost('runNeural', task));
    return { source, settings, ...lessons, neural: models, cancellation: call };
  }
}
