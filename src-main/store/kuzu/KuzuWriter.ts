import { NodeKind } from '../../graph/Graph.js';
import {
  type Kind,
  type MatchMode,
  type Part,
  QueryWriter,
  type Selection,
  separator,
  type Steps,
  type Total,
} from '../../plan/compile/QueryWriter.js';
import { valuePatterns } from '../../text/values/valuePatterns.js';

/** The most steps that Kùzu repeats a relation. */
const longestRepeat = 30;
const functions = {
  lower: 'lower',
  length: 'size',
  contains: 'contains',
  'starts with': 'starts_with',
  'ends with': 'ends_with',
};

/** Writes a plan for Kùzu, over the stored `Node` and `Fact` tables. Text goes in as parameters, and ids as numbers. */
export class KuzuWriter extends QueryWriter {
  protected readonly operators = { and: 'AND', or: 'OR', not: 'NOT' };
  private readonly clauses: string[] = [];
  private readonly texts = new Map<string, string>();

  /** Both give -1 for an id that the graph lacks. */
  constructor(
    private readonly nodeNumber: (id: string) => number,
    private readonly relationNumber: (id: string) => number,
  ) {
    super();
  }

  /** Kùzu refuses a parameter that the query does not use. */
  parametersOf(cypher: string): Record<string, string> {
    const used = new Set(cypher.match(/(?<=\$)t\d+/g));
    return Object.fromEntries([...this.texts].filter(([, name]) => used.has(name)).map(([text, name]) => [name, text]));
  }

  filter(test: string): void {
    if (test !== 'true') this.clauses.push(`WITH ${this.live.join(', ')} WHERE ${test}`);
  }

  finish({ nodes, scalars, order, limit }: Selection): string {
    const columns = [...nodes, ...scalars].map((variable, index) => `${variable} AS c${index}`);
    // Kùzu's threads give rows in any order, and a question should give the same answer each time.
    const keys = [
      ...order.map(({ descending }, index) => `c${nodes.length + index}${descending ? ' DESC' : ''}`),
      ...nodes.map((_, index) => `c${index}`),
    ];
    const sorted = keys.length > 0 ? `ORDER BY ${keys.join(', ')}` : '';
    return [...this.clauses, `RETURN ${columns.join(', ') || '0'} ${sorted} LIMIT ${limit}`].join('\n');
  }

  number(value: number): string {
    const text = String(Math.abs(value)).replace('e+', 'e');
    return `(${value < 0 ? '-' : ''}${/[.e]/.test(text) ? text : `${text}.0`})`;
  }

  text(value: string): string {
    if (!this.texts.has(value)) this.texts.set(value, `t${this.texts.size}`);
    return `$${this.texts.get(value)}`;
  }

  when(test: string, then: string, otherwise?: string): string {
    return test === 'true'
      ? then
      : `CASE WHEN ${test} THEN ${then}${otherwise === undefined ? '' : ` ELSE ${otherwise}`} END`;
  }

  isSet(variable: string): string {
    return `(${variable} IS NOT NULL)`;
  }

  call(name: keyof typeof functions, ...texts: string[]): string {
    const call = `${functions[name]}(${texts.join(', ')})`;
    return name === 'length' ? `CAST(${call} AS DOUBLE)` : call;
  }

  substring(text: string, start: number, length: number): string {
    return `substring(${text}, ${start}, ${length})`;
  }

  extract(text: string, pattern: string): string {
    return `regexp_extract(${text}, ${this.text(pattern)}, 1)`;
  }

  remove(text: string, pattern: string): string {
    return `regexp_replace(${text}, ${this.text(pattern)}, '', 'g')`;
  }

  /** A cast fails the whole query on empty text, and on a leading zero. */
  toNumber(text: string): string {
    const plain = this.bind(
      `regexp_replace(${text}, ${this.text(String.raw`^(-?)0+(\d)`)}, ${this.text(String.raw`\1\2`)})`,
    );
    return `CAST(CASE WHEN ${plain} <> '' THEN ${plain} END AS DOUBLE)`;
  }

  isNode(node: string): string {
    return `(${node}.number IS NOT NULL)`;
  }

  isSame(node: string, other: string): string {
    return `COALESCE(${node}.number = ${other}.number, false)`;
  }

  isAmong(node: string, ids: readonly string[]): string {
    return `COALESCE(${oneOf(`${node}.number`, ids.map(this.nodeNumber))}, false)`;
  }

  reference(node: string): string {
    return `${node}.number`;
  }

  key(node: string): string {
    return `CAST(COALESCE(${node}.number, -1) AS STRING)`;
  }

  written(node: string): string {
    return `COALESCE(${node}.name, '')`;
  }

  standard(node: string, kind: Exclude<Kind, 'thing' | 'text'>): string {
    const value = this.bind(this.concat(...valuePatterns[kind].map((pattern) => this.extract(`${node}.id`, pattern))));
    return this.when(`${value} <> ''`, value, this.written(node));
  }

  protected variable(name: string): string {
    return name;
  }

  protected writeBind(name: string, expression: string): void {
    this.clauses.push(`WITH ${[...this.live, `${expression} AS ${name}`].join(', ')}`);
  }

  protected writeFold(keys: readonly string[], totals: readonly (Total & { name: string })[]): void {
    // Kùzu 0.11 loses the state of a plain aggregate that follows a distinct one.
    const sorted = totals.toSorted((a, b) => Number(!!a.distinct) - Number(!!b.distinct));
    const items = sorted.map(
      ({ op, of, distinct, name }) =>
        `${op === 'join' ? 'collect' : op}(${distinct ? 'DISTINCT ' : ''}${of}) AS ${name}_`,
    );
    this.clauses.push(`WITH ${totals.length === 0 ? 'DISTINCT ' : ''}${[...keys, ...items].join(', ')}`);
    const finished = totals.map(({ op, name }) => {
      const value =
        op === 'join'
          ? `list_to_string(${this.text(separator)}, ${name}_)`
          : op === 'count'
            ? `CAST(${name}_ AS DOUBLE)`
            : `${name}_`;
      return `${value} AS ${name}`;
    });
    if (totals.length > 0) this.clauses.push(`WITH ${[...keys, ...finished].join(', ')}`);
  }

  protected writeMatch(parts: readonly Part[], added: readonly string[], mode: MatchMode): void {
    const [first, ...rest] = parts;
    const keyword = mode === 'required' ? 'MATCH' : 'OPTIONAL MATCH';
    if (first?.kind === 'edge' && first.repeat && mode !== 'optional') {
      const reached = `${first.to}.number = ${this.writeReach(first, keyword)}`;
      return this.writePattern(keyword, rest, added, [reached]);
    }
    this.writePattern(keyword, parts, added, []);
  }

  private writePattern(keyword: string, parts: readonly Part[], added: readonly string[], tests: string[]): void {
    const paths: string[] = [];
    const placed = new Set(this.live);
    const isStart = parts[0]?.kind === 'member' && tests.length === 0;
    for (const part of parts) {
      if (part.kind === 'edge') {
        paths.push(this.path(part.from, part.steps, `${part.to}:Node`, tests, part.repeat));
        placed.add(part.to);
      } else if (part.kind === 'among') tests.push(oneOf(`${part.node}.number`, part.ids.map(this.nodeNumber)));
      else if (part.kind === 'thing') tests.push(`${part.node}.kind <> ${NodeKind.literal}`);
      else {
        const ways = [
          { ...part.steps, in: [] },
          { ...part.steps, out: [] },
        ].filter((steps) => steps.out.length + steps.in.length > 0);
        const membership = (steps: Steps, own: string[]): string => {
          const target = this.fresh();
          if (part.classes) own.push(oneOf(`${target}.number`, part.classes.map(this.nodeNumber)));
          return this.path(placed.has(part.node) ? part.node : `${part.node}:Node`, steps, `${target}:Node`, own);
        };
        if (isStart && part === parts[0] && ways.length === 1 && part.classes) {
          paths.push(membership(ways[0]!, tests));
          placed.add(part.node);
          continue;
        }
        const exists = (steps: Steps, own: string[] = []): string =>
          `EXISTS { MATCH ${membership(steps, own)} WHERE ${own.join(' AND ')} }`;
        tests.push(this.any(ways.map((steps) => exists(steps))));
      }
    }
    paths.push(...added.filter((name) => !placed.has(name)).map((name) => `(${name}:Node)`));
    this.clauses.push(`${keyword} ${paths.join(', ')} WHERE ${this.all(tests)}`);
  }

  /** Adds to `tests`. The steps go one way, or both ways along the same relations. */
  private path(from: string, steps: Steps, to: string, tests: string[], repeat?: 'some' | 'any' | 'shortest'): string {
    const relations = (steps.out.length > 0 ? steps.out : steps.in).map(this.relationNumber);
    const [left, right] = [steps.out.length === 0 ? '<-' : '-', steps.in.length === 0 ? '->' : '-'];
    const [fact, node] = [this.fresh(), this.fresh()];
    if (!repeat) {
      tests.push(oneOf(`${fact}.relation`, relations));
      return `(${from})${left}[${fact}:Fact]${right}(${to})`;
    }
    const length = `${repeat === 'shortest' ? 'SHORTEST ' : ''}${repeat === 'any' ? 0 : 1}..${longestRepeat}`;
    const each = `(${fact}, ${node} | WHERE ${oneOf(`${fact}.relation`, relations)} AND ${node}.kind <> ${NodeKind.literal})`;
    return `(${from})${left}[:Fact* ${length} ${each}]${right}(${to})`;
  }

  /**
   * Gives a variable with the number of each node reached. Only a search for shortest paths meets each node once, and
   * that leaves out its start.
   */
  private writeReach({ from, steps, repeat }: Extract<Part, { kind: 'edge' }>, keyword: string): string {
    const [next, far, list, number] = [this.fresh(), this.fresh(), this.fresh(), this.fresh()];
    const start = repeat === 'some' ? next : from;
    if (repeat === 'some') this.writePattern(keyword, [{ kind: 'edge', from, to: next, steps }], [next], []);
    const kept = this.live.join(', ');
    this.clauses.push(
      `OPTIONAL MATCH ${this.path(start, steps, `${far}:Node`, [], 'shortest')}`,
      `WITH ${kept}, COALESCE(${start}.number, -1) AS ${list}_, collect(COALESCE(${far}.number, -1)) AS ${list}`,
      `UNWIND list_append(${list}, ${list}_) AS ${number}`,
      `WITH DISTINCT ${kept}, ${number}`,
    );
    return number;
  }
}

function oneOf(column: string, numbers: number[]): string {
  const present = numbers.filter((number) => number >= 0);
  return present.length > 1 ? `${column} IN [${present.join(', ')}]` : `${column} = ${present[0] ?? 2 ** 32 - 1}`;
}
