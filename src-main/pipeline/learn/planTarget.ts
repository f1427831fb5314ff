import type { Plan, Query } from '../../api/plan.js';
import { isGrouped } from '../../plan/planParts.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import type { Cancellation, GraphSource } from '../../graph/GraphSource.js';
import { exactTest } from '../../learning/evaluation/exactness.js';
import { queryOf, walkQuery } from '../../plan/walkPlan.js';
import { isValue } from '../lexicon/Hop.js';
import type { Proposal } from '../propose/Draft.js';
import { trialBounds } from '../Understanding.js';
import { relationOfHop, rowsOf } from './answerTarget.js';
import type { Target } from './Target.js';

/** What a query does, however it is put: "via borders", "is Peru", "count", "rank", "not". */
function ingredientsOf(query: Query): Set<string> {
  const found = new Set<string>();
  const via = (relation: string): unknown => found.add(`via ${parseEndRelation(relation)?.relation ?? relation}`);
  walkQuery(query, {
    query: ({ limit, order }) => void (limit !== undefined && found.add(order?.length ? 'rank' : 'limit')),
    node: ({ link }) => link?.relations.forEach(via),
    among: (among) => void (among.kind === 'entities' && among.ids.forEach((id) => found.add(`is ${id}`))),
    condition(condition) {
      // Leaving out the question's own entity is no part of what it says.
      const isSelf =
        condition.kind === 'not' &&
        condition.condition.kind === 'among' &&
        condition.condition.among.kind === 'entities';
      if (
        !isSelf &&
        (condition.kind === 'not' ||
          (condition.kind === 'compare' && condition.op === '<>' && condition.left.kind !== 'node'))
      )
        found.add('not');
      return condition.kind !== 'known' || condition.of.kind === 'property';
    },
    expression(expression) {
      if (expression.kind === 'property') via(expression.relation);
      if (expression.kind === 'constant') found.add(`is ${String(expression.value).toLowerCase()}`);
      if (expression.kind === 'date') found.add(`is ${expression.iso}`);
      if (expression.kind === 'count') found.add('count');
      if (expression.kind === 'aggregate' && expression.op !== 'list')
        found.add(expression.op === 'least' || expression.op === 'greatest' ? 'rank' : expression.op);
    },
  });
  return found;
}

function offersOf({ action, taken, test }: Proposal): string[] {
  const offers =
    taken === 'itself'
      ? []
      : [taken === 'frequency' ? 'count' : taken === 'least' || taken === 'greatest' ? 'rank' : taken];
  if (action === 'rank' || action === 'limit') offers.push(action);
  const is = test?.kind === 'thing' || test?.kind === 'peer' ? test.thing?.is : undefined;
  if (is?.kind === 'entities') offers.push(`is ${is.ids[0]}`);
  const value = is?.kind === 'value' ? is.value : test?.kind === 'constant' ? test.value : undefined;
  return value === undefined ? offers : [...offers, `is ${String(value).toLowerCase()}`];
}

/** The target of a label that gives a plan; null for a plan that is no query. */
export async function planTarget(plan: Plan, source: GraphSource, cancellation: Cancellation): Promise<Target | null> {
  const whole = queryOf(plan);
  if (!whole) return null;
  // The owners beside a list of values are added when it is shown, and are no part of a reading.
  const query =
    whole.columns[0]!.kind === 'property' && !isGrouped(whole)
      ? { ...whole, columns: whole.columns.filter(({ kind }) => kind !== 'node') }
      : whole;
  const result = await source.run(query, trialBounds(cancellation));
  // These only say which things are meant, which another plan may do by the things themselves.
  const names = new Set(
    (await source.schema()).properties.flatMap(({ role, relation }) => (role === 'name' ? [relation] : [])),
  );
  const wanted = ingredientsOf(query);
  const rows = rowsOf(result, { plan }).map((row) => row.map(({ value }) => value));
  const isExact = exactTest({ answers: [], rows });
  const isIdle = (ingredient: string): boolean => ingredient.startsWith('via ') && names.has(ingredient.slice(4));
  const finds = result.rows.some(([cell]) => cell!.value !== null);
  return {
    grade: (given, reading) =>
      +(
        reading.plan.kind === plan.kind &&
        (finds || plan.kind === 'whether' ? isExact(rowsOf(given, reading)) : reading.outcome!.empty)
      ),
    leastGrade: 1,
    faults(reading) {
      const own = ingredientsOf(queryOf(reading.plan)!);
      const differing = [
        ...[...own].filter((one) => !wanted.has(one)),
        ...[...wanted].filter((one) => !own.has(one)),
      ].filter((one) => !isIdle(one));
      // What an earlier answer stands for may be named in the one and worked out in the other.
      const carries = reading.draft.places[0]!.thing?.carried !== undefined;
      const extraColumns = Math.max(
        0,
        reading.draft.parts.filter(({ proposal }) => proposal.action === 'show').length - query.columns.length,
      );
      const faults = carries
        ? differing.filter((one) => own.has(one) && !one.startsWith('is ')).length
        : differing.length;
      // A result that is empty, or a yes or no, says little, so the plan must say the rest.
      return (faults + extraColumns) * (finds && plan.kind === 'query' ? 1 : 2);
    },
    guide: {
      part(proposal, earlier) {
        if (proposal.test?.kind === 'thing' && proposal.test.thing.carried) return 0;
        const isNew = (offer: string): boolean => !earlier.some((part) => offersOf(part.proposal).includes(offer));
        const shows = earlier.filter((part) => part.proposal.action === 'show').length + +(proposal.action === 'show');
        return offersOf(proposal).reduce(
          (sum, offer) => sum + (!wanted.has(offer) ? -4 : isNew(offer) ? 3 : 0),
          shows > query.columns.length ? -4 : 0,
        );
      },
      hop(hop) {
        const relation = relationOfHop(hop);
        return relation === null || names.has(relation)
          ? 0
          : wanted.has(`via ${relation}`)
            ? isValue(hop)
              ? 2
              : 0.7
            : -6;
      },
    },
  };
}
