import { FragError } from '../../api/FragError.js';
import type { Pattern, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Graph, Step } from '../../graph/Graph.js';
import type { AggregateExpression } from '../walkPlan.js';
import type { Budget } from './Budget.js';
import type { GraphIndex } from './GraphIndex.js';
import type { Datum, Values } from './Values.js';

/** Finds a pattern's rows, leaving each in the slots for `visit`. It ends, and returns true, once `visit` returns true. */
export type Search = (visit: () => boolean) => boolean;

/** One run of a plan. Plans are compiled to closures that read the current row from `slots`. */
export interface Run {
  readonly graph: Graph;
  readonly schema: Schema;
  readonly index: GraphIndex;
  readonly values: Values;
  readonly budget: Budget;
  /** A node's number, or `nothing`, for each of the plan's nodes and each property that it reads. */
  readonly slots: number[];
  /** With `wanted`, rows that agree on those nodes may be given only once. Declares the pattern's nodes in the scope. */
  search(pattern: Pattern, scope: Scope, wanted: ReadonlySet<string> | null): Search;
  firstColumn(query: Query): Datum[];
}

/** A slot that takes each value of a property in turn. */
export interface ValueSlot {
  readonly slot: number;
  readonly owner: number;
  readonly step: Step;
}

/** What the names in a part of a plan stand for. */
export class Scope {
  /** The properties that have one value for the row, as they are columns or group keys. */
  readonly fixed: ValueSlot[] = [];
  /** Set for the clauses that follow grouping. */
  aggregate?: (expression: AggregateExpression) => () => Datum;
  private readonly names = new Map<string, number>();

  constructor(
    readonly run: Run,
    private readonly outer: Scope | null = null,
  ) {}

  newSlot(): number {
    return this.run.slots.push(-1) - 1;
  }

  declare(name: string): number {
    const slot = this.newSlot();
    this.names.set(name, slot);
    return slot;
  }

  slotOf(name: string): number {
    const slot = this.names.get(name) ?? this.outer?.slotOf(name);
    if (slot === undefined)
      throw new FragError('invalid-input', `The plan uses "${name}", which is none of its nodes.`);
    return slot;
  }
}
