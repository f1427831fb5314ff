import type { GraphAnswer } from '../../api/answer.js';
import type { Suggestion } from '../../api/ask.js';
import type { Progress } from '../../api/common.js';
import type { CallName, CallOutput, ParsedInput } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Label, LabelEffect, TrainingOutcome } from '../../api/learning.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Schema, Term } from '../../api/schema.js';
import { findPaths } from '../../graph/findPaths.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { type NeuralChoice, neuralModelsOf } from '../../inference/neuralModelsOf.js';
import type { Triple } from '../../learning/evaluation/readQuestionFile.js';
import { answerQuestion } from '../../pipeline/answerQuestion.js';
import type { PipelineContext, PipelineRequest } from '../../pipeline/PipelineContext.js';
import type { trainOnLabels as TrainOnLabels } from '../../pipeline/learn/trainOnLabels.js';
import type { ModelReply, Proposal } from '../../pipeline/planner/readProposal.js';
import type { Brief, BriefRequest } from '../../pipeline/planner/writeBrief.js';
import type { Rpc, RpcContext } from '../../runtime/Rpc.js';
import { Vocabulary } from '../../store/userData/Vocabulary.js';
import type { GraphHandle, WorkerHost } from './GraphHandle.js';
import { Learnt, type Lessons, noLessons } from './Learnt.js';
import { type ExplorableSource, openSource, sourceOfTriples } from './openSource.js';
import { rehearse } from './rehearse.js';
import { answerGivenPlan, type GivenPlan } from './answerGivenPlan.js';
import { checkTerm, defineWord, type Definition } from './checkTerm.js';
import { siftNeighbours } from './siftNeighbours.js';
import { typesOfEntities } from './typesOfEntities.js';

export interface JobSetup {
  settings: PipelineSettings;
  neural: NeuralChoice;
  /** A graph to use in place of the worker's own. */
  triples?: Triple[];
  /** Leaves out the labels and the trained model. */
  builtIn?: boolean;
}

type ExploreInput<Name extends CallName> = Omit<ParsedInput<Name>, 'graph'>;

// Loaded late, since most workers only answer questions.
const trainOnLabels: typeof TrainOnLabels = async (...input) =>
  (await import('../../pipeline/learn/trainOnLabels.js')).trainOnLabels(...input);

/** Everything that a worker does with its graph. Each public method is a call from the engine's thread. */
export class GraphJobs {
  private graph: ExplorableSource | undefined;
  private learnt: Learnt | undefined;
  private vocabulary: Vocabulary | undefined;
  private trial: Lessons | undefined;
  /** Runs only if the graph is slow to come, and so costs nothing. */
  private readonly rehearsal = setTimeout(() => void rehearse().catch(() => {}), 2);

  constructor(private readonly callHost: Rpc<WorkerHost>['call']) {}

  async open(handle: GraphHandle): Promise<void> {
    clearTimeout(this.rehearsal);
    if (handle.type === 'none') return;
    this.graph = await openSource(handle, {
      queryEdges: (query) => this.callHost('queryEdges', query),
      queryRows: (query) => this.callHost('queryRows', query),
    });
    this.learnt = new Learnt(handle.userFolder);
    this.vocabulary = new Vocabulary(handle.userFolder);
  }

  /** A model or a file that fails is done without, with a warning, unless the answer is to be scored. */
  answer(input: JobSetup & { request: PipelineRequest; scored?: boolean }, call: RpcContext): Promise<GraphAnswer> {
    return this.inPipeline(input, call, async (context, warnings) => {
      if (input.scored && warnings[0]) throw new FragError('storage', `The scores would mislead. ${warnings[0]}`);
      const answer = await answerQuestion(input.request, context).catch((error: unknown) => {
        if (input.scored || !(error instanceof FragError && error.code === 'model')) throw error;
        warnings.push(`${error.message} The built-in models answered instead.`);
        return answerQuestion(input.request, { ...context, neural: {} });
      });
      return warnings.length === 0 ? answer : { ...answer, warnings: [...warnings, ...answer.warnings] };
    });
  }

  async brief(input: JobSetup & BriefRequest, call: RpcContext): Promise<Brief> {
    const { writeBrief } = await import('../../pipeline/planner/writeBrief.js');
    return this.inPipeline(input, call, (context) => writeBrief(input, context));
  }

  async proposal(input: JobSetup & ModelReply, call: RpcContext): Promise<Proposal> {
    const { readProposal } = await import('../../pipeline/planner/readProposal.js');
    return this.inPipeline(input, call, (context) => readProposal(input, context));
  }

  query(input: JobSetup & GivenPlan, call: RpcContext): Promise<GraphAnswer> {
    return this.inPipeline({ ...input, builtIn: true }, call, (context) => answerGivenPlan(input, context));
  }

  suggest({ settings, limit }: { settings: PipelineSettings; limit: number }, call: RpcContext): Promise<Suggestion[]> {
    return this.inPipeline({ settings, neural: {} }, call, async (context) => {
      const { suggestQuestions } = await import('../../pipeline/suggestQuestions.js');
      return suggestQuestions(context, limit);
    });
  }

  /** The label must have been stored. */
  effectOf(input: JobSetup & { label: Label }, call: RpcContext): Promise<LabelEffect> {
    return this.inPipeline(input, call, async (context) => {
      const { effectOf } = await import('../../pipeline/feedback/effectOf.js');
      return effectOf(input.label, context);
    });
  }

  /** The weights come back as the text of their file, which the engine's thread need not look into. */
  train(input: JobSetup, call: RpcContext<Progress>): Promise<{ weights: string; outcome: TrainingOutcome }> {
    return this.inPipeline(input, call, async (context) => {
      const { model, outcome } = await trainOnLabels(context, call.emit);
      return { weights: JSON.stringify(model), outcome };
    });
  }

  /** Learns from more labels, for this worker's later answers only. It forgets those that it was given before. */
  async tryLabels(input: JobSetup & { labels: Label[] }, call: RpcContext<Progress>): Promise<void> {
    this.trial = undefined;
    if (input.labels.length === 0) return;
    this.trial = await this.inPipeline(input, call, async (context) => {
      const labels = [...context.labels, ...input.labels];
      const { model, outcome } = await trainOnLabels({ ...context, labels }, call.emit);
      return { labels, adapted: outcome.accepted ? model : context.adapted };
    });
  }

  search({ text, limit }: ExploreInput<'entities.search'>, call: RpcContext): Promise<CallOutput<'entities.search'>> {
    return this.onGraph(call, (graph) => graph.search(text, limit));
  }

  facts(input: ExploreInput<'entities.facts'>, call: RpcContext): Promise<CallOutput<'entities.facts'>> {
    return this.onGraph(call, async ({ explorer }) => explorer.facts(input.entity, input.perRelation));
  }

  neighbours(input: ExploreInput<'entities.neighbours'>, call: RpcContext): Promise<CallOutput<'entities.neighbours'>> {
    return this.onGraph(call, (graph) => siftNeighbours(graph, input));
  }

  /** A remote graph's edges have no properties. */
  edges({ facts }: ExploreInput<'entities.edges'>, call: RpcContext): Promise<CallOutput<'entities.edges'>> {
    return this.onGraph(call, async (graph) =>
      facts.map((fact) => ('during' in graph ? [] : graph.explorer.edgesOf(fact))),
    );
  }

  paths(input: ExploreInput<'entities.paths'>, call: RpcContext): Promise<CallOutput<'entities.paths'>> {
    return this.onGraph(call, (graph) => findPaths(graph, input, call));
  }

  async choices(input: ExploreInput<'plan.choices'>, call: RpcContext): Promise<CallOutput<'plan.choices'>> {
    const { listChoices } = await import('./listChoices.js');
    await this.readVocabulary();
    // Each count would be a request to the server.
    return this.onGraph(call, (graph) =>
      listChoices(graph, input, { cancellation: call, counts: !('during' in graph) }),
    );
  }

  async schema(_: object, call: RpcContext): Promise<Schema> {
    await this.readVocabulary();
    return this.onGraph(call, (graph) => graph.schema());
  }

  typesOf(entities: string[], call: RpcContext): Promise<string[][]> {
    return this.onGraph(call, async (graph) =>
      (await typesOfEntities(graph, entities)).map((types) => types.map(({ id }) => id)),
    );
  }

  checkTerm(term: Term, call: RpcContext): Promise<Term> {
    return this.onGraph(call, (graph) => checkTerm(graph, term));
  }

  define(definition: Definition, call: RpcContext): Promise<Term> {
    return this.onGraph(call, (graph) => defineWord(graph, definition));
  }

  /** Takes up the vocabulary as it is on disk now, whichever process changed it last. */
  private async readVocabulary(): Promise<void> {
    if (this.graph && this.vocabulary) this.graph.schemaKeeper.vocabulary = await this.vocabulary.all();
  }

  /** Cancelling the call also drops the work's requests to a remote graph. */
  private onGraph<Result>(call: RpcContext, work: (graph: ExplorableSource) => Promise<Result>): Promise<Result> {
    const { graph } = this;
    if (!graph) throw new Error('This worker holds no graph.');
    return 'during' in graph ? graph.during(call.signal, () => work(graph)) : work(graph);
  }

  private async inPipeline<Result>(
    { settings, neural: choice, triples, builtIn }: JobSetup,
    call: RpcContext,
    work: (context: PipelineContext, warnings: string[]) => Promise<Result>,
  ): Promise<Result> {
    const warnings: string[] = [];
    const lessons = builtIn ? noLessons : (this.trial ?? (await this.learnt?.read(warnings)) ?? noLessons);
    await this.readVocabulary().catch(({ message }: Error) =>
      warnings.push(`Your vocabulary was not used. ${message}`),
    );
    const neural = neuralModelsOf(choice, (task) => this.callHost('runNeural', task));
    const workOn = (source: GraphSource): Promise<Result> =>
      work({ source, settings, ...lessons, neural, cancellation: call }, warnings);
    return triples ? workOn(await sourceOfTriples(triples)) : this.onGraph(call, workOn);
  }
}
