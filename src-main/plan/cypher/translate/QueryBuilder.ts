import type { Condition, Expression, Ordering, Query } from '../../../api/plan.js';
import { conjunctsOf, freeNodes, samePart, walkExpression } from '../../walkPlan.js';
import { Refusal } from '../syntax/Refusal.js';
import type { Clause, Projection, Term } from '../syntax/tree.js';
import { carryOver } from './carryOver.js';
import { Conditions } from './Conditions.js';
import { Expressions, hasAggregate } from './Expressions.js';
import { MatchBuilder } from './MatchBuilder.js';
import { isCut, newStage, queryOfStage, type Stage } from './Stage.js';
import type { Binding, Bindings, Subqueries, Translation } from './Translation.js';

/** Folds a sequence of clauses into one query. Where a clause cannot follow in the same query, the stage so far becomes a subquery. */
export class QueryBuilder {
  private stage = newStage();

  constructor(
    private readonly translation: Translation,
    private bindings: Bindings = new Map(),
  ) {}

  query(clauses: Clause[]): Query {
    const last = clauses.at(-1)!;
    if (last.kind !== 'return') throw new Refusal(last.at, 'a query must end with RETURN.');
    for (const clause of clauses.slice(0, -1)) this.add(clause);
    const columns = this.project(last);
    if (this.stage.nodes.length > 0) return queryOfStage(this.stage, columns);
    const [only] = columns;
    if (columns.length === 1 && only!.kind === 'result')
      return { ...only!.query, columns: only!.query.columns.slice(0, 1), limit: 1, ties: false };
    if (columns.length > 1 || only!.kind !== 'count')
      throw new Refusal(last.at, 'a query needs a MATCH before this RETURN.');
    const of: Expression = { kind: 'node', node: only!.pattern.nodes.at(-1)!.name };
    return { kind: 'query', ...only!.pattern, columns: [{ kind: 'aggregate', op: 'count', of, distinct: true }] };
  }

  pattern(clauses: Clause[]): ReturnType<Subqueries['pattern']> {
    let counted: Expression | undefined;
    for (const clause of clauses) {
      if (clause.kind === 'with' || clause.kind === 'return') {
        const isDistinctNode = clause.kind === 'return' && clause.items.length === 1;
        if (
          hasAggregate(clause.items) ||
          clause.limit !== undefined ||
          clause.skip ||
          (clause.distinct && !isDistinctNode)
        )
          throw new Refusal(
            clause.at,
            'inside EXISTS and COUNT, rows cannot be grouped or limited. Compare COUNT { … } with a number.',
          );
        if (clause.distinct)
          counted = new Expressions(this.translation, this.bindings, 'column').of(clause.items[0]!.term);
      }
      if (clause.kind === 'unwind' || clause.kind === 'subquery')
        throw new Refusal(clause.at, 'inside EXISTS and COUNT, only MATCH and WHERE are supported.');
      if (clause.kind !== 'return') this.add(clause);
    }
    return { nodes: this.stage.nodes, where: this.stage.where, counted };
  }

  private add(clause: Clause): void {
    switch (clause.kind) {
      case 'match':
        this.reopen(clause.at);
        return new MatchBuilder(this.translation, this.bindings, clause).addTo(this.stage);
      case 'unwind':
        return this.unwind(clause);
      case 'with':
      case 'return':
        return void this.project({ ...clause, kind: 'with' });
      case 'subquery': {
        this.reopen(clause.at);
        const inner = new QueryBuilder(this.translation, unseen(this.bindings));
        const [first] = clause.clauses;
        if (first?.kind === 'with' && first.star) throw new Refusal(first.at, 'a CALL cannot take variables.');
        for (const part of clause.clauses) inner.add(part);
        inner.reopen(clause.at);
        this.stage.nodes.push(...inner.stage.nodes);
        this.stage.where.push(...inner.stage.where);
        for (const [name, binding] of inner.bindings) this.bindings.set(name, binding);
        return;
      }
      case 'procedure':
        throw new Refusal(clause.at, `CALL ${clause.name}() must stand alone.`);
    }
  }

  /** Makes sure that there are plain rows to go on from. */
  private reopen(at: number, toCount = false): void {
    if (this.stage.groupBy || isCut(this.stage)) {
      this.translation.spend(at, this.stage);
      ({ stage: this.stage, bindings: this.bindings } = carryOver(this.stage, this.bindings, at, this.translation));
    }
    if (this.stage.only && !toCount)
      throw new Refusal(
        at,
        'after grouping by a value, the groups can be returned or counted. To match on, collect() the values and use IN.',
      );
  }

  private unwind({ at, list, alias }: Extract<Clause, { kind: 'unwind' }>): void {
    this.reopen(at);
    const expression =
      list.kind === 'property' ? new Expressions(this.translation, this.bindings, 'column').of(list) : undefined;
    if (expression?.kind !== 'property')
      throw new Refusal(list.at, 'only a property can be unwound. To try several values, use IN.');
    this.stage.where.push({ kind: 'known', of: expression });
    this.bindings.set(alias.text, { kind: 'value', expression, uses: { tested: false, count: 0 } });
  }

  private project(clause: Projection): Expression[] {
    const { at, kind, distinct } = clause;
    const aggregates = hasAggregate(clause.items) || (hasAggregate(clause.order) && !this.stage.groupBy);
    const groups = aggregates || (distinct && kind === 'with');
    if (groups || (distinct && isCut(this.stage) && this.stage.limit !== 1))
      this.reopen(at, aggregates && kind === 'return');

    const starred = [...(clause.star ? this.bindings : [])].filter(([, binding]) => binding.kind !== 'refused');
    const items = [
      ...starred.map(([name]) => ({ term: { at, kind: 'variable', name } as Term, alias: undefined })),
      ...clause.items,
    ];
    const expressions = new Expressions(this.translation, this.bindings, 'column');
    const projected: Bindings = new Map();
    const columns: Expression[] = [];
    const keys: Expression[] = [];
    for (const { term, alias } of items) {
      const name = alias?.text ?? (term.kind === 'variable' ? term.name : undefined);
      if (name === undefined && kind === 'with') throw new Refusal(term.at, 'give this a name with AS.');
      const binding: Binding =
        term.kind === 'variable' && kind === 'with'
          ? expressions.binding(term)
          : term.kind === 'collect' && kind === 'with'
            ? { kind: 'list', query: expressions.listed(term)! }
            : { kind: 'value', expression: expressions.of(term) };
      if (name !== undefined) projected.set(name, binding);
      if (binding.kind === 'link' && groups)
        throw new Refusal(term.at, 'rows cannot be grouped by this relationship. Use its ends.');
      if (binding.kind !== 'value') continue;
      columns.push(binding.expression);
      const varies = freeNodes((visitor) => walkExpression(binding.expression, visitor)).size > 0;
      if (varies && !hasAggregate(term) && !keys.some((key) => samePart(key, binding.expression)))
        keys.push(binding.expression);
    }
    if (columns.length === 0 && kind === 'return')
      throw new Refusal(at, 'there is nothing to return. Give the nodes names.');
    if (groups) Object.assign(this.stage, { groupBy: keys, order: [] });
    if (distinct && kind === 'return') this.stage.distinct = true;

    const sorting = new Expressions(this.translation, new Map([...this.bindings, ...projected]), 'column');
    const order = clause.order.map(({ term, descending }): Ordering => ({ by: sorting.of(term), descending }));
    if (groups || hasAggregate(clause.order)) this.checkGroups(at, [...columns, ...order.map(({ by }) => by)]);
    const earlier = this.bindings;
    this.bindings = projected;
    this.sort(at, order);
    this.cut(clause);
    if (clause.where) {
      const visible = groups ? projected : new Map([...earlier, ...projected]);
      this.filter(at, new Conditions(this.translation, visible).of(clause.where));
    }
    return this.stage.only && aggregates ? this.overGroups(at, columns) : columns;
  }

  /** The rows stand for groups of one value, so aggregates take each value once. */
  private overGroups(at: number, columns: Expression[]): Expression[] {
    const of = this.stage.only!;
    return columns.map((column) => {
      if (column.kind === 'aggregate' && samePart(column.of ?? of, of)) return { ...column, of, distinct: true };
      throw new Refusal(at, 'after grouping by a value, only that value can be counted or aggregated.');
    });
  }

  private checkGroups(at: number, outputs: Expression[]): void {
    const keys = this.stage.groupBy ?? [];
    const isKey = (part: Expression): boolean => keys.some((key) => samePart(key, part));
    const expression = (part: Expression): boolean => {
      if (isKey(part) || part.kind === 'aggregate' || part.kind === 'result') return false;
      if (part.kind === 'arithmetic' || part.kind === 'function') return true;
      const loose = [...freeNodes((visitor) => walkExpression(part, visitor))].find(
        (node) => !isKey({ kind: 'node', node }),
      );
      if (loose !== undefined)
        throw new Refusal(at, `${loose} varies within a group. Group by it, or use it in an aggregate.`);
      return false;
    };
    for (const output of outputs) walkExpression(output, { expression });
  }

  private sort(at: number, order: Ordering[]): void {
    if (order.length === 0 || order.every((ordering, index) => samePart(ordering, this.stage.order[index]))) return;
    this.holdCut(at);
    this.stage.order = order;
  }

  private cut({ skip = 0, limit, ties }: Projection): void {
    const { stage } = this;
    if (skip === 0 && limit === undefined) return;
    stage.ties = ties && (stage.limit === undefined || limit! + skip < stage.limit);
    const left = stage.limit === undefined ? undefined : Math.max(0, stage.limit - skip);
    stage.limit = limit === undefined ? left : Math.min(limit, left ?? limit);
    stage.skip += skip;
  }

  private filter(at: number, condition: Condition): void {
    this.holdCut(at);
    (this.stage.groupBy ? this.stage.having : this.stage.where).push(...conjunctsOf([condition]));
  }

  /** A plan limits last. To filter or sort what a limit left, it keeps the rows whose key is among those. */
  private holdCut(at: number): void {
    const { stage } = this;
    if (!isCut(stage)) return;
    const [of, second] = stage.groupBy ?? stage.nodes.map(({ name }): Expression => ({ kind: 'node', node: name }));
    if (!of || second)
      throw new Refusal(at, 'these rows cannot be filtered or sorted again after a LIMIT. Do it before.');
    this.translation.spend(at, stage);
    const among: Condition = {
      kind: 'among',
      of,
      among: { kind: 'result', query: queryOfStage({ ...stage, distinct: false }, [of]) },
    };
    this.stage = {
      ...stage,
      where: [...stage.where, among],
      having: [...stage.having],
      skip: 0,
      limit: undefined,
      ties: false,
    } satisfies Stage;
  }
}

/** A subquery that gives a list or a value sees none of the nodes around it. */
export function unseen(outer: Bindings): Bindings {
  const reason = 'belongs to the query around this one, which only EXISTS { … } and COUNT { … } can see.';
  const isFixed = (binding: Binding): boolean =>
    binding.kind === 'list' ||
    (binding.kind === 'value' && ['constant', 'date', 'result'].includes(binding.expression.kind));
  return new Map([...outer].map(([name, binding]) => [name, isFixed(binding) ? binding : { kind: 'refused', reason }]));
}
