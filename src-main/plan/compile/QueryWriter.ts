/** What a variable or an expression holds, as far as the schema tells. */
export type Kind = 'thing' | 'text' | 'number' | 'date' | 'time' | 'boolean';

/** Relations by id: those walked from head to tail, and those walked back. */
export interface Steps {
  out: readonly string[];
  in: readonly string[];
}

/** One part of a match. It brings in those of its variables that are new. */
export type Part =
  | { kind: 'edge'; from: string; to: string; steps: Steps; repeat?: 'some' | 'any' }
  | { kind: 'among'; node: string; ids: readonly string[] }
  /** One of the steps leads from the node: to one of the classes or, with null, anywhere. */
  | { kind: 'member'; node: string; steps: Steps; classes: readonly string[] | null }
  /** It is not a literal. */
  | { kind: 'thing'; node: string };

/**
 * Where nothing matches, `required` drops the row, and `optional` keeps it once, with nulls. So does `lenient`, but it
 * may also add rows with nulls where something did match.
 */
export type MatchMode = 'required' | 'optional' | 'lenient';

/** No total but a `count` is given nulls. */
export interface Total {
  op: 'count' | 'sum' | 'min' | 'max' | 'join';
  of: string;
  distinct?: boolean;
}

export interface Selection {
  /** Variables that hold nodes, and then those that hold numbers and texts. */
  nodes: string[];
  scalars: string[];
  order: { by: string; descending: boolean }[];
  limit: number;
}

/** Between the members of a `join`. It sorts before any text that people write. */
export const separator = '\t\t\n';

/**
 * Writes a query as a pipeline over a table of rows: match, filter, bind and fold. These four are all that a plan needs
 * of an engine, and engines agree on them where their correlated subqueries do not. Expressions are text in the
 * engine's language. A test is true or false, never null.
 */
export abstract class QueryWriter {
  /** The table's columns. */
  live: string[] = [];
  private variables = 0;
  /** Kùzu confuses two names for one expression, so each has one. */
  private readonly names = new Map<string, string>();

  fresh(): string {
    return this.variable(`v${this.variables++}`);
  }

  match(parts: readonly Part[], mode: MatchMode): void {
    const named = parts.flatMap((part) => (part.kind === 'edge' ? [part.from, part.to] : [part.node]));
    const added = [...new Set(named)].filter((name) => !this.live.includes(name));
    this.writeMatch(parts, added, mode);
    this.live.push(...added);
  }

  bind(expression: string): string {
    const known = this.names.get(expression) ?? expression;
    if (this.live.includes(known)) return known;
    const name = this.fresh();
    this.names.set(expression, name);
    this.writeBind(name, expression);
    this.live.push(name);
    return name;
  }

  /** Leaves one row for each different set of keys, and gives the variables of the totals. With no keys, one row in all. */
  fold(keys: readonly string[], totals: readonly Total[] = []): string[] {
    const named: (Total & { name: string })[] = [];
    const names = totals.map(({ op, of: expression, distinct = false }) => {
      const of = this.bind(expression);
      const twin = named.find((other) => other.op === op && other.of === of && other.distinct === distinct);
      if (!twin) named.push({ op, of, distinct, name: this.fresh() });
      return (twin ?? named.at(-1)!).name;
    });
    this.writeFold([...new Set(keys)], named);
    this.live = [...new Set([...keys, ...names])];
    return names;
  }

  all(tests: readonly string[]): string {
    const open = tests.filter((test) => test !== 'true');
    return open.length > 1 ? `(${open.join(` ${this.operators.and} `)})` : (open[0] ?? 'true');
  }

  any(tests: readonly string[]): string {
    const open = tests.filter((test) => test !== 'false');
    return open.length > 1 ? `(${open.join(` ${this.operators.or} `)})` : (open[0] ?? 'false');
  }

  not(test: string): string {
    return test === 'true' || test === 'false' ? String(test === 'false') : `(${this.operators.not}(${test}))`;
  }

  /** Null if either side is. */
  compare(op: '=' | '<' | '<=' | '>' | '>=', left: string, right: string): string {
    return `(${left} ${op} ${right})`;
  }

  coalesce(...expressions: string[]): string {
    return `COALESCE(${expressions.join(', ')})`;
  }

  concat(...texts: string[]): string {
    return `CONCAT(${texts.join(', ')})`;
  }

  floor(number: string): string {
    return `FLOOR(${number})`;
  }

  abstract filter(test: string): void;
  /** The whole query. */
  abstract finish(selection: Selection): string;

  abstract number(value: number): string;
  abstract text(value: string): string;
  /** With no `otherwise`, null. */
  abstract when(test: string, then: string, otherwise?: string): string;
  /** Of a variable that holds a number or a text. */
  abstract isSet(variable: string): string;
  abstract call(name: 'lower' | 'length' | 'contains' | 'starts with' | 'ends with', ...texts: string[]): string;
  /** Counted from 1. */
  abstract substring(text: string, start: number, length: number): string;
  /** The first group of a pattern that starts with `^`, or empty text. */
  abstract extract(text: string, pattern: string): string;
  abstract remove(text: string, pattern: string): string;
  /** Of text that is a plain decimal number, or empty. Null for the second. */
  abstract toNumber(text: string): string;

  abstract isNode(node: string): string;
  abstract isSame(node: string, other: string): string;
  abstract isAmong(node: string, ids: readonly string[]): string;
  /** What stands for a node in a `count` of different ones, a `min` or a selection; null where there is none. */
  abstract reference(node: string): string;
  /** Text that tells a node from others. */
  abstract key(node: string): string;
  /** A thing's name, or a literal as written; empty for a nameless node. It may add to the pipeline. */
  abstract written(node: string, kind: Kind): string;
  /** A literal's value in its standard spelling, if it is of this kind, and otherwise the literal as written. */
  abstract standard(node: string, kind: Exclude<Kind, 'thing' | 'text'>): string;

  protected abstract readonly operators: { and: string; or: string; not: string };
  protected abstract variable(name: string): string;
  protected abstract writeMatch(parts: readonly Part[], added: readonly string[], mode: MatchMode): void;
  protected abstract writeBind(name: string, expression: string): void;
  protected abstract writeFold(keys: readonly string[], totals: readonly (Total & { name: string })[]): void;
}
