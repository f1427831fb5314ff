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

/** Writes a plan for Kùzu, over the stored `Node` and `Fact` tables. Ids go in as numbers. */
export class KuzuWriter extends QueryWriter {
  protected readonly operators = { and: 'AND', or: 'OR', not: 'NOT' };
  private readonly clauses: string[] = [];

  /** Both give -1 for an id that the graph lacks. */
  constructor(
    private readonly nodeNumber: (id: string) => number,
    private readonly relationNumber: (id: string) => number,
  ) {
    super();
  }

  /** As a filter of its own, COALESCE keeps the wrong rows in Kùzu 0.11. */
  filter(test: string): void {
    if (test !== 'true') this.clauses.push(`WITH ${this.live.join(', ')} WHERE ${this.when(test, 'true', 'false')}`);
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

  /** Parameters would do, but that Kùzu cannot type a CASE that depends on one. */
  text(value: string): string {
    return `'${value.replace(/['\\]/g, '\\$&')}'`;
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

  /** Of several patterns, each has one group. `regexp_extract` gives an earlier row's result for empty text. */
  extract(text: string, ...patterns: string[]): string {
    const anchored = patterns.map((pattern) => (pattern.startsWith('^') ? pattern : `.*?${pattern}`));
    const groups = patterns.map((_, index) => `\\${index + 1}`).join('');
    return `regexp_replace(${text}, ${this.text(`(?s)^(?:${anchored.join('|')}|).*`)}, ${this.text(groups)})`;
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
    const value = this.bind(this.extract(`COALESCE(${node}.id, '')`, ...valuePatterns[kind]));
    // Graphs stored before values had types hold such ids as 1,250 and 12%.
    const loose = kind === 'number' ? this.remove(this.written(node), ',|%$') : this.written(node);
    return this.when(`${value} <> ''`, value, loose);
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
    // Kùzu would take anything made from a total for an aggregate still. UNWIND gives it a plain variable.
    for (const { op, name } of totals) {
      const value =
        op === 'join'
          ? `list_to_string(${this.text(separator)}, ${name}_)`
          : op === 'count'
            ? `CAST(${name}_ AS DOUBLE)`
            : `${name}_`;
      this.clauses.push(`UNWIND [${value}] AS ${name}`);
    }
  }

  protected writeMatch(parts: readonly Part[], added: readonly string[], mode: MatchMode): void {
    const [first, ...rest] = parts;
    const keyword = mode === 'required' ? 'MATCH' : 'OPTIONAL MATCH';
    if (!parts.some((part) => part.kind === 'edge' && part.repeat)) this.writePattern(keyword, parts, added, []);
    else if (mode === 'optional') this.writeByEdge(parts, added);
    else if (first?.kind === 'edge')
      this.writePattern(keyword, rest, added, [`${first.to}.number = ${this.writeReach(first, keyword)}`]);
  }

  /** A repeat takes several clauses, so it cannot be in one OPTIONAL MATCH. The whole matches are collected instead. */
  private writeByEdge(parts: readonly Part[], added: readonly string[]): void {
    const kept = [...this.live];
    const trial = (name: string): string => (added.includes(name) ? `${name}_` : name);
    for (const edge of parts.filter((part) => part.kind === 'edge')) {
      const tests = parts.flatMap((part) =>
        part.kind !== 'edge' && part.node === edge.to ? { ...part, node: trial(part.node) } : [],
      );
      this.match([{ ...edge, from: trial(edge.from), to: trial(edge.to) }, ...tests], 'lenient');
    }
    const whole = this.when(
      this.all(added.map((name) => this.isNode(trial(name)))),
      this.concat(...added.flatMap((name) => [this.key(trial(name)), "' '"])),
      "''",
    );
    const [list, match] = [this.fresh(), this.fresh()];
    this.live = kept;
    this.clauses.push(
      `WITH ${kept.join(', ')}, collect(${whole}) AS ${list}, max(${whole}) AS ${list}_`,
      `UNWIND ${list} AS ${match}`,
      `WITH ${kept.join(', ')}, ${list}_, ${match} WHERE ${match} <> '' OR ${list}_ = ''`,
      ...added.flatMap((name, index) => [
        `UNWIND [CAST(${this.when(`${match} = ''`, "'-1'", `split_part(${match}, ' ', ${index + 1})`)} AS INT64)] AS ${name}_number`,
        `OPTIONAL MATCH (${name}:Node) WHERE ${name}.number = ${name}_number`,
      ]),
    );
  }

  private writePattern(keyword: string, parts: readonly Part[], added: readonly string[], tests: string[]): void {
    const paths: string[] = [];
    const placed = new Set(this.live);
    const isStart = parts[0]?.kind === 'member' && tests.length === 0;
    for (const part of parts) {
      if (part.kind === 'edge') {
        paths.push(this.path(part.from, part.steps, `${part.to}:Node`, tests));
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
  private path(from: string, steps: Steps, to: string, tests: string[], repeat = false): string {
    const relations = (steps.out.length > 0 ? steps.out : steps.in).map(this.relationNumber);
    const [left, right] = [steps.out.length === 0 ? '<-' : '-', steps.in.length === 0 ? '->' : '-'];
    const [fact, node] = [this.fresh(), this.fresh()];
    if (!repeat) {
      tests.push(oneOf(`${fact}.relation`, relations));
      return `(${from})${left}[${fact}:Fact]${right}(${to})`;
    }
    const each = `(${fact}, ${node} | WHERE ${oneOf(`${fact}.relation`, relations)} AND ${node}.kind <> ${NodeKind.literal})`;
    return `(${from})${left}[:Fact* SHORTEST 1..${longestRepeat} ${each}]${right}(${to})`;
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
      `OPTIONAL MATCH ${this.path(start, steps, `${far}:Node`, [], true)}`,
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
