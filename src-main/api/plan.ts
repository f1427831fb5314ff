import { z } from 'zod';

// A plan says what a question asks. It names types, relations and entities by the source's ids, so it outlives a re-import.

/** Where a node's members come from: named entities, or the first column of another query, such as the previous one. */
export type Among =
  { readonly kind: 'entities'; readonly ids: readonly string[] } | { readonly kind: 'result'; readonly query: Query };

/** How a node is reached from an earlier one. Values are not reached by links: see the `property` expression. */
export interface Link {
  readonly from: string;
  /** Any one of these will do. */
  readonly relations: readonly string[];
  /** `out`: the earlier node is the head of the fact. `either`: it may be the head or the tail. */
  readonly direction: 'out' | 'in' | 'either';
  /** For a hierarchy: one or more times, or zero or more. */
  readonly repeat?: 'some' | 'any';
  /** A row with no match is kept, with nulls for this node and those reached from it. */
  readonly optional?: boolean;
}

/** A variable that stands for things. An edge with properties is a node too, of the edge's type. */
export interface PlanNode {
  /** Unique in its pattern and the patterns around it. */
  readonly name: string;
  /** The id of a type of the schema. Members of its subtypes count. */
  readonly type?: string;
  readonly among?: Among;
  readonly link?: Link;
}

/** Its rows are the ways to give each node a thing such that all conditions hold. Two nodes may get the same thing. */
export interface Pattern {
  readonly nodes: readonly PlanNode[];
  readonly where: readonly Condition[];
}

export const aggregates = ['count', 'sum', 'average', 'least', 'greatest', 'list'] as const;
export type Aggregate = (typeof aggregates)[number];

export const arithmetic = ['+', '-', '*', '/'] as const;

/** `name` is what a thing is called, `length` counts characters, and `size` counts a property's values. */
export const functions = ['name', 'year', 'month', 'length', 'size'] as const;

export type Expression =
  | { readonly kind: 'node'; readonly node: string }
  /** With several values, a condition holds if it does for one, and a column gives a row for each. With none it is null. */
  | { readonly kind: 'property'; readonly node: string; readonly relation: string }
  /** Against a date, a number is a year. */
  | { readonly kind: 'constant'; readonly value: string | number | boolean }
  /** ISO text as precise as was meant: any day of March equals `2012-03`. */
  | { readonly kind: 'date'; readonly iso: string }
  /** Over a group's rows, nulls aside. With no `of` it counts the rows. */
  | { readonly kind: 'aggregate'; readonly op: Aggregate; readonly of?: Expression; readonly distinct?: boolean }
  | {
      readonly kind: 'arithmetic';
      readonly op: (typeof arithmetic)[number];
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'function'; readonly name: (typeof functions)[number]; readonly of: Expression }
  /** How many different things the pattern's last node can be, given this row. It may be none. */
  | { readonly kind: 'count'; readonly pattern: Pattern }
  /** The first cell of another query, which sees none of this one's nodes. */
  | { readonly kind: 'result'; readonly query: Query };

/** Text is compared whatever its case. A comparison with null never holds, `<>` included. */
export const comparisons = ['=', '<>', '<', '<=', '>', '>=', 'contains', 'starts with', 'ends with'] as const;
export type Comparison = (typeof comparisons)[number];

export type Condition =
  | {
      readonly kind: 'compare';
      readonly op: Comparison;
      readonly left: Expression;
      readonly right: Expression;
      /** For `contains`, `starts with` and `ends with`: case counts, as it does in Cypher. */
      readonly matchCase?: boolean;
    }
  /** It is one of the named entities, or equals a cell in the first column of another query. */
  | { readonly kind: 'among'; readonly of: Expression; readonly among: Among }
  /** It is not null. */
  | { readonly kind: 'known'; readonly of: Expression }
  /** The pattern, whose links and conditions may use this row's nodes, has a row. */
  | { readonly kind: 'has'; readonly pattern: Pattern }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly Condition[] }
  /** It holds wherever the condition does not. */
  | { readonly kind: 'not'; readonly condition: Condition };

export interface Ordering {
  readonly by: Expression;
  /** Nulls come last either way. */
  readonly descending: boolean;
}

/** A table. Its clauses apply in this order: pattern, groups, having, order, distinct, skip and limit. */
export interface Query extends Pattern {
  readonly kind: 'query';
  readonly columns: readonly Expression[];
  /**
   * Rows are grouped if this is given or any clause has an aggregate. Outside aggregates, the later clauses then use
   * only these keys, and the properties of nodes that are keys.
   */
  readonly groupBy?: readonly Expression[];
  readonly having?: readonly Condition[];
  readonly order?: readonly Ordering[];
  /** Equal rows are given once. Two things with one name are not equal. */
  readonly distinct?: boolean;
  readonly skip?: number;
  readonly limit?: number;
  /** Rows past the limit that tie with the last one are kept. */
  readonly ties?: boolean;
}

export type Plan =
  | Query
  /** Yes if the query has a row. */
  | { readonly kind: 'whether'; readonly query: Query }
  | { readonly kind: 'describe'; readonly entity: string }
  | { readonly kind: 'connect'; readonly from: string; readonly to: string }
  | { readonly kind: 'outline' };

// The ids name these in the OpenAPI description, where they refer to each other.
const among: z.ZodType<Among, Among> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('entities'), ids: z.array(z.string()) }),
      z.object({ kind: z.literal('result'), query }),
    ]),
  )
  .meta({ id: 'Among' });

const planNode = z
  .object({
    name: z.string().min(1),
    type: z.string().optional(),
    among: among.optional(),
    link: z
      .object({
        from: z.string(),
        relations: z.array(z.string()).min(1),
        direction: z.enum(['out', 'in', 'either']),
        repeat: z.enum(['some', 'any']).optional(),
        optional: z.boolean().optional(),
      })
      .optional(),
  })
  .meta({ id: 'PlanNode' });

const expression: z.ZodType<Expression, Expression> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('node'), node: z.string() }),
      z.object({ kind: z.literal('property'), node: z.string(), relation: z.string() }),
      z.object({ kind: z.literal('constant'), value: z.union([z.string(), z.number(), z.boolean()]) }),
      z.object({ kind: z.literal('date'), iso: z.string() }),
      z.object({
        kind: z.literal('aggregate'),
        op: z.enum(aggregates),
        of: expression.optional(),
        distinct: z.boolean().optional(),
      }),
      z.object({ kind: z.literal('arithmetic'), op: z.enum(arithmetic), left: expression, right: expression }),
      z.object({ kind: z.literal('function'), name: z.enum(functions), of: expression }),
      z.object({ kind: z.literal('count'), pattern }),
      z.object({ kind: z.literal('result'), query }),
    ]),
  )
  .meta({ id: 'Expression' });

export const condition: z.ZodType<Condition, Condition> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      z.object({
        kind: z.literal('compare'),
        op: z.enum(comparisons),
        left: expression,
        right: expression,
        matchCase: z.boolean().optional(),
      }),
      z.object({ kind: z.literal('among'), of: expression, among }),
      z.object({ kind: z.literal('known'), of: expression }),
      z.object({ kind: z.literal('has'), pattern }),
      z.object({ kind: z.enum(['and', 'or']), conditions: z.array(condition).min(1) }),
      z.object({ kind: z.literal('not'), condition }),
    ]),
  )
  .meta({ id: 'Condition' });

const pattern = z
  .object({
    nodes: z.array(planNode).min(1).meta({ id: 'PlanNodes' }),
    where: z.array(condition).meta({ id: 'Conditions' }),
  })
  .meta({ id: 'Pattern' });

const queryObject = pattern
  .extend({
    kind: z.literal('query'),
    columns: z.array(expression).min(1),
    groupBy: z.array(expression).optional(),
    having: z.array(condition).optional(),
    order: z.array(z.object({ by: expression, descending: z.boolean() })).optional(),
    distinct: z.boolean().optional(),
    skip: z.number().int().nonnegative().optional(),
    limit: z.number().int().nonnegative().optional(),
    ties: z.boolean().optional(),
  })
  .meta({ id: 'Query' });
const query: z.ZodType<Query, Query> = queryObject;

export const plan: z.ZodType<Plan, Plan> = z
  .discriminatedUnion('kind', [
    queryObject,
    z.object({ kind: z.literal('whether'), query }),
    z.object({ kind: z.literal('describe'), entity: z.string() }),
    z.object({ kind: z.literal('connect'), from: z.string(), to: z.string() }),
    z.object({ kind: z.literal('outline') }),
  ])
  .meta({ id: 'Plan' });
