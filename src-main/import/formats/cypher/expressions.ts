import { limits, nestedTooDeep } from '../../limits.js';
import { functions, member, negative, not, type Operation, operators } from './operations.js';
import { ScriptNode, type Value, type ValueMap } from './ScriptGraph.js';
import { ScriptFault, type Tokens } from './Tokens.js';

export type Expression =
  | { kind: 'constant'; value: Value }
  | { kind: 'variable'; name: string; offset: number }
  | { kind: 'call'; operation: Operation; operands: Expression[]; depth: number };

const notPrecedence = 4;
const isPrecedence = 6;
const signPrecedence = 9;
const words = new Map<string, Value>([
  ['TRUE', true],
  ['FALSE', false],
  ['NULL', null],
]);
const functionCall = /[\w.]+\s*\(/y;

export function constant(value: Value): Expression {
  return { kind: 'constant', value };
}

export function evaluate(expression: Expression, valueOf: (variable: string) => Value | undefined): Value {
  if (expression.kind === 'constant') return expression.value;
  if (expression.kind === 'call')
    return expression.operation(...expression.operands.map((operand) => evaluate(operand, valueOf)));
  const value = valueOf(expression.name);
  if (value !== undefined) return value;
  throw new ScriptFault(
    `the variable ${expression.name} is not defined. If it is text, put it in quotes`,
    expression.offset,
  );
}

export function variablesOf(expression: Expression): string[] {
  if (expression.kind === 'call') return expression.operands.flatMap(variablesOf);
  return expression.kind === 'variable' ? [expression.name] : [];
}

export class ExpressionParser {
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly parameters: ValueMap,
  ) {}

  /** Takes only operators that bind more tightly than `above`. */
  expression(above = 0): Expression {
    const { tokens } = this;
    if (++this.depth > limits.nesting) throw nestedTooDeep();
    let left = tokens.take('NOT')
      ? call(not, [this.expression(notPrecedence)])
      : tokens.take('-')
        ? call(negative, [this.expression(signPrecedence)])
        : this.operand();
    for (;;) {
      if (above < isPrecedence && tokens.take('IS')) {
        const wanted = !tokens.take('NOT');
        tokens.expect('NULL');
        left = call((value) => (value === null) === wanted, [left]);
        continue;
      }
      const [precedence = 0, operation] = operators.get(tokens.key) ?? [];
      if (!operation || precedence <= above) break;
      if (/^(starts|ends)$/i.test(tokens.next())) tokens.expect('WITH');
      left = call(operation, [left, this.expression(precedence)]);
    }
    this.depth--;
    return left;
  }

  /** A single value with its properties, places and label tests. */
  operand(): Expression {
    const { tokens } = this;
    let owner = this.atom();
    for (;;) {
      if (tokens.take('.')) {
        owner = call(member, [owner, constant(tokens.name())]);
      } else if (tokens.take('[')) {
        owner = call(member, [owner, this.expression()]);
        tokens.expect(']');
      } else if (owner.kind === 'variable' && tokens.key === ':') {
        const labels = this.labels();
        owner = call((node) => node instanceof ScriptNode && labels.every((one) => node.labels.includes(one)), [owner]);
      } else {
        return owner;
      }
    }
  }

  labels(): string[] {
    const labels: string[] = [];
    while (this.tokens.take(':') || (labels.length > 0 && this.tokens.take('&'))) labels.push(this.tokens.name());
    return labels;
  }

  private atom(): Expression {
    const { tokens } = this;
    if (tokens.kind === 'string') return constant(tokens.next());
    if (tokens.kind === 'number') return constant(numberOf(tokens.next()));
    if (words.has(tokens.key)) return constant(words.get(tokens.next().toUpperCase())!);
    if (tokens.take('['))
      return this.collection(
        tokens.listUntil(']', () => this.expression()),
        (items) => items,
      );
    if (tokens.take('{')) return this.map();
    if (tokens.take('$')) return this.parameter();
    if (tokens.take('CASE')) return this.choice();
    if (tokens.take('(')) {
      const inner = this.expression();
      tokens.expect(')');
      return inner;
    }
    if (!tokens.atName) throw tokens.unexpected('a value');
    const offset = tokens.start;
    return tokens.sees(functionCall) ? this.functionCall() : { kind: 'variable', name: tokens.next(), offset };
  }

  private map(): Expression {
    const { tokens } = this;
    const keys: string[] = [];
    const values = tokens.listUntil('}', () => {
      // Scripts that were printed from JSON quote their keys.
      keys.push(tokens.kind === 'string' ? tokens.next() : tokens.name());
      tokens.expect(':');
      return this.expression();
    });
    return this.collection(values, (items) => new Map(items.map((item, at) => [keys[at]!, item])));
  }

  private collection(items: Expression[], build: (items: Value[]) => Value): Expression {
    if (items.every((item) => item.kind === 'constant')) return constant(build(items.map(({ value }) => value)));
    return this.callWithMany((...values) => build(values), items);
  }

  private parameter(): Expression {
    const fault = this.tokens.fault('a parameter has no value in the script');
    const value = this.parameters.get(this.tokens.next());
    if (value === undefined) throw fault;
    return constant(value);
  }

  private choice(): Expression {
    const { tokens } = this;
    const operands = [tokens.key === 'WHEN' ? constant(true) : this.expression()];
    while (tokens.take('WHEN')) {
      operands.push(this.expression());
      tokens.expect('THEN');
      operands.push(this.expression());
    }
    operands.push(tokens.take('ELSE') ? this.expression() : constant(null));
    tokens.expect('END');
    return this.callWithMany((subject, ...rest) => {
      const at = rest.findIndex((value, place) => place % 2 === 0 && value !== null && value === subject);
      return (at < 0 || at === rest.length - 1 ? rest.at(-1) : rest[at + 1]) ?? null;
    }, operands);
  }

  private functionCall(): Expression {
    const { tokens } = this;
    const { start } = tokens;
    let name = '';
    while (!tokens.take('(')) name += tokens.next();
    const operation = functions.get(name.toLowerCase());
    if (!operation) throw new ScriptFault(`the function ${name.slice(0, 60)}() is not supported`, start);
    return this.callWithMany(
      operation,
      tokens.listUntil(')', () => this.expression()),
    );
  }

  private callWithMany(operation: Operation, operands: Expression[]): Expression {
    if (operands.length <= limits.columns) return call(operation, operands);
    throw this.tokens.fault(
      `a list with variables in it has over ${limits.columns.toLocaleString('en')} items, the limit`,
    );
  }
}

/** Constants are worked out at once, so that an export's long lists are held only as values. */
function call(operation: Operation, operands: Expression[]): Expression {
  if (operands.every((operand) => operand.kind === 'constant'))
    return constant(operation(...operands.map(({ value }) => value)));
  const depth = 1 + Math.max(...operands.map((operand) => (operand.kind === 'call' ? operand.depth : 0)));
  if (depth > limits.nesting) throw nestedTooDeep();
  return { kind: 'call', operation, operands, depth };
}

/** A long id keeps all its digits. */
function numberOf(written: string): Value {
  const number = Number(written);
  return /^\d+$/.test(written) && !Number.isSafeInteger(number) ? written : number;
}
