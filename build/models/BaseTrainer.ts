import type { Plan } from '../../src-main/api/plan.js';
import { seededRandom, shuffled } from '../../src-main/graph/seededRandom.js';
import type { LearningRates } from '../../src-main/learning/AdaGrad.js';
import type { BaseModel } from '../../src-main/learning/BaseModel.js';
import { type BinaryExample, trainLogistic } from '../../src-main/learning/logistic.js';
import { Weights } from '../../src-main/learning/Weights.js';
import { caseOf } from '../../src-main/pipeline/account/judge.js';
import { idleExamples, judgeExample } from '../../src-main/pipeline/learn/judgeExamples.js';
import { linkerExamples } from '../../src-main/pipeline/learn/linkerExamples.js';
import { examplesOf, study } from '../../src-main/pipeline/learn/study.js';
import { poolReadings } from '../../src-main/pipeline/score/pools.js';
import { memoize } from '../../src-main/text/memoize.js';
import type { DataSet, Family, Line } from './dataSets.js';
import { foldOf, folds, hasOwnGraphs } from './folds.js';
import { type Lesson, lessonOf, meaningTest, settings, understand } from './lessons.js';
import { Parsers, type StyledExample, withoutFaintWeights } from './Parsers.js';
import { countedQuestions, trainClassifier } from './trainClassifier.js';
import { withoutRelation } from './withoutRelation.js';

/** Something to learn from, with where it came from, so that a model can be fitted without that source. */
interface Sourced<Item> {
  set: DataSet;
  item: Item;
}

const generalOnly: LearningRates = { byScope: [0.3, 0, 0], inertia: 4 };
/** How many of a set's questions train the parser. The templated sets repeat themselves, and the judge needs some too. */
const taught: Record<Family, number> = {
  metaqa: 600,
  pathquestion: 500,
  freebase: 850,
  practice: 45,
  spider: Infinity,
  sparc: Infinity,
  movies: Infinity,
  written: Infinity,
};

function itemsOf<Item>(sourced: Sourced<Item>[], keep: (set: DataSet) => boolean = () => true): Item[] {
  return sourced.filter(({ set }) => keep(set)).map(({ item }) => item);
}

/** Gathers what every built-in model learns from, each with the help of the ones before it, and then fits them. */
export class BaseTrainer {
  private readonly linking: Sourced<BinaryExample>[] = [];
  private readonly parsing: Sourced<StyledExample>[] = [];
  private readonly idling: Sourced<BinaryExample>[] = [];
  private readonly judging: Sourced<BinaryExample>[] = [];
  /** The right plans that were found, by set and question, for follow-ups to follow. */
  private readonly plans = new Map<DataSet, Map<string, Plan>>();
  private readonly hidden = new Map<Lesson, string[]>();
  /** For each fold, the models that never saw its graphs. */
  readonly withoutFold: Pick<BaseModel, 'parser' | 'byStyle' | 'idle'>[] = [];
  private linker = new Weights();
  private readonly classifierWithout = memoize(Infinity, (family: Family | null) => trainClassifier(this.sets, family));
  private readonly blindClassifier = memoize(Infinity, async (family: Family) =>
    Weights.of(await this.classifierWithout(hasOwnGraphs(family) ? null : family)),
  );

  /** `share` scales how many questions are used. */
  constructor(
    private readonly sets: DataSet[],
    private readonly report: (text: string) => void,
    private readonly share = 1,
  ) {}

  async gather(): Promise<void> {
    for (const set of this.sets) {
      this.plans.set(set, new Map(set.lines.flatMap(({ question, plan }) => (plan ? [[question, plan]] : []))));
      for (const line of this.taughtLines(set)
        .filter(({ topic, query }) => topic ?? query)
        .slice(0, set.family === 'written' ? 130 : hasOwnGraphs(set.family) ? 30 : 600))
        for (const item of await linkerExamples(line.question, meaningTest(line), set.source, 0.08))
          this.linking.push({ set, item });
    }
    this.linker = trainLogistic(new Weights(), itemsOf(this.linking), generalOnly, 4);
    const lessons = await this.studyAll();
    await this.judgeAll(lessons);
  }

  /** The models, fitted to everything or without one family. */
  async fit(leftOut: Family | null): Promise<BaseModel> {
    const keep = ({ family }: DataSet): boolean => family !== leftOut;
    return {
      format: 2,
      classifier: await this.classifierWithout(leftOut && !hasOwnGraphs(leftOut) ? leftOut : null),
      linker: trainLogistic(new Weights(), itemsOf(this.linking, keep), generalOnly, 4).store(),
      ...new Parsers(itemsOf(this.parsing, keep)).store(),
      idle: withoutFaintWeights(this.fitIdle(keep).store()),
      judge: trainLogistic(
        new Weights(),
        itemsOf(this.judging, keep),
        { byScope: [0.12, 0, 0], inertia: 4 },
        20,
      ).store(),
      routeExamples: this.sets
        .filter(({ family }) => family === 'practice')
        .flatMap((set) => countedQuestions([set]).slice(0, 20)),
    };
  }

  private taughtLines({ family, lines }: DataSet): Line[] {
    return lines.slice(0, Math.ceil(Math.min(lines.length, taught[family]) * this.share));
  }

  private fitIdle(keep: (set: DataSet) => boolean): Weights {
    return trainLogistic(new Weights(), itemsOf(this.idling, keep), { byScope: [0.2, 0.5, 0], inertia: 1 }, 2);
  }

  /** Every other question has its entities given. Some that stand alone are asked after another, which they must ignore. */
  private async lessonOf(set: DataSet, line: Line, index: number, parser: Parsers): Promise<Lesson> {
    const plans = this.plans.get(set)!;
    const linking = {
      linker: this.linker,
      classifier: await this.blindClassifier(set.family),
      pinned: index % 2 === 0,
    };
    let previous = index % 6 === 1 ? [...plans.values()][index % (plans.size || 1)] : undefined;
    if (line.previous) previous = undefined;
    for (const question of line.previous ?? []) {
      const earlier = plans.has(question)
        ? null
        : understand(await lessonOf(set, { question }, { ...linking, previous }), parser);
      previous = earlier
        ? (await earlier.score(earlier.propose(settings.default.beamWidth).drafts))[0]?.plan
        : plans.get(question);
    }
    return lessonOf(set, line, { ...linking, previous });
  }

  /** One pass, refitting ever more seldom, so that each search is steered by all that came before. The first part is then studied again. */
  private async studyAll(): Promise<Lesson[]> {
    const lines = this.sets.flatMap((set) =>
      this.taughtLines(set).flatMap((line, index) => [
        { set, line },
        ...(line.paraphrase && index % 2 === 0 ? [{ set, line: { ...line, question: line.paraphrase } }] : []),
      ]),
    );
    const order = shuffled(lines, seededRandom(3));
    const early = Math.ceil(order.length / 5);
    const lessons: Lesson[] = [];
    let parser = new Parsers([]);
    let [refitAt, rough, right] = [150, 0, 0];
    for (const [index, { set, line }] of [
      ...order.slice(0, early),
      ...order.slice(early),
      ...order.slice(0, early),
    ].entries()) {
      const lesson = await this.lessonOf(set, line, index, parser);
      if (index >= early) lessons.push(lesson);
      // A question in doubt is searched more widely, so the parser must also know the wrong readings that only then turn up.
      const beam = settings.default.beamWidth * (index > order.length / 2 && index % 3 === 0 ? 4 : 1);
      const studied = lesson.target && (await study(understand(lesson, parser), lesson.target, beam));
      const [meant] = studied?.meant ?? [];
      if (studied && meant) {
        right += +studied.meant.includes(studied.found[0]!);
        for (const example of examplesOf(studied, false, set.family === 'written' ? 1.5 : 1))
          this.parsing.push({ set, item: { example, styles: lesson.linked.lexicon.styles } });
        if (!line.plan) this.plans.get(set)!.set(line.question, meant.plan);
        // Among many relations a label is often right by luck, and says little of which words were needed.
        if (index >= early && set.family !== 'freebase')
          for (const item of idleExamples(meant, lesson.linked.question)) this.idling.push({ set, item });
        this.hidden.set(
          lesson,
          meant.draft.parts.flatMap(({ proposal: { hop, action, closeness } }) =>
            hop.property && !hop.property.role && action !== 'sort' && (closeness > 0.6 || hop.valueType !== 'entity')
              ? [hop.property.relation]
              : [],
          ),
        );
      }
      if (index === early) rough = this.parsing.length;
      if (index + 1 < refitAt) continue;
      parser = new Parsers(itemsOf(this.parsing), 1);
      this.report(
        `Studied ${index + 1} of ${order.length + early} questions; ${right} were read rightly at first sight.`,
      );
      refitAt = Math.ceil(refitAt * 1.8);
    }
    // Most of what the untrained search found is too easy to tell from the right reading.
    this.parsing.splice(0, rough, ...this.parsing.slice(0, rough).filter((_, index) => index % 2 === 0));
    return lessons;
  }

  /** The judge must see the parser as it is on a graph that it never saw, and on questions that the graph cannot answer. */
  private async judgeAll(lessons: Lesson[]): Promise<void> {
    for (let fold = 0; fold < folds; fold++) {
      const keep = (set: DataSet): boolean => foldOf(set) !== fold;
      const parser = new Parsers(itemsOf(this.parsing, keep));
      const idle = this.fitIdle(keep);
      this.withoutFold.push({ ...parser.store(), idle: withoutFaintWeights(idle.store()) });
      const judge = async (lesson: Lesson, weight: number, answerable = true): Promise<void> => {
        const understanding = understand(lesson, parser);
        const pools = poolReadings(await understanding.score(understanding.propose(settings.default.beamWidth).drafts));
        const best = pools[0]?.best;
        if (!best?.outcome) return;
        // The pooled graph's labels often list only some of the answers.
        const isRight =
          (lesson.target?.grade(best.result!, best) ?? 0) >= (lesson.set.family === 'freebase' ? 0.3 : 0.9);
        if (answerable || !isRight)
          this.judging.push({
            set: lesson.set,
            item: judgeExample(caseOf(pools, understanding.scorer, idle), isRight, weight),
          });
      };
      const own = lessons.filter(
        ({ set }, index) => !keep(set) && hasOwnGraphs(set.family) && (set.family === 'written' || index % 2 === 0),
      );
      for (const [index, lesson] of own.entries()) {
        await judge(lesson, lesson.set.family === 'written' ? 2 : 1);
        const relations = this.hidden.get(lesson) ?? [];
        if (index % 8 !== 0 || relations.length === 0 || lesson.line.previous) continue;
        const set = {
          ...lesson.set,
          source: await withoutRelation(lesson.set.source, relations[index % relations.length]!),
        };
        const blinded = await lessonOf(
          set,
          { question: lesson.line.question },
          { linker: this.linker, classifier: await this.blindClassifier(set.family), pinned: false },
        );
        await judge({ ...blinded, set: lesson.set, target: lesson.target }, 1, false);
      }
      for (const set of this.sets.filter(({ family }) => !hasOwnGraphs(family))) {
        const fresh = set.lines.slice(taught[set.family]).slice(0, Math.ceil(360 * this.share));
        for (const [index, line] of fresh.entries())
          if (index % folds === fold)
            await judge(await this.lessonOf(set, line, index >> 1, parser), set.family === 'freebase' ? 1.5 : 1);
      }
      this.report(`Judged fold ${fold + 1} of ${folds}: ${this.judging.length} cases so far.`);
    }
  }
}
