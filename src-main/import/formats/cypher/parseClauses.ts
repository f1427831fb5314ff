import { limits, nestedTooDeep } from '../../limits.js';
import { constant, type Expression, ExpressionParser } from './expressions.js';
import type { ValueMap } from './ScriptGraph.js';
import { ScriptFault, Tokens } from './Tokens.js';

export interface NodePattern {
  variable: string | null;
  labels: string[];
  properties: Expression | null;
}

export interface EdgePattern {
  variable: string | null;
  types: string[];
  properties: Expression | null;
  direction: 'right' | 'left' | 'either';
}

/** Edge i lies between nodes i and i + 1. */
export interface Path {
  nodes: NodePattern[];
  edges: EdgePattern[];
}

export type Change = { variable: Expression } & (
  | { kind: 'property'; key: string; value: Expression }
  | { kind: 'properties'; value: Expression; replaces: boolean }
  | { kind: 'labels'; labels: string[]; present: boolean }
);

export interface Projection {
  name: string;
  value: Expression;
  aggregate: 'COUNT' | 'COLLECT' | null;
}

export type Clause = { offset: number } & (
  | { kind: 'create'; paths: Path[] }
  | { kind: 'merge'; path: Path; onCreate: Change[]; onMatch: Change[] }
  | { kind: 'set'; changes: Change[] }
  | { kind: 'delete'; targets: Expression[] }
  | { kind: 'foreach'; variable: string; list: Expression; clauses: Clause[] }
  | { kind: 'match'; paths: Path[]; where: Expression | null; optional: boolean }
  | { kind: 'unwind'; variable: string; list: Expression }
  | {
      kind: 'with';
      all: boolean;
      distinct: boolean;
      items: Projection[];
      limit: Expression | null;
      where: Expression | null;
    }
);

const writingKinds = ['create', 'merge', 'set', 'delete', 'foreach'];
const administration =
  /^\s*((create(\s+or\s+replace)?|drop)(\s+\w+){0,2}\s+(constraint|index|database|table|sequence|trigger|user|role)\b(?!\s*=)|(show|use|explain|grant|install|checkpoint)\b|call\s+(db|dbms|apoc\.(schema|export|meta))\.(?!create\.))/i;
const quoted = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"|`[^`]*`/g;
const writingWord = /(?<![.:\w])(create|merge|set|delete|remove|call|load|copy|insert)\b/i;
const statementStart = /^(CREATE|MERGE|MATCH|OPTIONAL|UNWIND|WITH|LOAD|CALL)$/;
const aggregateCall = /(count|collect)\s*\(/iy;
const namedPath = /\w+\s*=/y;
const unsupported: Record<string, string> = {
  LOAD: 'LOAD CSV reads another file, which is never done. Import the CSV files themselves',
  COPY: 'COPY reads another file, which is never done. Import that file itself',
  CALL: 'CALL is not supported',
};

export function writes(clause: Clause): boolean {
  return writingKinds.includes(clause.kind);
}

/**
 * The statements in a text, up to their last change. There are several where a script has no semicolons, as when its
 * author ran them one by one.
 */
export function* parseStatements(text: string, parameters: ValueMap): Generator<Clause[]> {
  const tokens = new Tokens(text.replace(/^\s*:auto\b/, (found) => found.replace(/\S/g, ' ')));
  const parser = new ClauseParser(tokens, new ExpressionParser(tokens, parameters));
  const mayWrite = (from: number): boolean => writingWord.test(text.slice(from).replace(quoted, ' '));
  let clauses: Clause[] = [];

  while (tokens.kind !== 'end') {
    const { start, key } = tokens;
    const last = clauses.at(-1);
    const isAside = key === 'RETURN' || administration.test(text.slice(start, start + 200));
    if (isAside || (key === 'MATCH' && last && writes(last))) {
      yield clauses.slice(0, clauses.findLastIndex(writes) + 1);
      clauses = [];
    }
    try {
      if (isAside) skipToNextStatement(tokens);
      else clauses.push(parser.clause());
    } catch (error) {
      // Scripts often end in a query, which may use all of Cypher but changes nothing.
      const isQuery = /^(MATCH|OPTIONAL|WITH|UNWIND|ORDER|PROFILE)$/.test(key) && !mayWrite(start);
      if (error instanceof ScriptFault && isQuery) break;
      throw error;
    }
  }
  yield clauses.slice(0, clauses.findLastIndex(writes) + 1);
}

function skipToNextStatement(tokens: Tokens): void {
  const startsLine = (): boolean => /\n\s*$/.test(tokens.source.slice(Math.max(0, tokens.start - 80), tokens.start));
  do tokens.next();
  while (tokens.kind !== 'end' && !(statementStart.test(tokens.key) && startsLine()));
}

/** `:param name => value`, or `:param {name: value}`. */
export function parseParameters(text: string, parameters: ValueMap): { name: string | null; value: Expression } {
  const tokens = new Tokens(text);
  tokens.expect(':');
  tokens.next();
  const name = tokens.key === '{' ? null : tokens.name();
  if (name !== null && !tokens.take(':')) tokens.expect('=>');
  return { name, value: new ExpressionParser(tokens, parameters).expression() };
}

class ClauseParser {
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly values: ExpressionParser,
  ) {}

  clause(): Clause {
    const { tokens, values } = this;
    const offset = tokens.start;
    if (tokens.take('CREATE') || tokens.take('INSERT'))
      return { offset, kind: 'create', paths: tokens.list(() => this.path(true)) };
    if (tokens.take('MERGE')) return this.merge(offset);
    if (tokens.take('SET')) return { offset, kind: 'set', changes: tokens.list(() => this.change(true)) };
    if (tokens.take('REMOVE')) return { offset, kind: 'set', changes: tokens.list(() => this.change(false)) };
    if (tokens.take('FOREACH')) return this.forEach(offset);
    if (tokens.take('WITH')) return this.projection(offset);
    if (tokens.take('DETACH') || tokens.key === 'DELETE') {
      tokens.expect('DELETE');
      return { offset, kind: 'delete', targets: tokens.list(() => values.expression()) };
    }
    if (tokens.take('UNWIND')) {
      const list = values.expression();
      tokens.expect('AS');
      return { offset, kind: 'unwind', list, variable: tokens.name() };
    }
    const optional = tokens.take('OPTIONAL');
    if (tokens.take('MATCH'))
      return {
        offset,
        kind: 'match',
        optional,
        paths: tokens.list(() => this.path(false)),
        where: this.after('WHERE'),
      };
    throw Object.hasOwn(unsupported, tokens.key)
      ? tokens.fault(unsupported[tokens.key]!)
      : tokens.unexpected('a clause such as CREATE, MERGE or MATCH');
  }

  private after(keyword: string): Expression | null {
    return this.tokens.take(keyword) ? this.values.expression() : null;
  }

  private merge(offset: number): Clause {
    const { tokens } = this;
    const path = this.path(true);
    const [onCreate, onMatch]: [Change[], Change[]] = [[], []];
    while (tokens.take('ON')) {
      const changes = tokens.take('MATCH') ? onMatch : onCreate;
      if (changes === onCreate) tokens.expect('CREATE');
      tokens.expect('SET');
      tokens.list(() => changes.push(this.change(true)));
    }
    return { offset, kind: 'merge', path, onCreate, onMatch };
  }

  private forEach(offset: number): Clause {
    const { tokens } = this;
    if (++this.depth > limits.nesting) throw nestedTooDeep();
    tokens.expect('(');
    const variable = tokens.name();
    tokens.expect('IN');
    const list = this.values.expression();
    tokens.expect('|');
    const clauses: Clause[] = [];
    while (!tokens.take(')')) clauses.push(this.clause());
    this.depth--;
    return { offset, kind: 'foreach', variable, list, clauses };
  }

  private projection(offset: number): Clause {
    const { tokens } = this;
    const distinct = tokens.take('DISTINCT');
    const all = tokens.take('*');
    const items = !all || tokens.take(',') ? tokens.list(() => this.projected()) : [];
    return { offset, kind: 'with', all, distinct, items, limit: this.after('LIMIT'), where: this.after('WHERE') };
  }

  private projected(): Projection {
    const { tokens } = this;
    const aggregate = tokens.sees(aggregateCall) ? (tokens.next().toUpperCase() as 'COUNT' | 'COLLECT') : null;
    if (aggregate) tokens.expect('(');
    const value = aggregate && tokens.take('*') ? constant(true) : this.values.expression();
    if (aggregate) tokens.expect(')');
    if (value.kind === 'variable' && !aggregate && tokens.key !== 'AS') return { name: value.name, value, aggregate };
    tokens.expect('AS');
    return { name: tokens.name(), value, aggregate };
  }

  private change(present: boolean): Change {
    const { tokens, values } = this;
    const variable: Expression = { kind: 'variable', offset: tokens.start, name: tokens.name() };
    if (tokens.key === ':') return { variable, kind: 'labels', labels: values.labels(), present };
    if (present && (tokens.key === '=' || tokens.key === '+='))
      return { variable, kind: 'properties', replaces: tokens.next() === '=', value: values.expression() };
    tokens.expect('.');
    const key = tokens.name();
    if (present) tokens.expect('=');
    return { variable, kind: 'property', key, value: present ? values.expression() : constant(null) };
  }

  private path(creates: boolean): Path {
    const { tokens } = this;
    if (tokens.sees(namedPath)) {
      tokens.next();
      tokens.next();
    }
    const path: Path = { nodes: [this.node()], edges: [] };
    while (tokens.key === '-' || tokens.key === '<') {
      const edge = this.edge();
      if (creates && edge.types.length !== 1) throw tokens.fault('a relationship needs exactly one type');
      path.edges.push(edge);
      path.nodes.push(this.node());
    }
    return path;
  }

  private node(): NodePattern {
    const { tokens } = this;
    tokens.expect('(');
    const variable = tokens.atName ? tokens.name() : null;
    const node = { variable, labels: this.values.labels(), properties: this.properties() };
    tokens.expect(')');
    return node;
  }

  private edge(): EdgePattern {
    const { tokens } = this;
    const edge: EdgePattern = { variable: null, types: [], properties: null, direction: 'either' };
    const left = tokens.take('<');
    tokens.expect('-');
    if (tokens.take('[')) {
      if (tokens.atName) edge.variable = tokens.name();
      while (tokens.take(':') || tokens.take('|')) if (tokens.key !== ':') edge.types.push(tokens.name());
      if (tokens.key === '*') throw tokens.fault('paths of variable length are not supported');
      edge.properties = this.properties();
      tokens.expect(']');
    }
    tokens.expect('-');
    if (tokens.take('>') !== left) edge.direction = left ? 'left' : 'right';
    return edge;
  }

  private properties(): Expression | null {
    return this.tokens.key === '{' || this.tokens.key === '$' ? this.values.operand() : null;
  }
}
