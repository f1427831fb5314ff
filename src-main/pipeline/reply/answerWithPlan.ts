import type { Abstention, GraphAnswer, Reading, Rival } from '../../api/answer.js';
import { FragError } from '../../api/FragError.js';
import type { PipelineSettings } from '../../api/pipelineSettings.js';
import type { Plan } from '../../api/plan.js';
import type { Cancellation, GraphSource } from '../../graph/GraphSource.js';
import type { PlanBounds } from '../../graph/PlanResult.js';
import { numberText } from '../../plan/say/grammar.js';
import { answerConnect, answerDescribe, answerOutline } from './answerOverview.js';
import { answerQuery, answerWhether } from './answerQuery.js';
import type { Found } from './Found.js';
import { NamedPlan, verdictTable } from './NamedPlan.js';

export interface PlanOptions {
  /** The chance that the plan is what was meant, which is the score of its answers and paths. Default: 1. */
  chance?: number;
  /** The words of the question that the plan takes no account of. */
  unused?: string[];
  /** One stored number is then given as `count` too. */
  asksHowMany?: boolean;
  /** Most rows in the table. Default: the `maxAnswers` setting. */
  maxRows?: number;
}

export interface PlanAnswer {
  /** They can be spread into a `GraphAnswer`. It is a decline only if a bound stopped the work too soon to tell. */
  fields: Omit<Found, 'cutBy' | 'stopped'> &
    Pick<GraphAnswer, 'chosenChain' | 'warnings' | 'abstained' | 'abstention'> & { reading: Reading };
  /** For the trace. */
  cutBy: string | null;
}

/** Runs any plan, and gives what it found in all the forms that an answer has. */
export async function answerWithPlan(
  plan: Plan,
  source: GraphSource,
  settings: PipelineSettings,
  cancellation: Cancellation,
  options: PlanOptions = {},
): Promise<PlanAnswer> {
  const named = await NamedPlan.of(plan, source);
  const { cutBy, stopped, ...found } = await find(named, source, settings, cancellation, options);
  const { table } = found;
  const warnings = named.missing.slice(0, 3).map((id) => `This graph has no entity with the id "${id}".`);
  const advice = 'Narrow the question, or raise pipeline.default.maxEdges and maxSeconds.';
  if (table && stopped) warnings.push(`A bound stopped the work (${cutBy}), so there may be more rows. ${advice}`);
  else if (table && table.rowCount > table.rows.length) {
    warnings.push(`The table holds the first ${numberText(table.rows.length)} of ${numberText(table.rowCount)} rows.`);
  }
  const message = `A bound stopped the work (${cutBy}) before the answer was known. ${advice}`;
  const abstention: Abstention | null = table ? null : { reason: 'no-fact', message, nearestNames: [], relations: [] };
  const fields = {
    ...found,
    text: abstention?.message ?? found.text,
    reading: named.reading(options.unused),
    chosenChain: found.chains.length > 0 ? 0 : null,
    abstained: abstention !== null,
    abstention,
    warnings,
  };
  return { fields, cutBy };
}

/** A plan's reading alone, as for a decline. */
export async function readingOf(plan: Plan, source: GraphSource, unused: string[] = []): Promise<Reading> {
  return (await NamedPlan.of(plan, source)).reading(unused);
}

/** A rival is only a glimpse, so it gets little work and no paths. Null if that is too little to know its result. */
export async function rivalOf(
  plan: Plan,
  source: GraphSource,
  settings: PipelineSettings,
  cancellation: Cancellation,
  { chance = 1, unused }: Pick<PlanOptions, 'chance' | 'unused'> = {},
): Promise<Rival | null> {
  const named = await NamedPlan.of(plan, source);
  const { maxEdges, maxSeconds, rivalAnswers } = settings.default;
  const bounds = {
    maxRows: rivalAnswers,
    maxWork: maxEdges / 50,
    maxMs: maxSeconds * 200,
    provenRows: 0,
    cancellation,
  };
  const reading = named.reading(unused);
  if (plan.kind === 'query' || plan.kind === 'whether') {
    const query = plan.kind === 'query' ? plan : { ...plan.query, limit: Math.min(1, plan.query.limit ?? 1) };
    const result = await source.run(query, { ...bounds, bestConnectedFirst: isUnorderedLookUp(named) });
    if (result.stopped) return null;
    return {
      reading,
      chance,
      table: plan.kind === 'query' ? named.table(plan, result) : verdictTable(result.rowCount > 0),
    };
  }
  const { columns, rows, rowCount, types, sources } = (await find(named, source, settings, cancellation, {})).table!;
  return {
    reading,
    chance,
    table: { columns, rows: rows.slice(0, rivalAnswers), rowCount, types, sources: sources.slice(0, rivalAnswers) },
  };
}

async function find(
  named: NamedPlan,
  source: GraphSource,
  settings: PipelineSettings,
  cancellation: Cancellation,
  { chance: score = 1, asksHowMany = false, maxRows }: PlanOptions,
): Promise<Found> {
  const { plan, entities, missing } = named;
  if (plan.kind === 'outline') return answerOutline(named.schema, score);
  if (plan.kind === 'describe' || plan.kind === 'connect') {
    if (missing.length > 0) throw new FragError('not-found', `This graph has no entity with the id "${missing[0]}".`);
    if (plan.kind === 'describe') return answerDescribe(plan.entity, source, score);
    return answerConnect(entities.get(plan.from)!, entities.get(plan.to)!, source, score, cancellation);
  }
  const { maxAnswers, previewAnswers, rivalAnswers, maxEdges, maxSeconds } = settings.default;
  const bounds: PlanBounds = {
    maxRows: maxRows ?? maxAnswers,
    maxWork: maxEdges,
    maxMs: maxSeconds * 1000,
    provenRows: maxAnswers,
    provenOfMore: Math.min(previewAnswers, maxAnswers),
    bestConnectedFirst: isUnorderedLookUp(named),
    cancellation,
  };
  const context = { named, source, bounds, previewAnswers, rivalAnswers, score, asksHowMany };
  return plan.kind === 'query' ? answerQuery(plan, context) : answerWhether(plan.query, context);
}

/** What is linked to a named entity is listed with the best known first. A whole type keeps the order of its file. */
function isUnorderedLookUp({ plan, entities }: NamedPlan): boolean {
  return plan.kind === 'query' && entities.size > 0 && !plan.order?.length;
}
