import type { Label } from '../../src-main/api/learning.js';
import { pipelineSettings } from '../../src-main/api/pipelineSettings.js';
import type { GraphSource } from '../../src-main/graph/GraphSource.js';
import type { NeuralModels } from '../../src-main/inference/NeuralModels.js';
import type { LearningRates } from '../../src-main/learning/AdaGrad.js';
import type { BaseModel, JudgeWeights } from '../../src-main/learning/BaseModel.js';
import { cross, feature, Scope, scopeOf } from '../../src-main/learning/features.js';
import { type BinaryExample, trainLogistic } from '../../src-main/learning/logistic.js';
import { type StoredWeights, Weights } from '../../src-main/learning/Weights.js';
import { rankReadings } from '../../src-main/pipeline/chains/rankReadings.js';
import { Grader } from '../../src-main/pipeline/feedback/Grader.js';
import { linkLabel, questionOf, studyLabel } from '../../src-main/pipeline/feedback/studyLabel.js';
import { cautious } from '../../src-main/pipeline/judge/leanings.js';
import type { PipelineContext } from '../../src-main/pipeline/PipelineContext.js';
import type { Question } from '../../src-main/pipeline/question/Question.js';
import { schemaOf } from '../../src-main/pipeline/schema/Schema.js';
import { Tracer } from '../../src-main/pipeline/Tracer.js';
import { addJudgeExamples, type JudgeExamples } from '../../src-main/pipeline/training/judgeExamples.js';
import { linkerExamples } from '../../src-main/pipeline/training/linkerExamples.js';
import {
  type OrderExample,
  orderExampleOf,
  trainAnswerOrder,
} from '../../src-main/pipeline/training/trainAnswerOrder.js';
import { type RankerExample, rankerExampleOf, trainRanker } from '../../src-main/pipeline/training/trainRanker.js';
import { memoize } from '../../src-main/text/memoize.js';
import type { DataSet, Family } from './dataSets.js';
import { countedQuestions, trainClassifier } from './trainClassifier.js';

const settings = pipelineSettings.parse({});
const generalOnly: LearningRates = { byScope: [0.3, 0, 0], inertia: 4 };
/** Fitting the sets more closely than this does worse on a set that is left out. */
const gentle: LearningRates = { byScope: [0.15, 0, 0], inertia: 4 };
const encoderOnly: LearningRates = { byScope: [0, 0, 0, 0.1], inertia: 4 };
const leastLexicalWeight = 0.03;

export function contextOf(source: GraphSource, base: BaseModel, neural: NeuralModels = {}): PipelineContext {
  return { source, base, neural, settings, adapted: null, labels: [], cancellation: new AbortController().signal };
}

/** Where the first search starts from: a word that resembles a relation's name stands for it. */
function firstGuess(): StoredWeights {
  const weights = new Weights();
  weights.move(cross(feature('word:anchor'), feature('fit:name')), 4);
  return weights.store();
}

/** Templated sets give all of a question's answers, and so teach nothing about which one people want. */
function bestKnownFirst(): Weights {
  const weights = new Weights();
  weights.move(feature('answer:degree'), 1);
  return weights;
}

function withoutFaintWords(weights: Weights, start?: Weights): StoredWeights {
  const kept = Object.entries(weights.store(start)).filter(
    ([key, weight]) => scopeOf(parseInt(key, 36)) === Scope.general || Math.abs(weight) >= leastLexicalWeight,
  );
  return Object.fromEntries(kept);
}

/** Trains every built-in model, each on what the ones before it give. `share` scales how many questions are used. */
export class BaseTrainer {
  model: BaseModel;
  private readonly sets: DataSet[];
  /** Each has never seen its family, so the ranker learns to trust the classifier only as far as a new graph deserves. */
  private readonly blindClassifiers = new Map<Family, StoredWeights>();

  constructor(
    sets: DataSet[],
    private readonly leftOut: Family | null,
    private readonly share = 1,
  ) {
    this.sets = sets.filter(({ family }) => family !== leftOut);
    const judge = { confidence: {}, missing: {} };
    const routeExamples = this.sets
      .filter(({ family }) => family === 'practice')
      .flatMap((set) => countedQuestions([set]).slice(0, 20));
    this.model = {
      format: 1,
      classifier: {},
      linker: {},
      ranker: firstGuess(),
      answerOrder: {},
      ...judge,
      withEncoder: { ranker: {}, ...judge },
      routeExamples,
    };
  }

  async train(): Promise<BaseModel> {
    this.update({ classifier: await trainClassifier(this.sets, [this.leftOut]) });
    for (const family of new Set(this.sets.map((set) => set.family))) {
      this.blindClassifiers.set(family, await trainClassifier(this.sets, [this.leftOut, family]));
    }
    await this.trainLinker();
    await this.trainRanker();
    this.update(await this.trainJudge({}));
    return this.model;
  }

  /** Adds the weights that join an encoder's scores to the ranker's. */
  async trainWithEncoder(neural: NeuralModels): Promise<BaseModel> {
    // On a new graph the words are new too, and that is where an encoder has to help.
    const { examples } = await this.examples(0.6, neural);
    const start = Weights.of(this.generalRanker);
    const trained = trainRanker(start, examples, { rates: encoderOnly, epochs: 2 });
    this.update({
      withEncoder: { ...this.model.withEncoder, ranker: trained.store(start) },
    });
    this.update({ withEncoder: { ...this.model.withEncoder, ...(await this.trainJudge(neural)) } });
    return this.model;
  }

  private contextMaker(model: BaseModel, neural: NeuralModels): (set: DataSet) => PipelineContext {
    const baseFor = memoize(Infinity, (family: Family) => ({
      ...model,
      classifier: this.blindClassifiers.get(family)!,
    }));
    return (set) => contextOf(set.source, baseFor(set.family), neural);
  }

  private get generalRanker(): StoredWeights {
    return Object.fromEntries(
      Object.entries(this.model.ranker).filter(([key]) => scopeOf(parseInt(key, 36)) === Scope.general),
    );
  }

  private update(changes: Partial<BaseModel>): void {
    this.model = { ...this.model, ...changes };
  }

  /** Part of each set's questions. The templated sets repeat themselves, so they give fewer. */
  private *sample(part: number, loosely = false): Generator<{ set: DataSet; label: Label; index: number }> {
    for (const set of this.sets) {
      const size = { practice: 60, freebase: 900, metaqa: 700, pathquestion: 400 }[set.family];
      const labels = ((loosely && set.looser) || set.labels).slice(0, Math.ceil(size * part * this.share));
      for (const [index, label] of labels.entries()) yield { set, label, index };
    }
  }

  /** Every other question is linked by the linker, so that the models learn how far to trust it. */
  private async questionOf(label: Label, index: number, context: PipelineContext): Promise<Question> {
    return questionOf(label, await linkLabel(index % 2 === 0 ? label : { ...label, topics: [] }, context), context);
  }

  private async trainLinker(): Promise<void> {
    const examples: BinaryExample[] = [];
    for (const { set, label } of this.sample(1)) {
      examples.push(
        ...(await linkerExamples(
          label.question,
          label.topics!.map(({ id }) => id),
          set.source,
          0.08,
        )),
      );
    }
    this.update({ linker: trainLogistic(new Weights(), examples, generalOnly, 4).store() });
  }

  private async examples(
    part: number,
    neural: NeuralModels,
  ): Promise<{ examples: RankerExample[]; orders: OrderExample[] }> {
    const examples: RankerExample[] = [];
    const orders: OrderExample[] = [];
    const contextFor = this.contextMaker(this.model, neural);
    for (const { set, label, index } of this.sample(part, !!neural.ranker)) {
      const context = contextFor(set);
      const study = await studyLabel(label, await this.questionOf(label, index, context), context);
      const example = rankerExampleOf(study, 'right', 1, 40);
      if (example) examples.push(example);
      const order = orderExampleOf(study, schemaOf(set.source));
      if (order) orders.push(order);
    }
    return { examples, orders };
  }

  private async trainRanker(): Promise<void> {
    const rough = trainRanker(Weights.of(this.model.ranker), (await this.examples(0.15, {})).examples, {
      rates: generalOnly,
      epochs: 2,
    });
    this.update({ ranker: rough.store() });

    const { examples, orders } = await this.examples(1, {});
    // What holds for any graph is learnt first and alone; word pairs would otherwise take all the credit.
    const general = trainRanker(rough, examples, { rates: gentle, epochs: 2 });
    const lexical = trainRanker(general, examples, { rates: { byScope: [0, 0.15, 0], inertia: 1 }, epochs: 2 });
    this.update({
      ranker: withoutFaintWords(lexical),
      answerOrder: trainAnswerOrder(bestKnownFirst(), orders, gentle).store(),
    });
  }

  private async trainJudge(neural: NeuralModels): Promise<JudgeWeights> {
    const examples: JudgeExamples = { confidence: [], missing: [] };
    // Without its word pairs the ranker is as unsure of these questions as it will be on a new graph.
    const makers = [{ ...this.model, ranker: this.generalRanker }, this.model].map((model) =>
      this.contextMaker(model, neural),
    );
    for (const { set, label, index } of this.sample(neural.ranker ? 0.6 : 0.8, true)) {
      const context = makers[Number(index % 3 === 0)]!(set);
      const ranked = await rankReadings(await this.questionOf(label, index, context), context, new Tracer());
      await addJudgeExamples(examples, ranked, await Grader.of(label, set.source, ranked.walker.graph), context);
    }
    const fit = (own: BinaryExample[]): Weights => trainLogistic(new Weights(), own, generalOnly, 15);
    const missing = trainLogistic(
      cautious(fit(examples.missing)),
      examples.missing,
      { byScope: [0, 0.8, 0], inertia: 1 },
      4,
    );
    return { confidence: fit(examples.confidence).store(), missing: withoutFaintWords(missing) };
  }
}
