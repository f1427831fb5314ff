import { FragError } from '../api/FragError.js';
import type { Among, Condition, Expression, Pattern, Plan, Query } from '../api/plan.js';
import type { Schema } from '../api/schema.js';
import { isGrouped } from './planParts.js';
import { freeNodes, queryOf, samePart, walkCondition, walkExpression } from './walkPlan.js';

/** Far more than a question needs, and few enough that no plan can exhaust the stack. */
const limits = { nodes: 100, parts: 2000 };

export const isoMoment =
  /^(?:[+-]?\d{4,6}(?:-(?:0[1-9]|1[0-2])(?:-(?:0[1-9]|[12]\d|3[01])(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?)?)?|\d\d?:\d\d(?::\d\d(?:\.\d+)?)?)$/;

/**
 * Throws an error that names the place and the fault if a plan has no meaning on this graph. `relations` are the ids of
 * all the graph's relations, since the schema leaves some out.
 */
export function checkPlan(plan: Plan, schema: Schema, relations: readonly { id: string }[] = []): void {
  const query = queryOf(plan);
  if (query) new PlanChecker(schema, relations).query(query, plan.kind === 'whether' ? 'plan.query' : 'plan');
}

/** What an expression may use where it stands. */
interface Context {
  names: ReadonlySet<string>;
  /** After grouping, the keys; aggregates are then allowed. */
  keys: readonly Expression[] | null;
}

class PlanChecker {
  private nodes = 0;
  private parts = 0;

  constructor(
    private readonly schema: Schema,
    private readonly relations: readonly { id: string }[],
  ) {}

  query(query: Query, place: string): void {
    const names = this.pattern(query, new Set(), place);
    query.groupBy?.forEach((key, at) => this.expression(key, { names, keys: null }, `${place}.groupBy[${at}]`));
    const context = { names, keys: isGrouped(query) ? (query.groupBy ?? []) : null };
    query.columns.forEach((column, at) => this.expression(column, context, `${place}.columns[${at}]`));
    query.having?.forEach((condition, at) => this.condition(condition, context, `${place}.having[${at}]`));
    query.order?.forEach(({ by }, at) => this.expression(by, context, `${place}.order[${at}].by`));
  }

  private pattern(pattern: Pattern, outer: ReadonlySet<string>, around: string): Set<string> {
    const names = new Set(outer);
    pattern.nodes.forEach(({ name, type, among, link }, at) => {
      const place = `${around}.nodes[${at}]`;
      if (++this.nodes > limits.nodes) refuse(place, `a plan may have at most ${limits.nodes} nodes.`);
      if (names.has(name)) refuse(place, `the name "${name}" is already taken. Give each node its own.`);
      if (type !== undefined && !this.schema.types.some(({ id }) => id === type)) {
        refuse(place, `the graph has no type with the id "${type}". The schema lists the types.`);
      }
      if (link && !names.has(link.from)) refuse(place, `its link starts at "${link.from}", which is no earlier node.`);
      for (const relation of link?.relations ?? []) this.relation(relation, place);
      if (among) this.among(among, `${place}.among`);
      names.add(name);
    });
    pattern.where.forEach((condition, at) =>
      this.condition(condition, { names, keys: null }, `${around}.where[${at}]`),
    );
    return names;
  }

  private among(among: Among, place: string): void {
    if (among.kind === 'result') this.query(among.query, `${place}.query`);
  }

  private relation(relation: string, place: string): void {
    if (this.schema.properties.some((property) => property.relation === relation)) return;
    if (this.relations.some(({ id }) => id === relation)) return;
    refuse(place, `the graph has no relation with the id "${relation}". The schema lists the relations.`);
  }

  private condition(condition: Condition, context: Context, place: string): void {
    this.count(place);
    switch (condition.kind) {
      case 'compare':
        this.expression(condition.left, context, `${place}.left`);
        return this.expression(condition.right, context, `${place}.right`);
      case 'among':
        this.among(condition.among, `${place}.among`);
        return this.expression(condition.of, context, `${place}.of`);
      case 'known':
        return this.expression(condition.of, context, `${place}.of`);
      case 'has':
        this.pattern(condition.pattern, context.names, `${place}.pattern`);
        return requireKeys(
          freeNodes((visitor) => walkCondition(condition, visitor)),
          context,
          place,
        );
      case 'not':
        return this.condition(condition.condition, context, `${place}.condition`);
      default:
        condition.conditions.forEach((part, at) => this.condition(part, context, `${place}.conditions[${at}]`));
    }
  }

  private expression(expression: Expression, context: Context, place: string): void {
    this.count(place);
    if (context.keys?.some((key) => samePart(key, expression))) return;
    switch (expression.kind) {
      case 'node':
      case 'property':
        if (!context.names.has(expression.node)) refuse(place, `"${expression.node}" is none of the plan's nodes.`);
        if (expression.kind === 'property') this.relation(expression.relation, place);
        return requireKeys([expression.node], context, place);
      case 'date':
        if (!isoMoment.test(expression.iso)) refuse(place, `"${expression.iso}" is no date. Write it like 2012-03-25.`);
        return;
      case 'aggregate':
        if (!context.keys)
          refuse(place, `a ${expression.op} belongs in the columns, the order or "having", and not inside another.`);
        if (expression.of) return this.expression(expression.of, { ...context, keys: null }, `${place}.of`);
        if (expression.op !== 'count') refuse(place, `a ${expression.op} needs "of": what to take it of.`);
        return;
      case 'arithmetic':
        this.expression(expression.left, context, `${place}.left`);
        return this.expression(expression.right, context, `${place}.right`);
      case 'function':
        return this.expression(expression.of, context, `${place}.of`);
      case 'count':
        this.pattern(expression.pattern, context.names, `${place}.pattern`);
        return requireKeys(
          freeNodes((visitor) => walkExpression(expression, visitor)),
          context,
          place,
        );
      case 'result':
        return this.query(expression.query, `${place}.query`);
    }
  }

  private count(place: string): void {
    if (++this.parts > limits.parts)
      refuse(place, `a plan may have at most ${limits.parts} conditions and expressions.`);
  }
}

function requireKeys(names: Iterable<string>, { keys }: Context, place: string): void {
  for (const name of names) {
    if (keys && !keys.some((key) => key.kind === 'node' && key.node === name)) {
      refuse(place, `the rows are grouped, so "${name}" has no one value. Group by it, or use it in an aggregate.`);
    }
  }
}

function refuse(place: string, fault: string): never {
  throw new FragError('invalid-input', `In ${place}, ${fault}`);
}
