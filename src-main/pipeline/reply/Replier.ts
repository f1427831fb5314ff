import type { Abstention, Rival } from '../../api/answer.js';
import type { StepRef } from '../../api/common.js';
import type { Plan } from '../../api/plan.js';
import { describeStep } from '../../graph/describePath.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { firstEdge, relationOf } from '../../graph/Graph.js';
import type { Weights } from '../../learning/Weights.js';
import { type Account, accountFor, accountForNothing } from '../account/accountFor.js';
import type { Judgement } from '../account/judge.js';
import type { Linked } from '../link/linkQuestion.js';
import type { Thing } from '../link/Thing.js';
import type { Topic } from '../link/Topic.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Settled } from '../propose/settledPlan.js';
import type { Routing } from '../routeQuestion.js';
import type { Pool } from '../score/pools.js';
import type { Scorer } from '../score/Scorer.js';
import type { Tracer } from '../Tracer.js';
import { textOf } from '../words/Question.js';
import { answerWithPlan, readingOf, rivalOf } from './answerWithPlan.js';
import { declined, inDoubt, notInGraph, notUnderstood, quoted, unknownName } from './declines.js';
import { presented } from './presented.js';
import { describeEntities } from './describeEntities.js';
import type { Outcome } from './Outcome.js';

/** An answer that a person has corrected is this sure, and no language model may override it. */
export const beyondDoubt = 0.97;
const bySetForm = 0.9;
/** Only from here on is an empty result blamed on the graph. */
const surelyUnderstood = 0.6;
const leastRivalChance = 0.01;
const mostRelations = 20;

const faults: Record<NonNullable<Judgement['fault']>, string> = {
  'against grammar': 'I could read this only the other way round, which would answer a different question.',
  'no date': 'I found no date that answers “when”.',
  'no one': 'I found no one who answers “who”.',
  'no place': 'I found no place that answers “where”.',
  'no amount': 'I found no amount that answers “how”.',
  'no reason': 'I found no reasons in this graph, so I cannot say why.',
  'nothing before':
    'The question points back to something, but there is no answer before it to point to. Name what you mean.',
  'unasked step': 'What you named has no such value of its own, though things that are linked to it do.',
  'too long': 'The question is too long for me to take account of all of it. Ask it in parts.',
};

/** Turns what was made of a question into one of the four replies. */
export class Replier {
  constructor(
    private readonly linked: Linked,
    private readonly candidates: Topic[],
    private readonly routing: Routing,
    private readonly context: PipelineContext,
    private readonly tracer: Tracer,
  ) {}

  async settled({ plan, by, things }: Settled): Promise<Outcome> {
    this.tracer.record({ stage: 'rank', method: by, input: 1, output: 1, unit: 'plans' });
    if (!plan)
      return {
        ...this.common(things),
        ...declined(notInGraph('you have said that it has no answer to this', this.relationsOf(things))),
      };
    const confidence =
      by === 'your correction' ? beyondDoubt : Math.min(bySetForm, ...things.map(({ chance }) => 0.5 + chance / 2));
    return { ...(await this.answer(plan, things, confidence, [], true)), followsUp: by === 'the question before' };
  }

  /** No reading was found at all. */
  async unread(scorer: Scorer, idle: Weights): Promise<Outcome> {
    const account = accountForNothing(scorer, idle);
    const { things } = account;
    return {
      ...this.common(things),
      ...declined(
        account.unknownName ? await this.unknown(account) : notUnderstood(account.unused, this.relationsOf(things)),
      ),
    };
  }

  async judged(pools: Pool[], judgement: Judgement, scorer: Scorer, idle: Weights): Promise<Outcome> {
    const { source, settings } = this.context;
    const { account, confidence, understood } = judgement;
    const { outcome } = pools[0]!.best;
    const plan = presented(pools[0]!.best, this.linked);
    const isSure = understood >= surelyUnderstood && account.unused.length === 0;
    const findsNothing = !!outcome?.empty && !outcome.whether;
    const doubt = await this.doubt(
      judgement,
      (findsNothing ? understood : confidence) < 1 - settings.default.declineAbove || (findsNothing && !isSure),
      plan,
    );
    const followsUp = account.things.some(({ carried }) => carried);
    // The rivals share what the judge does not give to the best.
    const scale = (1 - confidence) / Math.max(1 - pools[0]!.chance, 1 - confidence, 1e-6);
    const shown = pools
      .slice(doubt ? 0 : 1, settings.default.keptChains)
      .filter(({ chance }) => chance >= leastRivalChance);
    const rivals = await this.rivals(
      shown.map((pool) => ({
        plan: presented(pool.best, this.linked),
        chance: pool === pools[0] ? confidence : pool.chance * scale,
        unused: accountFor(pool.best, scorer, idle).unused,
      })),
    );
    if (doubt)
      return {
        ...this.common(account.things),
        ...declined(doubt),
        reading: await readingOf(plan, source, account.unused),
        rivals,
        followsUp,
      };

    const answer = await this.answer(
      plan,
      account.things,
      findsNothing ? understood : confidence,
      account.unused,
      isSure,
    );
    const passedOver = [...new Set([...account.unused, ...(account.unknownName ? [account.unknownName.text] : [])])];
    const warnings = [
      ...(passedOver.length > 0 ? [`The answer takes no account of ${quoted(passedOver)}.`] : []),
      ...account.nearNames.map(({ typed, name }) => `“${typed}” was taken for “${name}”.`),
    ];
    return { ...answer, rivals, followsUp, warnings: [...warnings, ...(answer.warnings ?? [])] };
  }

  /** Why the best reading must not be answered, if there is a reason. */
  private async doubt({ account, fault }: Judgement, isUnlikely: boolean, plan: Plan): Promise<Abstention | null> {
    const relations = (): StepRef[] => this.relationsOf(account.things);
    // A name that goes unanswered changes the question, so the rest of it must not be answered in its place.
    if (account.unknownName && (account.unknownName.certain || isUnlikely)) return this.unknown(account);
    if (account.vital) return notUnderstood([account.vital], relations());
    if (fault) return notUnderstood([], relations(), faults[fault]);
    if (!isUnlikely) return null;
    const guessed = account.guessed
      .filter(({ weight }) => weight > 0.5)
      .map(({ word }) => textOf(this.linked.question, { from: word.at, to: word.at + 1 }));
    const words = [...account.unused, ...guessed];
    return words.length > 0
      ? notUnderstood(words, relations())
      : inDoubt((await readingOf(plan, this.context.source)).text, relations());
  }

  private unknown({ unknownName: name }: Account): Promise<Abstention> {
    return unknownName(name!.text, this.candidates, this.context.source);
  }

  private async answer(
    plan: Plan,
    things: Thing[],
    confidence: number,
    unused: string[],
    isSure: boolean,
  ): Promise<Outcome> {
    const { source, settings, cancellation } = this.context;
    const { fields, cutBy } = await answerWithPlan(plan, source, settings, cancellation, {
      chance: confidence,
      unused,
      asksHowMany: this.linked.question.asks === 'how many',
    });
    this.tracer.record({
      stage: 'run',
      method: 'whole graph',
      input: 1,
      output: fields.table?.rowCount ?? 0,
      unit: 'rows',
      cutBy,
    });
    const { reading, table } = fields;
    if (!table?.rows.every((row) => row.every((cell) => cell === null)))
      return { ...this.common(things), ...fields, confidence: fields.abstained ? null : confidence };
    const relations = this.relationsOf(things);
    return {
      ...this.common(things),
      ...declined(isSure ? notInGraph(`nothing fits “${reading.text}”`, relations) : inDoubt(reading.text, relations)),
      reading,
    };
  }

  private async rivals(readings: { plan: Plan; chance: number; unused: string[] }[]): Promise<Rival[]> {
    const { source, settings, cancellation } = this.context;
    const rivals: Rival[] = [];
    for (const { plan, ...options } of readings) {
      const rival = await rivalOf(plan, source, settings, cancellation, options);
      if (rival && !rivals.some(({ reading }) => reading.text === rival.reading.text)) rivals.push(rival);
    }
    return rivals.sort((first, second) => second.chance - first.chance);
  }

  private common(things: Thing[]): Pick<Outcome, 'routing' | 'entities'> {
    const { text, words } = this.linked.question;
    const topics = things.flatMap((thing) => thing.topics.slice(0, 1));
    return { routing: this.routing, entities: describeEntities(text, words, topics, this.candidates) };
  }

  /** The relations that the question's first entity does have. */
  private relationsOf(things: Thing[]): StepRef[] {
    const { graph } = this.linked;
    const node = things.find(({ is }) => is.kind === 'entities')?.nodes[0];
    const steps: StepRef[] = [];
    if (node === undefined) return steps;
    for (let edge = graph.offsets[node]!; edge < graph.offsets[node + 1]! && steps.length < mostRelations;) {
      const step = graph.steps[edge]!;
      const { id, searched } = graph.relations[relationOf(step)]!;
      if (searched && !parseEndRelation(id)) steps.push(describeStep(graph.relations, step));
      edge = firstEdge(graph, node, step + 1);
    }
    return steps;
  }
}
