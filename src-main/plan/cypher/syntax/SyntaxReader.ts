import { Refusal } from './Refusal.js';
import type { Tokens } from './Tokens.js';
import type {
  ArrowSyntax,
  Clause,
  MatchClause,
  Name,
  NodeSyntax,
  PathSyntax,
  Projection,
  PropertyMap,
  Term,
} from './tree.js';

const deepest = 100;
const changingClauses =
  'create merge set delete detach remove drop foreach load insert alter copy install attach'.split(' ');
const comparisons = ['=', '<>', '<', '<=', '>', '>='];
const tests = ['in', 'contains', 'starts with', 'ends with', '=~'];
const quantifiers = ['any', 'all', 'none', 'single'];

/** Reads Cypher's grammar by recursive descent: one method for each rule, loosest binding first. */
export class SyntaxReader {
  private depth = 0;

  constructor(private readonly tokens: Tokens) {}

  statement(): Clause[] {
    const { tokens } = this;
    const clauses = this.clauses();
    if (tokens.take(';') && tokens.peek().kind !== 'end')
      throw new Refusal(tokens.peek().at, 'give one query at a time.');
    if (tokens.peek().kind !== 'end' || clauses.length === 0)
      throw tokens.unexpected(clauses.at(-1)?.kind === 'return' ? 'the end of the query' : 'MATCH, WITH or RETURN');
    return clauses;
  }

  private clauses(): Clause[] {
    const clauses: Clause[] = [];
    while (clauses.at(-1)?.kind !== 'return') {
      const clause = this.clause();
      if (!clause) break;
      clauses.push(clause);
    }
    const { at, text } = this.tokens.peek();
    if (changingClauses.some((word) => this.tokens.is(word)))
      throw new Refusal(at, `${text.toUpperCase()} is not allowed, since a query can only read the open graph.`);
    if (this.tokens.is('union'))
      throw new Refusal(at, 'UNION is not supported. Join the conditions with OR, or the relationships as in [:A|B].');
    return clauses;
  }

  private clause(): Clause | undefined {
    const { tokens } = this;
    const { at } = tokens.peek();
    if (tokens.take('match')) return this.match(at, false);
    if (tokens.take('optional', 'match')) return this.match(at, true);
    if (tokens.take('with')) return this.projection(at, 'with');
    if (tokens.take('return')) return this.projection(at, 'return');
    if (tokens.take('unwind')) {
      const list = this.term();
      tokens.expect('as');
      return { at, kind: 'unwind', list, alias: this.name() };
    }
    if (!tokens.take('call')) return undefined;
    if (tokens.take('(', ')') || tokens.is('{')) return { at, kind: 'subquery', clauses: this.block() };
    if (tokens.is('(')) throw new Refusal(at, 'a CALL cannot take variables. Use EXISTS { … } or COUNT { … }.');
    const name = this.separated('.', () => this.name().text).join('.');
    if (name.toLowerCase() !== 'db.schema.visualization')
      throw new Refusal(at, `${name} cannot be called. The only procedure is db.schema.visualization().`);
    tokens.take('(', ')');
    return { at, kind: 'procedure', name };
  }

  private block(): Clause[] {
    return this.nested(() => {
      const { tokens } = this;
      tokens.expect('{');
      const bare = tokens.is('(') ? [this.match(tokens.peek().at, false)] : [];
      const clauses = [...bare, ...this.clauses()];
      if (clauses.length === 0) throw tokens.unexpected('a pattern or MATCH');
      tokens.expect('}');
      return clauses;
    });
  }

  private match(at: number, optional: boolean): MatchClause {
    const repeatable = this.tokens.take('repeatable', 'elements');
    return {
      at,
      kind: 'match',
      optional,
      repeatable,
      paths: this.separated(',', () => this.path()),
      where: this.where(),
    };
  }

  private where(): Term | undefined {
    return this.tokens.take('where') ? this.term() : undefined;
  }

  private projection(at: number, kind: Projection['kind']): Projection {
    const { tokens } = this;
    const distinct = tokens.take('distinct');
    const star = tokens.take('*');
    const item = (): Projection['items'][number] => ({
      term: this.term(),
      alias: tokens.take('as') ? this.name() : undefined,
    });
    const items = !star || tokens.take(',') ? this.separated(',', item) : [];
    const early = kind === 'with' ? this.where() : undefined;
    const sortKey = (): Projection['order'][number] => {
      const term = this.term();
      const direction = ['desc', 'descending', 'asc', 'ascending'].find((word) => tokens.take(word));
      return { term, descending: !!direction?.startsWith('d') };
    };
    if (early) return { at, kind, distinct, star, items, order: [], ties: false, where: early };
    const order = tokens.take('order', 'by') ? this.separated(',', sortKey) : [];
    const skip = tokens.take('skip') || tokens.take('offset') ? this.wholeNumber() : undefined;
    const limit = tokens.take('limit') ? this.wholeNumber() : undefined;
    const ties = limit !== undefined && tokens.take('with', 'ties');
    return {
      at,
      kind,
      distinct,
      star,
      items,
      order,
      skip,
      limit,
      ties,
      where: kind === 'with' ? this.where() : undefined,
    };
  }

  private wholeNumber(): number {
    const { kind, text } = this.tokens.peek();
    if (kind !== 'number' || !Number.isSafeInteger(Number(text))) throw this.tokens.unexpected('a whole number');
    return Number(this.tokens.next().text);
  }

  private path(): PathSyntax {
    const { tokens } = this;
    const { at } = tokens.peek();
    const variable = tokens.isName() && tokens.is('=', 1) ? this.name() : undefined;
    if (variable) tokens.next();
    const shortest = tokens.take('shortestpath', '(') || tokens.take('allshortestpaths', '(');
    const path: PathSyntax = { at, variable, shortest, nodes: [this.node()], arrows: [] };
    while (this.isArrow(0)) {
      path.arrows.push(this.arrow());
      path.nodes.push(this.node());
    }
    if (shortest) tokens.expect(')');
    return path;
  }

  private isArrow(ahead: number): boolean {
    const { tokens } = this;
    const dash = tokens.is('<', ahead) ? ahead + 1 : ahead;
    return tokens.is('-', dash) && (tokens.is('[', dash + 1) || tokens.is('-', dash + 1));
  }

  private node(): NodeSyntax {
    const { tokens } = this;
    const { at } = tokens.peek();
    tokens.expect('(');
    const node = { at, variable: this.variable(), labels: this.labels(), properties: this.map(), where: this.where() };
    tokens.expect(')');
    return node;
  }

  private variable(): Name | undefined {
    return this.tokens.isName() && !this.tokens.is('where') ? this.name() : undefined;
  }

  private labels(): Name[][] {
    const { tokens } = this;
    const labels: Name[][] = [];
    while (tokens.take(':') || (labels.length > 0 && tokens.take('&'))) {
      labels.push([this.name()]);
      while (tokens.take('|', ':') || tokens.take('|')) labels.at(-1)!.push(this.name());
    }
    return labels;
  }

  private arrow(): ArrowSyntax {
    const { tokens } = this;
    const arrow: ArrowSyntax = { at: tokens.peek().at, labels: [], direction: 'either', properties: [] };
    const pointsBack = tokens.take('<');
    tokens.expect('-');
    if (tokens.take('[')) {
      arrow.variable = this.variable();
      const [labels = [], second] = this.labels();
      if (second) throw new Refusal(second[0]!.at, 'a relationship has one type. For either of two, write [:A|B].');
      arrow.labels = labels;
      if (tokens.take('*')) arrow.length = this.range('..', 1);
      arrow.properties = this.map();
      arrow.where = this.where();
      tokens.expect(']');
    }
    tokens.expect('-');
    if (tokens.take('>') !== pointsBack) arrow.direction = pointsBack ? 'in' : 'out';
    if (tokens.take('+')) arrow.length = { least: 1, most: Infinity };
    else if (tokens.take('*')) arrow.length = { least: 0, most: Infinity };
    else if (tokens.take('{')) {
      arrow.length = this.range(',', 0);
      tokens.expect('}');
    }
    return arrow;
  }

  private range(separator: string, lowest: number): ArrowSyntax['length'] {
    const number = (): number | undefined => (this.tokens.peek().kind === 'number' ? this.wholeNumber() : undefined);
    const least = number();
    return { least: least ?? lowest, most: (this.tokens.take(separator) ? number() : least) ?? Infinity };
  }

  private map(): PropertyMap {
    if (!this.tokens.take('{')) return [];
    return this.listUpTo('}', () => {
      const key = this.name();
      this.tokens.expect(':');
      return { key, value: this.term() };
    });
  }

  private term(): Term {
    return this.nested(() => this.joined('or', () => this.joined('and', () => this.negation())));
  }

  private joined(kind: 'and' | 'or', operand: () => Term): Term {
    const terms = this.separated(kind, operand);
    if (this.tokens.is('xor')) throw new Refusal(this.tokens.peek().at, 'XOR is not supported. Use AND, OR and NOT.');
    return terms.length === 1 ? terms[0]! : { at: terms[0]!.at, kind, terms };
  }

  private negation(): Term {
    const { at } = this.tokens.peek();
    return this.tokens.take('not') ? { at, kind: 'not', of: this.nested(() => this.negation()) } : this.comparison();
  }

  /** `a < b < c` holds if both comparisons do. */
  private comparison(): Term {
    const terms: Term[] = [];
    let left = this.test();
    for (let op; (op = comparisons.find((symbol) => this.tokens.take(symbol)));) {
      const right = this.test();
      terms.push({ at: left.at, kind: 'binary', op, left, right });
      left = right;
    }
    return terms.length > 1 ? { at: terms[0]!.at, kind: 'and', terms } : (terms[0] ?? left);
  }

  private test(): Term {
    const { tokens } = this;
    const left = this.sum();
    const { at } = left;
    if (tokens.take('is', 'null')) return { at, kind: 'isNull', of: left };
    if (tokens.take('is', 'not', 'null')) return { at, kind: 'not', of: { at, kind: 'isNull', of: left } };
    if (tokens.take('not', 'in'))
      return { at, kind: 'not', of: { at, kind: 'binary', op: 'in', left, right: this.sum() } };
    const op = tests.find((words) => tokens.take(...words.split(' ')));
    return op ? { at, kind: 'binary', op, left, right: this.sum() } : left;
  }

  private sum(): Term {
    const product = (): Term => this.chain(['*', '/', '%', '^'], this.signed(), () => this.signed());
    return this.chain(['+', '-'], product(), product);
  }

  private chain(operators: string[], left: Term, operand: () => Term): Term {
    const { at } = this.tokens.peek();
    const op = operators.find((symbol) => this.tokens.take(symbol));
    if (!op) return left;
    return this.nested(() => this.chain(operators, { at, kind: 'binary', op, left, right: operand() }, operand));
  }

  private signed(): Term {
    const { at } = this.tokens.peek();
    if (!this.tokens.take('-')) return this.suffixed(this.atom());
    const right = this.nested(() => this.signed());
    if (right.kind === 'literal' && typeof right.value === 'number')
      return { at, kind: 'literal', value: 0 - right.value };
    return { at, kind: 'binary', op: '-', left: { at, kind: 'literal', value: 0 }, right };
  }

  private suffixed(of: Term): Term {
    const { tokens } = this;
    const { at } = of;
    if (tokens.is(':')) return { at, kind: 'hasLabel', of, labels: this.labels() };
    if (tokens.take('.')) return this.nested(() => this.suffixed({ at, kind: 'property', of, key: this.name() }));
    if (!tokens.take('[')) return of;
    const index = tokens.is('..') ? undefined : this.term();
    if (!index || tokens.is('..'))
      throw new Refusal(tokens.peek().at, 'a list cannot be sliced. Use ORDER BY and LIMIT.');
    tokens.expect(']');
    return this.nested(() => this.suffixed({ at, kind: 'index', of, index }));
  }

  private atom(): Term {
    const { tokens } = this;
    const { at, kind, text } = tokens.peek();
    if (kind === 'number' && !Number.isFinite(Number(text))) throw new Refusal(at, 'this number is too large.');
    if (kind === 'string' || kind === 'number') {
      tokens.next();
      return { at, kind: 'literal', value: kind === 'number' ? Number(text) : text };
    }
    for (const value of [true, false, null]) if (tokens.take(String(value))) return { at, kind: 'literal', value };
    if (tokens.is('$')) throw new Refusal(at, 'there are no parameters. Write the value in its place.');
    if (tokens.is('case'))
      throw new Refusal(at, 'CASE is not supported. To count some rows only, use WHERE or COUNT { … }.');
    if (tokens.is('{')) return { at, kind: 'map', entries: this.map() };
    if (tokens.take('[')) return this.list(at);
    if (this.isPath())
      return { at, kind: 'exists', clauses: [{ at, kind: 'match', optional: false, paths: [this.path()] }] };
    if (tokens.take('(')) {
      const term = this.term();
      tokens.expect(')');
      return term;
    }
    for (const word of ['exists', 'count', 'collect'] as const)
      if (tokens.is('{', 1) && tokens.take(word)) return { at, kind: word, clauses: this.block() };
    if (!tokens.isName()) throw tokens.unexpected('a value');
    let ahead = 1;
    while (tokens.is('.', ahead) && tokens.isName(ahead + 1)) ahead += 2;
    if (tokens.is('(', ahead)) return this.call(at);
    if (kind === 'word' && /^(?:match|where|with|return|order|limit|and|or|as)$/i.test(text))
      throw tokens.unexpected('a value');
    if (tokens.is('{', 1)) throw new Refusal(at, 'a map cannot be returned. Give each property a column of its own.');
    return { at, kind: 'variable', name: this.name().text };
  }

  /** A bracket opens a path if an arrow follows its partner. */
  private isPath(): boolean {
    const { tokens } = this;
    if (!tokens.is('(')) return false;
    let ahead = 1;
    for (let open = 1; open > 0 && tokens.peek(ahead).kind !== 'end'; ahead++)
      open += Number(tokens.is('(', ahead)) - Number(tokens.is(')', ahead));
    return this.isArrow(ahead) && tokens.peek(ahead + 2).kind !== 'number';
  }

  private list(at: number): Term {
    const { tokens } = this;
    if (tokens.isName() && tokens.is('in', 1)) return this.each(at, 'filter', ']');
    if (!this.isPath()) return { at, kind: 'list', items: this.listUpTo(']', () => this.term()) };
    const match = this.match(at, false);
    tokens.expect('|');
    const items = [{ term: this.term() }];
    tokens.expect(']');
    const result: Projection = { at, kind: 'return', distinct: false, star: false, items, order: [], ties: false };
    return { at, kind: 'collect', clauses: [match, result] };
  }

  private each(at: number, quantifier: string, close: string): Term {
    const variable = this.name();
    this.tokens.expect('in');
    const term: Term = { at, kind: 'each', quantifier, variable, list: this.term(), where: this.where() };
    if (this.tokens.is('|')) throw new Refusal(at, 'a list cannot be mapped. Match its members as rows.');
    this.tokens.expect(close);
    return term;
  }

  private call(at: number): Term {
    const { tokens } = this;
    const name = this.separated('.', () => this.name().text.toLowerCase()).join('.');
    tokens.expect('(');
    if (quantifiers.includes(name)) return this.each(at, name, ')');
    if (name === 'reduce') throw new Refusal(at, 'reduce() is not supported. Use sum(), avg(), min() or max().');
    if (name === 'count' && tokens.take('*', ')')) return { at, kind: 'call', name, distinct: false, arguments: [] };
    const distinct = tokens.take('distinct');
    return { at, kind: 'call', name, distinct, arguments: this.listUpTo(')', () => this.term()) };
  }

  private name(): Name {
    if (!this.tokens.isName()) throw this.tokens.unexpected('a name');
    const { at, text } = this.tokens.next();
    return { at, text };
  }

  private separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.tokens.take(separator)) items.push(item());
    return items;
  }

  private listUpTo<Item>(close: string, item: () => Item): Item[] {
    const items = this.tokens.is(close) ? [] : this.separated(',', item);
    this.tokens.expect(close);
    return items;
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > deepest) throw new Refusal(this.tokens.peek().at, `this is nested over ${deepest} deep.`);
    const result = read();
    this.depth--;
    return result;
  }
}
