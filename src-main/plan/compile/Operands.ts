import type { Comparison } from '../../api/plan.js';
import type { Cell } from '../../graph/PlanResult.js';
import { valueOf } from '../../text/values/valueOf.js';
import { DatumType, textDatum } from '../run/Values.js';
import { codeOf, writeCode, yearUnit } from './dateCodes.js';
import type { Kind, QueryWriter } from './QueryWriter.js';

/** A plan's expression in an engine's language. Its sides are functions, since writing one may add to the pipeline. */
export interface Operand {
  kind: Kind;
  /** The variable of its node, if it is one. */
  node?: string;
  /** What a row shows of it, unless it is computed: the reference to a node, or a cell that is known already. */
  reference?: string;
  cell?: Cell;
  /** Its text is the members of a list. */
  isList?: boolean;
  known: string;
  text(): string;
  /** A number, 0 or 1, or the code of a date's start or of a time. Null if it has none; absent if it never has. */
  amount?(): string;
  /** The code of a date's end. */
  end?(): string;
}

const decimal = String.raw`^\+?(-?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?)$`;

export function isTextual({ kind }: Pick<Operand, 'kind'>): boolean {
  return kind === 'thing' || kind === 'text';
}

export function kindOfCell({ value, node }: Cell): Kind {
  if (node) return node.kind === 'literal' ? valueOf(node.id).type : 'thing';
  return typeof value === 'number' ? 'number' : typeof value === 'boolean' ? 'boolean' : 'text';
}

/** Makes operands, and compares them as `run/Values.ts` does. */
export class Operands {
  constructor(private readonly writer: QueryWriter) {}

  ofNode(node: string, kind: Kind, mayBeNull: boolean): Operand {
    const { writer } = this;
    const known = mayBeNull ? writer.isNode(node) : 'true';
    const text = this.once(() => writer.written(node, kind));
    const base = { kind, node, reference: writer.reference(node), known, text };
    if (kind === 'thing' || kind === 'text') return { ...base, amount: this.once(() => this.numberIn(text())) };
    const standard = this.once(() => writer.standard(node, kind));
    if (kind === 'number') return { ...base, amount: this.once(() => this.numberIn(standard())) };
    if (kind === 'boolean') {
      const is = (...words: string[]): string =>
        writer.any(words.map((word) => this.holds(writer.compare('=', standard(), writer.text(word)))));
      return {
        ...base,
        amount: this.once(() =>
          writer.when(is('true', '1'), writer.number(1), writer.when(is('false', '0'), writer.number(0))),
        ),
      };
    }
    const code = (fill: '0' | '9'): (() => string) => this.once(() => writeCode(writer, standard(), kind, fill));
    return { ...base, amount: code('0'), ...(kind === 'date' && { end: code('9') }) };
  }

  ofCell(cell: Cell, kind: Kind = kindOfCell(cell)): Operand {
    const { writer } = this;
    const { value, node } = cell;
    const base = {
      kind,
      cell,
      known: String(value !== null),
      text: () => writer.text(node?.name ?? String(value ?? '')),
    };
    if (kind === 'date' || kind === 'time') {
      const code = (fill: '0' | '9') => (): string => writer.number(codeOf(String(value), kind, fill));
      return { ...base, amount: code('0'), ...(kind === 'date' && { end: code('9') }) };
    }
    const isPlainNumber = typeof value !== 'string' || !/\d[-:]\d/.test(value);
    const amount = typeof value === 'string' ? textDatum(value, DatumType.text).amount : Number(value ?? NaN);
    return Number.isFinite(amount) && isPlainNumber ? { ...base, amount: () => writer.number(amount) } : base;
  }

  ofAmount(expression: string, kind: Kind = 'number', end?: string): Operand {
    const { writer } = this;
    const amount = writer.bind(expression);
    const last = end === undefined ? amount : writer.bind(end);
    return {
      kind,
      known: writer.isSet(amount),
      text: () => writer.text(''),
      amount: () => amount,
      ...(kind === 'date' && { end: () => last }),
    };
  }

  /** Empty text is null. */
  ofText(expression: string): Operand {
    const { writer } = this;
    const text = writer.bind(expression);
    const known = this.holds(writer.not(writer.compare('=', text, writer.text(''))));
    return { kind: 'text', known, text: () => text, amount: this.once(() => this.numberIn(text)) };
  }

  /** For sums and arithmetic, where a date counts as its year. */
  numberOf(operand: Operand): string {
    const { writer } = this;
    const amount = operand.amount?.() ?? writer.when('false', writer.number(0));
    return operand.kind === 'date' ? writer.floor(`${amount} / ${writer.number(yearUnit)}`) : amount;
  }

  /** What is alike for operands that count as one. None of it is null. */
  identityOf(operand: Operand): string[] {
    const { writer } = this;
    if (operand.cell) return [];
    if (operand.kind === 'thing') return [operand.node!];
    if (operand.kind === 'text')
      return [
        writer.bind(writer.when(operand.known, writer.concat(writer.text('='), operand.text()), writer.text(''))),
      ];
    const amount = writer.bind(operand.amount!());
    const text = writer.when(
      writer.all([operand.known, writer.not(writer.isSet(amount))]),
      operand.text(),
      writer.text(''),
    );
    return [writer.coalesce(amount, writer.number(beyond)), text].map((part) => writer.bind(part));
  }

  compare(op: Comparison, left: Operand, right: Operand, matchCase = false): string {
    const { writer } = this;
    const [a, b] = [this.like(left, right), this.like(right, left)];
    const known = [a.known, b.known];
    if (known.includes('false')) return 'false';
    if (op === '=') return writer.all([...known, this.equal(a, b)]);
    if (op === '<>') return writer.all([...known, writer.not(this.equal(a, b))]);
    if (op === 'contains' || op === 'starts with' || op === 'ends with') {
      const [text, part] = [a, b].map((side) => (matchCase ? side.text() : this.folded(side))) as [string, string];
      return writer.all([...known, b.cell?.value === '' ? 'true' : this.holds(writer.call(op, text, part))]);
    }
    const byAmount = this.byAmount(op, a, b);
    const byText = isTextual(a) && isTextual(b) ? writer.compare(op, this.folded(a), this.folded(b)) : undefined;
    const ways = [byAmount, byText].filter((way) => way !== undefined);
    return ways.length === 0 ? 'false' : writer.all([...known, writer.coalesce(...ways, 'false')]);
  }

  isOneOf(operand: Operand, cells: readonly Cell[]): string {
    const { writer } = this;
    const isById = (cell: Cell): boolean => operand.kind === 'thing' && !!operand.node && kindOfCell(cell) === 'thing';
    const ids = cells.filter(isById).map(({ node }) => node!.id);
    const tests = cells.filter((cell) => !isById(cell)).map((cell) => this.compare('=', operand, this.ofCell(cell)));
    // A long chain of ORs would overflow the stack of an engine's parser.
    const balanced = (some: string[]): string =>
      some.length <= 8
        ? writer.any(some)
        : writer.any([some.slice(0, some.length >> 1), some.slice(some.length >> 1)].map(balanced));
    return balanced([...(ids.length > 0 ? [writer.isAmong(operand.node!, ids)] : []), ...new Set(tests)]);
  }

  folded(operand: Operand): string {
    const { cell } = operand;
    return cell
      ? this.writer.text((cell.node?.name ?? String(cell.value)).toLowerCase())
      : this.writer.call('lower', operand.text());
  }

  holds(comparison: string): string {
    return this.writer.coalesce(comparison, 'false');
  }

  /** Text counts as the date, time or truth value that it spells, when it is compared with one. */
  private like(operand: Operand, { kind }: Operand): Operand {
    if (!isTextual(operand)) return operand;
    const { cell } = operand;
    if (!cell) {
      if (kind !== 'date') return operand;
      const code = (fill: '0' | '9') => (): string => writeCode(this.writer, operand.text(), 'date', fill);
      return { ...operand, kind, amount: code('0'), end: code('9') };
    }
    const text = String(cell.value).toLowerCase();
    if (kind === 'boolean' && /^(true|false)$/.test(text)) return this.ofCell({ value: text === 'true', node: null });
    const spells = kind === 'date' ? /^[-+]?\d{4,}-\d\d/ : kind === 'time' ? /^\d\d?:\d\d/ : undefined;
    return spells?.test(text) ? this.ofCell(cell, kind) : operand;
  }

  private equal(a: Operand, b: Operand): string {
    const { writer } = this;
    if (a.kind === 'thing' && b.kind === 'thing') {
      if (a.node && b.node) return writer.isSame(a.node, b.node);
      const [node, fixed] = a.node ? [a.node, b] : [b.node, a];
      return node ? writer.isAmong(node, [fixed.cell!.node!.id]) : String(a.cell!.node!.id === b.cell!.node!.id);
    }
    const byText = isTextual(a) || isTextual(b) ? writer.compare('=', this.folded(a), this.folded(b)) : undefined;
    const byAmount = isTextual(a) && isTextual(b) ? undefined : this.byAmount('=', a, b);
    return writer.any([byText, byAmount].flatMap((way) => (way === undefined ? [] : this.holds(way))));
  }

  private byAmount(op: '=' | '<' | '<=' | '>' | '>=', a: Operand, b: Operand): string | undefined {
    const { writer } = this;
    if (!a.amount || !b.amount) return undefined;
    if (!a.end || !b.end) return writer.compare(op, this.numberOf(a), this.numberOf(b));
    // Dates that overlap are equal.
    if (op === '<' || op === '>=') return writer.compare(op, a.end(), b.amount());
    if (op === '>' || op === '<=') return writer.compare(op, a.amount(), b.end());
    return writer.all([writer.compare('<=', a.amount(), b.end()), writer.compare('>=', a.end(), b.amount())]);
  }

  private numberIn(text: string): string {
    return this.writer.toNumber(this.writer.extract(text, decimal));
  }

  /** Binds an expression when it is first needed, and again if a fold has dropped it since. */
  private once(write: () => string): () => string {
    let variable: string | undefined;
    return () =>
      variable !== undefined && this.writer.live.includes(variable) ? variable : (variable = this.writer.bind(write()));
  }
}

/** Stands in for a missing amount where an engine would trip over a null. */
export const beyond = 1e300;
