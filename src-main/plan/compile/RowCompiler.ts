import { FragError } from '../../api/FragError.js';
import type { Among, Condition, Expression, Pattern, PlanNode, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Cell } from '../../graph/PlanResult.js';
import { Spelling } from '../cypher/Spelling.js';
import { operandsOf } from '../planParts.js';
import { conjunctsOf, samePart } from '../walkPlan.js';
import { monthUnit, yearUnit } from './dateCodes.js';
import { partsOf, type Turn, turnsOf } from './matchParts.js';
import { kindOfCell, type Operand, Operands } from './Operands.js';
import type { Kind, MatchMode, QueryWriter } from './QueryWriter.js';

/** The first column of each inner query, and the nodes of each list of ids. They are found before the query that uses them. */
export type Inputs = ReadonlyMap<Among | Query, readonly Cell[]>;

/** An expression that has one value for the row: a property that has been joined in, a group's key, or an aggregate. */
export interface Fixed {
  expression: Expression;
  operand: Operand;
}

export interface Scope {
  nodes: Map<string, { node: PlanNode; operand: Operand }>;
  fixed: Fixed[];
}

/**
 * Compiles what concerns single rows: patterns, conditions and expressions. What must hold is joined in and filtered.
 * What may fail is left-joined, tested, and folded back into a count for each row.
 */
export class RowCompiler {
  readonly operands: Operands;
  private readonly spelling: Spelling;

  constructor(
    readonly writer: QueryWriter,
    private readonly schema: Schema,
    private readonly inputs: Inputs,
  ) {
    this.operands = new Operands(writer);
    this.spelling = Spelling.of(schema);
  }

  /** Keeps the rows that match, with a variable for each node. Rows may repeat. */
  require(pattern: Pattern, outer: Scope): Scope {
    const { scope } = this.match(pattern, outer, 'required');
    this.filter(pattern.where, scope);
    return scope;
  }

  filter(conditions: readonly Condition[], scope: Scope): void {
    const { writer } = this;
    for (const condition of conjunctsOf(conditions)) {
      const kept = [...writer.live];
      if (condition.kind === 'has') this.require(condition.pattern, scope);
      else if (isSimple(condition))
        writer.filter(this.simpleTest(condition, opened(scope), condition.kind === 'or' ? 'optional' : 'required'));
      else writer.filter(this.test(condition, scope));
      writer.live = kept;
      // Otherwise each such pattern would multiply the rows of the next.
      if (condition.kind === 'has') writer.fold(kept);
    }
  }

  /** The properties that it reads are joined in, and stay fixed in the scope. */
  operand(expression: Expression, scope: Scope, mode: MatchMode = 'optional'): Operand {
    const { writer, operands } = this;
    const fixed = scope.fixed.find((other) => samePart(other.expression, expression));
    if (fixed) return fixed.operand;
    switch (expression.kind) {
      case 'node':
        return this.nodeIn(scope, expression.node).operand;
      case 'property': {
        const to = writer.fresh();
        const from = this.nodeIn(scope, expression.node).operand.node!;
        writer.match([{ kind: 'edge', from, to, steps: { out: [expression.relation], in: [] } }], mode);
        const valueType =
          this.spelling.propertyOf(expression, (name) => scope.nodes.get(name)?.node)?.valueType ?? 'text';
        const operand = operands.ofNode(to, valueType === 'entity' ? 'thing' : valueType, mode !== 'required');
        scope.fixed.push({ expression, operand });
        return operand;
      }
      case 'constant':
        return operands.ofCell({ value: expression.value, node: null });
      case 'date':
        return operands.ofCell({ value: expression.iso, node: null }, /^\d\d?:/.test(expression.iso) ? 'time' : 'date');
      case 'result':
        return operands.ofCell(this.inputs.get(expression.query)![0] ?? { value: null, node: null });
      case 'arithmetic': {
        const [left, right] = [expression.left, expression.right].map((side) =>
          writer.bind(operands.numberOf(this.operand(side, scope, mode))),
        );
        const result = `(${left} ${expression.op} ${right})`;
        return operands.ofAmount(
          expression.op === '/'
            ? writer.when(operands.holds(writer.not(writer.compare('=', right!, writer.number(0)))), result)
            : result,
        );
      }
      case 'function':
        return this.call(expression, scope, mode);
      case 'count': {
        const kept = [...writer.live];
        const { scope: inner, holds } = this.attempt(expression.pattern, scope);
        return this.countOf(
          kept,
          writer.when(holds, inner.nodes.get(expression.pattern.nodes.at(-1)!.name)!.operand.reference!),
        );
      }
      case 'aggregate':
        throw new FragError('invalid-input', `A ${expression.op} belongs in the columns, the order or "having".`);
    }
  }

  /** No member of the type has two values, for all that was read of the graph. */
  isSingle(expression: Expression, scope: Scope): boolean {
    const nodeOf = (name: string): PlanNode | undefined => scope.nodes.get(name)?.node;
    return (
      !this.schema.sampled &&
      !!this.spelling.propertyOf(expression, nodeOf) &&
      !this.spelling.isList(expression, nodeOf)
    );
  }

  private nodeIn(scope: Scope, name: string): { node: PlanNode; operand: Operand } {
    const found = scope.nodes.get(name);
    if (found) return found;
    throw new FragError('invalid-input', `The plan uses "${name}", which is none of its nodes.`);
  }

  private countOf(kept: string[], reference: string): Operand {
    const [count] = this.writer.fold(kept, [{ op: 'count', of: reference, distinct: true }]);
    return this.operands.ofAmount(count!);
  }

  private call({ name, of }: Extract<Expression, { kind: 'function' }>, scope: Scope, mode: MatchMode): Operand {
    const { writer, operands } = this;
    if (name === 'size' && of.kind === 'aggregate' && of.op === 'list')
      return this.operand({ ...of, op: 'count' }, scope);
    if (name === 'size' && of.kind === 'property') {
      const kept = [...writer.live];
      const { known, reference } = this.operand(of, { nodes: scope.nodes, fixed: [] });
      return this.countOf(kept, writer.when(known, reference!));
    }
    const operand = this.operand(of, scope, name === 'size' ? 'optional' : mode);
    switch (name) {
      case 'size':
        return operands.ofAmount(writer.when(operand.known, writer.number(1), writer.number(0)));
      case 'name':
        return operands.ofText(writer.when(operand.known, operand.text(), writer.text('')));
      case 'length':
        return operands.ofAmount(writer.when(operand.known, writer.call('length', operand.text())));
      case 'year':
        return operands.ofAmount(operands.numberOf(operand));
      case 'month': {
        if (operand.kind !== 'date') return operands.ofCell({ value: null, node: null });
        const rest = `(${operand.amount!()} - ${operands.numberOf(operand)} * ${writer.number(yearUnit)})`;
        const month = writer.bind(writer.floor(`${rest} / ${writer.number(monthUnit)}`));
        return operands.ofAmount(writer.when(operands.holds(writer.compare('>', month, writer.number(0))), month));
      }
    }
  }

  private match(pattern: Pattern, outer: Scope, mode: 'required' | 'lenient'): { scope: Scope; found: string[] } {
    const { writer, schema } = this;
    const scope: Scope = { nodes: new Map(outer.nodes), fixed: [] };
    const { required, optional } = turnsOf(pattern.nodes, schema);
    const declare = (turn: Turn, mayBeNull: boolean): ReturnType<typeof partsOf> => {
      const { node } = turn;
      const members = node.among && this.inputs.get(node.among)!.filter((cell) => cell.node);
      const kind: Kind = members?.[0] ? kindOfCell(members[0]) : 'thing';
      scope.nodes.set(node.name, { node, operand: this.operands.ofNode(writer.fresh(), kind, mayBeNull) });
      const ids = members && [...new Set(members.map((cell) => cell.node!.id))];
      return partsOf(turn, (name) => this.nodeIn(scope, name).operand.node!, ids, schema);
    };
    for (const turn of required) writer.match(declare(turn, mode !== 'required'), mode);
    for (const group of optional)
      writer.match(
        group.flatMap((turn) => declare(turn, true)),
        'optional',
      );
    return { scope, found: required.map(({ node }) => scope.nodes.get(node.name)!.operand.known) };
  }

  /** Joins a pattern in without dropping a row. `holds` tells the rows in which it matched. */
  private attempt(pattern: Pattern, outer: Scope): { scope: Scope; holds: string } {
    const { scope, found } = this.match(pattern, outer, 'lenient');
    return {
      scope,
      holds: this.writer.all([...found, ...pattern.where.map((condition) => this.test(condition, scope))]),
    };
  }

  /** Leaves the rows as they are. */
  private test(condition: Condition, scope: Scope): string {
    const { writer } = this;
    if (condition.kind === 'not') return writer.not(this.test(condition.condition, scope));
    if (condition.kind === 'and') return writer.all(condition.conditions.map((part) => this.test(part, scope)));
    if (condition.kind === 'or' && !isSimple(condition))
      return writer.any(condition.conditions.map((part) => this.test(part, scope)));
    const kept = [...writer.live];
    const inner = opened(scope);
    const holds =
      condition.kind === 'has'
        ? this.attempt(condition.pattern, scope).holds
        : this.simpleTest(condition, inner, 'optional');
    if (condition.kind !== 'has' && inner.fixed.length === scope.fixed.length) return holds;
    const [matches] = writer.fold(kept, [{ op: 'sum', of: writer.when(holds, writer.number(1), writer.number(0)) }]);
    return writer.compare('>', matches!, writer.number(0));
  }

  /** For one value of each property that it reads. */
  private simpleTest(condition: Condition, scope: Scope, mode: MatchMode): string {
    if (condition.kind === 'or')
      return this.writer.any(condition.conditions.map((part) => this.simpleTest(part, scope, mode)));
    const [first, second] = operandsOf(condition).map((side) => this.operand(side, scope, mode));
    if (condition.kind === 'compare') return this.operands.compare(condition.op, first!, second!, condition.matchCase);
    return condition.kind === 'among' ? this.operands.isOneOf(first!, this.inputs.get(condition.among)!) : first!.known;
  }
}

/** A scope whose further properties do not stay fixed in this one. */
export function opened({ nodes, fixed }: Scope): Scope {
  return { nodes, fixed: [...fixed] };
}

/** It holds if it does for one value of each property that it reads. */
function isSimple(condition: Condition): boolean {
  return condition.kind === 'or'
    ? condition.conditions.every(isSimple)
    : ['compare', 'among', 'known'].includes(condition.kind);
}
