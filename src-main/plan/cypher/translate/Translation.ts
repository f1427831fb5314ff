import type { Condition, Expression, PlanNode, Query } from '../../../api/plan.js';
import type { Schema } from '../../../api/schema.js';
import { Spelling } from '../Spelling.js';
import { Refusal } from '../syntax/Refusal.js';
import type { Clause, Name } from '../syntax/tree.js';
import { Labels } from './Labels.js';

export type DraftNode = { -readonly [Key in keyof PlanNode]: PlanNode[Key] };

export interface DraftPattern {
  nodes: DraftNode[];
  where: Condition[];
}

/** What a Cypher variable stands for. */
export type Binding =
  /** `uses` is kept for one value out of a property's several. */
  | { kind: 'value'; expression: Expression; uses?: { tested: boolean; count: number } }
  /** A relationship with no node of its own. It is there exactly when the node that it leads to is. */
  | { kind: 'link'; to: string; relations: readonly string[] }
  /** What an earlier stage collected. */
  | { kind: 'list'; query: Query }
  | { kind: 'refused'; reason: string };

export type Bindings = Map<string, Binding>;

/** Terms hold clauses and clauses hold terms, so one side is reached through these. */
export interface Subqueries {
  /** The clauses of EXISTS or COUNT. `counted` is what RETURN DISTINCT gives. */
  pattern(clauses: Clause[], outer: Bindings): DraftPattern & { counted?: Expression };
  query(clauses: Clause[], outer: Bindings): Query;
}

/** Aliases are written out in a plan, so a short text could double its size with each clause. */
const largestPart = 200_000;

/** What the translation of one text shares. */
export class Translation {
  readonly spelling: Spelling;
  readonly labels: Labels;
  readonly subqueries: Subqueries;
  private readonly nodes = new Map<string, DraftNode>();
  private steps = 0;

  constructor(
    schema: Schema,
    /** The variables whose properties are read. */
    readonly dotted: ReadonlySet<string>,
    subqueries: (translation: Translation) => Subqueries,
  ) {
    this.spelling = Spelling.of(schema);
    this.labels = new Labels(schema);
    this.subqueries = subqueries(this);
  }

  readonly nodeOf = (name: string): DraftNode | undefined => this.nodes.get(name);

  newNode(variable: Name | undefined, fields: Omit<PlanNode, 'name'> = {}): DraftNode {
    let name = variable?.text || 'n';
    for (let number = this.nodes.size; this.nodes.has(name); number++) name = `n${number}`;
    return this.declare({ name, ...fields });
  }

  declare(node: DraftNode): DraftNode {
    this.nodes.set(node.name, node);
    return node;
  }

  /** That a thing is of one of these types. */
  isOfType(of: Expression, types: string[]): Condition {
    const ofType = (type: string): Condition => {
      const node = this.newNode(undefined, { type });
      const query: Query = { kind: 'query', nodes: [node], where: [], columns: [nodeExpression(node.name)] };
      return { kind: 'among', of, among: { kind: 'result', query } };
    };
    return anyOf(types.map(ofType));
  }

  /** Counts a step of the work, and the size of a part that will be used again. */
  spend(at: number, part?: unknown): void {
    this.steps += part === undefined ? 1 : JSON.stringify(part).length / 10;
    if (this.steps > largestPart) throw new Refusal(at, 'the query is too large. Split it up.');
  }
}

export function nodeExpression(node: string): Expression {
  return { kind: 'node', node };
}

export function equal(left: Expression, right: Expression, op: '=' | '<>' = '='): Condition {
  return { kind: 'compare', op, left, right };
}

export function truth(value: boolean): Condition {
  return equal({ kind: 'constant', value }, { kind: 'constant', value: true });
}

export function allOf(conditions: readonly Condition[]): Condition {
  return conditions.length > 1 ? { kind: 'and', conditions } : (conditions[0] ?? truth(true));
}

export function anyOf(conditions: readonly Condition[]): Condition {
  return conditions.length > 1 ? { kind: 'or', conditions } : (conditions[0] ?? truth(false));
}

export function not(condition: Condition): Condition {
  return condition.kind === 'not' ? condition.condition : { kind: 'not', condition };
}
