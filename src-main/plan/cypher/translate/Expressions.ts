import { type Aggregate, aggregates, arithmetic, type Expression, type Query } from '../../../api/plan.js';
import { parseEndRelation } from '../../../graph/edgeNodes.js';
import { isoMoment } from '../../checkPlan.js';
import { aggregateNames } from '../aggregateNames.js';
import { quoteName } from '../quoting.js';
import { Refusal } from '../syntax/Refusal.js';
import type { Clause, Name, Term, TermOf } from '../syntax/tree.js';
import type { Binding, Bindings, DraftNode, Translation } from './Translation.js';

const aggregateOps = new Map<string, Aggregate>(aggregates.map((op) => [aggregateNames[op], op]));
const dateFunctions = ['date', 'datetime', 'localdatetime', 'time', 'localtime'];
const advice = new Map([
  ['round', 'Leave it out: numbers are rounded when they are shown.'],
  ['coalesce', 'Test with IS NULL instead.'],
  ['substring', 'Use STARTS WITH, ENDS WITH or CONTAINS.'],
  ['labels', 'Test for a label, as in WHERE n:Person.'],
  ['tolower', 'It may only stand in a comparison.'],
  ['toupper', 'It may only stand in a comparison.'],
]);

export function hasAggregate(part: unknown): boolean {
  if (typeof part !== 'object' || part === null || 'clauses' in part) return false;
  const term = part as Term;
  return (term.kind === 'call' && aggregateOps.has(term.name)) || Object.values(part).some(hasAggregate);
}

/** Translates the terms that give values. `place` says what a term is for, which decides what it may hold. */
export class Expressions {
  constructor(
    private readonly translation: Translation,
    private readonly bindings: Bindings,
    private readonly place: 'test' | 'column' | 'aggregate',
  ) {}

  of(term: Term): Expression {
    this.translation.spend(term.at);
    switch (term.kind) {
      case 'literal':
        if (term.value === null) throw new Refusal(term.at, 'nothing equals null. Use IS NULL or IS NOT NULL.');
        return { kind: 'constant', value: term.value };
      case 'variable':
        return this.variable(term);
      case 'property':
        return this.property(term.of, term.key);
      case 'call':
        return this.call(term);
      case 'count':
        return this.count(term.at, term.clauses);
      case 'index':
        if (term.index.kind === 'literal' && term.index.value === 0) return this.first(term.of);
        throw new Refusal(term.at, 'only the first member of COLLECT { … } can be taken. Use SKIP and LIMIT in it.');
      case 'binary':
        if (['+', '-', '*', '/', '%', '^'].includes(term.op)) return this.arithmetic(term);
        break;
      case 'list':
      case 'map':
      case 'collect':
        throw new Refusal(term.at, 'a list or a map cannot stand here. Return rows, with a column for each value.');
    }
    throw new Refusal(term.at, 'a condition cannot stand for a value. Put it in WHERE.');
  }

  binding({ at, name }: TermOf<'variable'>): Exclude<Binding, { kind: 'refused' }> {
    const binding = this.bindings.get(name);
    if (binding?.kind === 'refused') throw new Refusal(at, `${quoteName(name)} ${binding.reason}`);
    if (binding) return binding;
    const known = [...this.bindings.keys()].slice(0, 10).map(quoteName).join(', ');
    throw new Refusal(at, `${quoteName(name)} is not defined here.${known && ` The variables are ${known}.`}`);
  }

  /** The query whose rows a term lists, if it is such a list. */
  listed(term: Term): Query | undefined {
    if (term.kind === 'collect') return this.translation.subqueries.query(term.clauses, this.bindings);
    const binding = term.kind === 'variable' ? this.binding(term) : undefined;
    if (binding?.kind !== 'list') return undefined;
    this.translation.spend(term.at, binding.query);
    return binding.query;
  }

  /** For counting and testing for null, a relationship stands for the node that it leads to. */
  presence(term: Term): Expression {
    const binding = term.kind === 'variable' ? this.binding(term) : undefined;
    return binding?.kind === 'link' ? { kind: 'node', node: binding.to } : this.of(term);
  }

  private variable(term: TermOf<'variable'>): Expression {
    const binding = this.binding(term);
    if (binding.kind === 'list') throw new Refusal(term.at, 'this list can only follow IN, or be given to size().');
    if (binding.kind === 'link') {
      if (this.place === 'column') return this.typeOfLink(term);
      throw new Refusal(term.at, 'this relationship has no properties, so it can only be counted. Use its ends.');
    }
    const { expression, uses } = binding;
    this.translation.spend(term.at, expression);
    if (uses) {
      uses.tested ||= this.place === 'test';
      if (++uses.count > 1 && uses.tested)
        throw new Refusal(
          term.at,
          `${quoteName(term.name)} is one of several values, so once tested it has no other use.`,
        );
    }
    return expression;
  }

  private typeOfLink(term: Term): Expression {
    const { spelling, nodeOf } = this.translation;
    const binding = term.kind === 'variable' ? this.binding(term) : undefined;
    const edge = binding?.kind === 'value' && binding.expression.kind === 'node' ? binding.expression.node : undefined;
    const relations = binding?.kind === 'link' ? binding.relations : [spelling.edgesOf(nodeOf(edge ?? ''))];
    const isOptional = spelling.mayBeNull(this.presence(term), nodeOf);
    if (relations.length !== 1 || relations[0] === undefined || isOptional)
      throw new Refusal(term.at, 'the type of a relationship is not a value. Name one type in the pattern.');
    return { kind: 'constant', value: spelling.relationLabel(relations[0]) };
  }

  private property(owner: Term, key: Name): Expression {
    const binding = owner.kind === 'variable' ? this.binding(owner) : undefined;
    if (binding?.kind === 'link') {
      const reason = binding.relations.length > 1 ? 'Name one type in the pattern.' : 'Its ends may have it.';
      throw new Refusal(key.at, `this relationship has no property ${quoteName(key.text)}. ${reason}`);
    }
    return this.propertyOf(this.of(owner), key);
  }

  propertyOf(of: Expression, key: Name): Expression {
    const { labels, spelling, nodeOf } = this.translation;
    if (of.kind !== 'node') {
      const part = key.text.toLowerCase();
      if (part === 'year' || part === 'month') return { kind: 'function', name: part, of };
      // A value that was matched as a node.
      if (part === 'name' || part === 'value') return of;
      throw new Refusal(key.at, `this is a value, so it has no ${quoteName(key.text)}. A date has a year and a month.`);
    }
    const node = nodeOf(of.node)!;
    if (key.text === 'name' && !spelling.propertyCalledName(node)) return { kind: 'function', name: 'name', of };
    const relation = labels.findProperty(key, spelling.typeOf(node)) ?? labels.property(key, node.type);
    return { kind: 'property', node: of.node, relation };
  }

  private arithmetic(term: TermOf<'binary'>): Expression {
    const op = arithmetic.find((symbol) => symbol === term.op);
    if (!op) throw new Refusal(term.at, `${term.op} is not supported. The operators are + - * and /.`);
    const [left, right] = [this.of(term.left), this.of(term.right)];
    if ([left, right].some((side) => side.kind === 'constant' && typeof side.value === 'string'))
      throw new Refusal(term.at, 'texts cannot be joined. Give each a column of its own.');
    if ([left, right].some((side) => this.isDay(side)))
      throw new Refusal(term.at, 'dates cannot be added or subtracted, but their years can, as in n.born.year.');
    return { kind: 'arithmetic', op, left, right };
  }

  private isDay(expression: Expression): boolean {
    const property = this.translation.spelling.propertyOf(expression, this.translation.nodeOf);
    return expression.kind === 'date' || (property?.valueType === 'date' && property.precision !== 'year');
  }

  private call(term: TermOf<'call'>): Expression {
    const { at, name } = term;
    const op = aggregateOps.get(name);
    if (op) return this.aggregate(op, term);
    const argument = (): Term => {
      if (term.arguments.length !== 1) throw new Refusal(at, `${name}() takes one value here.`);
      return term.arguments[0]!;
    };
    if (dateFunctions.includes(name)) return this.date(argument());
    switch (name) {
      case 'name':
      case 'year':
      case 'month':
        return { kind: 'function', name, of: this.of(argument()) };
      case 'char_length':
      case 'character_length':
        return { kind: 'function', name: 'length', of: this.of(argument()) };
      case 'size':
      case 'length':
        return this.size(argument());
      case 'head':
        return this.first(argument());
      case 'type':
        return this.typeOfLink(argument());
      // Values already compare by what they mean.
      case 'tofloat':
      case 'tostring':
        return this.of(argument());
      case 'tointeger': {
        const of = this.of(argument());
        if (of.kind !== 'arithmetic' && !(of.kind === 'aggregate' && of.op === 'average')) return of;
        throw new Refusal(at, `a number cannot be cut to a whole one. ${advice.get('round')}`);
      }
    }
    const known = 'The functions are count, sum, avg, min, max, collect, size, head, date and toLower.';
    throw new Refusal(at, `${name}() is not supported. ${advice.get(name) ?? known}`);
  }

  private aggregate(op: Aggregate, { at, name, distinct, arguments: [argument, extra] }: TermOf<'call'>): Expression {
    if (this.place === 'aggregate')
      throw new Refusal(at, 'one aggregate cannot hold another. Put the inner one in a WITH.');
    if (this.place === 'test')
      throw new Refusal(at, `${name}() cannot stand in WHERE. Name it in a WITH, and test the name.`);
    if (extra || (!argument && op !== 'count')) throw new Refusal(at, `${name}() takes one value.`);
    if (!argument) return { kind: 'aggregate', op };
    const inner = new Expressions(this.translation, this.bindings, 'aggregate');
    const values =
      argument.kind === 'each' && argument.quantifier === 'filter' && !argument.where ? argument.list : argument;
    const of = op === 'count' && !distinct ? inner.presence(values) : inner.of(values);
    if (
      op === 'count' &&
      argument.kind === 'property' &&
      this.translation.spelling.isListOfEdge(of, this.translation.nodeOf)
    )
      throw new Refusal(at, 'whole lists cannot be counted. To count their values, UNWIND the list first.');
    return { kind: 'aggregate', op, of, ...(distinct && { distinct }) };
  }

  private date(term: Term): Expression {
    if (term.kind === 'map') {
      const parts = ['year', 'month', 'day'].slice(0, term.entries.length).map((part, index) => {
        const value = term.entries.find(({ key }) => key.text === part)?.value;
        return value?.kind === 'literal' ? String(value.value).padStart(index === 0 ? 4 : 2, '0') : '?';
      });
      return this.date({ at: term.at, kind: 'literal', value: term.entries.length > 3 ? '' : parts.join('-') });
    }
    if (term.kind !== 'literal') return this.of(term);
    const iso = String(term.value).replace(/(?<=:\d\d(?:\.\d+)?)(?:Z|[-+]\d\d:\d\d)$/, '');
    if (isoMoment.test(iso)) return { kind: 'date', iso };
    throw new Refusal(term.at, "this is not a date. Write one as date('2012-03-25'), or a month as date('2012-03').");
  }

  private size(term: Term): Expression {
    const { spelling, nodeOf } = this.translation;
    if (term.kind === 'exists') return this.count(term.at, term.clauses);
    if (term.kind === 'collect' && term.clauses.length === 2 && term.clauses[0]!.at === term.at)
      return this.count(term.at, term.clauses.slice(0, 1));
    if (term.kind === 'each' && term.quantifier === 'filter' && !term.where)
      return { kind: 'function', name: 'size', of: this.of(term.list) };
    const query = this.listed(term);
    if (query) {
      if (query.groupBy || query.limit !== undefined || query.skip || query.columns[0]!.kind === 'aggregate')
        throw new Refusal(term.at, 'groups and limited rows cannot be counted this way. Use WITH and count().');
      const { nodes, where, columns, distinct } = query;
      const count: Expression = { kind: 'aggregate', op: 'count', of: columns[0]!, distinct };
      return { kind: 'result', query: { kind: 'query', nodes, where, columns: [count] } };
    }
    const of = this.of(term);
    if (of.kind === 'aggregate' && of.op === 'list') return { ...of, op: 'count' };
    const isOneOfList = term.kind === 'variable' && 'uses' in this.binding(term);
    return { kind: 'function', name: spelling.isList(of, nodeOf) && !isOneOfList ? 'size' : 'length', of };
  }

  private first(list: Term): Expression {
    const query = this.listed(list);
    if (query) return { kind: 'result', query };
    throw new Refusal(list.at, 'the values of this list have no order. Use ORDER BY and LIMIT 1.');
  }

  /** Cypher counts a pattern's rows, and a plan the things that its last node can be. */
  private count(at: number, clauses: Clause[]): Expression {
    const { nodes, where, counted } = this.translation.subqueries.pattern(clauses, this.bindings);
    // The end of an edge, and a node that closes a cycle, follow from the nodes before them.
    const follows = ({ name, link }: DraftNode): boolean =>
      (link?.direction === 'out' && link.relations.every(parseEndRelation)) ||
      where.some(
        (test) =>
          test.kind === 'compare' &&
          test.op === '=' &&
          test.left.kind === 'node' &&
          test.left.node === name &&
          test.right.kind === 'node',
      );
    const last = counted ? nodes.findIndex(({ name }) => counted.kind === 'node' && name === counted.node) : 0;
    const rest = nodes.slice(last + 1);
    const isCountable = nodes[last] && (counted || rest.every(follows));
    if (!isCountable || nodes.some(({ link }) => link?.optional))
      throw new Refusal(
        at,
        'only the things that one new node can be are counted. End with RETURN DISTINCT and that node.',
      );
    if (rest.length === 0) return { kind: 'count', pattern: { nodes, where } };
    return {
      kind: 'count',
      pattern: { nodes: nodes.slice(0, last + 1), where: [{ kind: 'has', pattern: { nodes: rest, where } }] },
    };
  }
}
