import { type Comparison, comparisons, type Condition, type Expression } from '../../../api/plan.js';
import { isoMoment } from '../../checkPlan.js';
import { operandsOf } from '../../planParts.js';
import { Refusal } from '../syntax/Refusal.js';
import type { Term, TermOf } from '../syntax/tree.js';
import { Expressions } from './Expressions.js';
import { allOf, anyOf, type Bindings, equal, not, type Translation, truth } from './Translation.js';

const caseFunctions = ['tolower', 'toupper', 'lower', 'upper'];
const plainPattern = /^(\(\?i\))?\^?(\.\*)?((?:[^\\.*+?^$|()[\]{}]|\\\W)*)(\.\*)?\$?$/;

/** Translates the terms that are true, false or, in Cypher, null. */
export class Conditions {
  private readonly expressions: Expressions;

  constructor(
    private readonly translation: Translation,
    private readonly bindings: Bindings,
    private readonly place: 'test' | 'column' = 'test',
  ) {
    this.expressions = new Expressions(translation, bindings, place);
  }

  /** Holds where the term is true. */
  of(term: Term): Condition {
    this.translation.spend(term.at);
    switch (term.kind) {
      case 'and':
        return allOf(term.terms.map((part) => this.of(part)));
      case 'or':
        return anyOf(term.terms.map((part) => this.of(part)));
      case 'not':
        return this.against(term.of);
      case 'isNull':
        return not({ kind: 'known', of: this.expressions.presence(term.of) });
      case 'hasLabel': {
        const of = this.expressions.of(term.of);
        const { translation } = this;
        return allOf(
          term.labels.map((names) =>
            translation.isOfType(
              of,
              names.map((name) => translation.labels.type(name)),
            ),
          ),
        );
      }
      case 'exists': {
        const { nodes, where } = this.translation.subqueries.pattern(term.clauses, this.bindings);
        return nodes.length > 0 ? { kind: 'has', pattern: { nodes, where } } : allOf(where);
      }
      case 'each':
        return this.each(term);
      case 'binary': {
        if (term.op === 'in') return this.among(term.left, term.right);
        if (term.op === '=~') return this.pattern(term);
        const op = comparisons.find((known) => known === term.op);
        if (op) return this.compare(op, term.left, term.right);
        break;
      }
      case 'literal':
        if (typeof term.value === 'boolean') return truth(term.value);
        break;
      case 'call': {
        const [first] = term.arguments;
        if (first && isNeverNull(term)) return this.of(first);
        if (first && term.name === 'exists')
          return first.kind === 'exists' ? this.of(first) : { kind: 'known', of: this.expressions.of(first) };
      }
    }
    const value = this.expressions.of(term);
    if (value.kind === 'property') return equal(value, { kind: 'constant', value: true });
    throw new Refusal(term.at, 'this is a value, and a condition is needed. Compare it with something.');
  }

  /** Holds where the term is false. A comparison with null is neither. */
  private against(term: Term): Condition {
    const { spelling, nodeOf } = this.translation;
    if (term.kind === 'not') return this.of(term.of);
    if (term.kind === 'and' || term.kind === 'or')
      return (term.kind === 'and' ? anyOf : allOf)(term.terms.map((part) => this.against(part)));
    const condition = this.of(term);
    if (term.kind === 'isNull' || term.kind === 'exists' || term.kind === 'call') return not(condition);
    const missing = operandsOf(condition).filter((operand) => spelling.mayBeNull(operand, nodeOf));
    const known = new Map(missing.map((of) => [JSON.stringify(of), { kind: 'known', of } as const]));
    return allOf([...known.values(), not(condition)]);
  }

  private compare(op: Comparison, leftTerm: Term, rightTerm: Term): Condition {
    const [leftPlain, rightPlain] = [withoutCase(leftTerm), withoutCase(rightTerm)];
    if (isId(leftPlain) && isId(rightPlain)) {
      if (op === '=' || op === '<>') return this.compare(op, leftPlain.arguments[0]!, rightPlain.arguments[0]!);
      throw new Refusal(leftTerm.at, 'ids have no order. To give each pair once, compare the names.');
    }
    if (op === '=' && isId(leftPlain))
      return this.among(leftPlain, { at: rightTerm.at, kind: 'list', items: [rightTerm] });
    const [left, right] = [this.expressions.of(leftPlain), this.expressions.of(rightPlain)];
    if (!/^[a-z]/.test(op)) return this.comparison(op, left, right);
    return {
      kind: 'compare',
      op,
      left,
      right,
      ...(leftPlain === leftTerm && rightPlain === rightTerm && { matchCase: true }),
    };
  }

  comparison(op: Comparison, left: Expression, right: Expression): Condition {
    return { kind: 'compare', op, left: this.like(left, right), right: this.like(right, left) };
  }

  /** People quote numbers and dates. */
  private like(expression: Expression, other: Expression): Expression {
    if (expression.kind !== 'constant' || typeof expression.value !== 'string') return expression;
    const type = this.translation.spelling.propertyOf(other, this.translation.nodeOf)?.valueType;
    if (type === 'number' && /^-?\d+(\.\d+)?$/.test(expression.value))
      return { kind: 'constant', value: Number(expression.value) };
    return type === 'date' && isoMoment.test(expression.value) ? { kind: 'date', iso: expression.value } : expression;
  }

  private among(subject: Term, list: Term): Condition {
    const { expressions } = this;
    if (list.kind === 'list' && isId(subject)) {
      const ids = list.items.map((item) => {
        if (item.kind === 'literal' && item.value !== null) return String(item.value);
        throw new Refusal(item.at, "an id is a text, as in elementId(n) = 'Q42'.");
      });
      return { kind: 'among', of: expressions.of(subject.arguments[0]!), among: { kind: 'entities', ids } };
    }
    const of = expressions.of(withoutCase(subject));
    if (list.kind === 'list')
      return anyOf(list.items.map((item) => this.comparison('=', of, expressions.of(withoutCase(item)))));
    const query = expressions.listed(list);
    if (query) return { kind: 'among', of, among: { kind: 'result', query } };
    const values = expressions.of(list);
    if (values.kind === 'property') return this.comparison('=', values, of);
    throw new Refusal(
      list.at,
      'IN takes a list of values, a property, or COLLECT { … }. To test related things, use EXISTS { … }.',
    );
  }

  private pattern({ at, left, right }: TermOf<'binary'>): Condition {
    const [, folds, before, middle, after] = (right.kind === 'literal' && plainPattern.exec(String(right.value))) || [];
    if (middle === undefined)
      throw new Refusal(at, 'regular expressions are not supported. Use CONTAINS, STARTS WITH or ENDS WITH.');
    const op = before ? (after ? 'contains' : 'ends with') : after ? 'starts with' : '=';
    const text: Expression = { kind: 'constant', value: middle.replace(/\\(.)/g, '$1') };
    const matchCase = !folds && op !== '=' && withoutCase(left) === left;
    return {
      kind: 'compare',
      op,
      left: this.expressions.of(withoutCase(left)),
      right: text,
      ...(matchCase && { matchCase }),
    };
  }

  private each({ at, quantifier, variable, list, where }: TermOf<'each'>): Condition {
    const join = (conditions: Condition[]): Condition =>
      quantifier === 'all' ? allOf(conditions) : quantifier === 'any' ? anyOf(conditions) : not(anyOf(conditions));
    const test = (item: Term, isOneOfList: boolean): Condition => {
      const uses = isOneOfList ? { tested: true, count: 0 } : undefined;
      const bindings = new Map(this.bindings).set(variable.text, {
        kind: 'value',
        expression: this.expressions.of(item),
        uses,
      });
      return new Conditions(this.translation, bindings, this.place).of(where!);
    };
    if (where && ['any', 'none', 'all'].includes(quantifier) && list.kind === 'list')
      return join(list.items.map((item) => test(item, false)));
    if (where && ['any', 'none'].includes(quantifier) && list.kind === 'property') return join([test(list, true)]);
    throw new Refusal(at, 'the values of a property can be tested with any(… WHERE …) and none(… WHERE …) only.');
  }
}

function withoutCase(term: Term): Term {
  return term.kind === 'call' && caseFunctions.includes(term.name) && term.arguments.length === 1
    ? term.arguments[0]!
    : term;
}

function isId(term: Term): term is TermOf<'call'> {
  return term.kind === 'call' && (term.name === 'id' || term.name === 'elementid') && term.arguments.length === 1;
}

/** `coalesce(condition, false)` */
function isNeverNull({ name, arguments: [, otherwise, extra] }: TermOf<'call'>): boolean {
  return name === 'coalesce' && otherwise?.kind === 'literal' && otherwise.value === false && !extra;
}
