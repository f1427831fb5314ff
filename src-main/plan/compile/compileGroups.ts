import type { Expression, Query } from '../../api/plan.js';
import { aggregatesIn, outputsOf } from '../planParts.js';
import { samePart, walkExpression } from '../walkPlan.js';
import { beyond, isTextual, type Operand } from './Operands.js';
import { separator, type Total } from './QueryWriter.js';
import type { Fixed, RowCompiler, Scope } from './RowCompiler.js';

type Aggregate = Extract<Expression, { kind: 'aggregate' }>;

/** The totals that a fold must take, and the operand that they then give. */
interface Folded {
  totals: Total[];
  read(variables: string[]): Operand;
}

/** Folds the rows into groups, and gives the scope of the clauses that follow. */
export function compileGroups(query: Query, rows: RowCompiler, scope: Scope): Scope {
  const keys = query.groupBy ?? [];
  const keyOperands = keys.map((key) => rows.operand(key, scope));
  const aggregates = outputsOf(query)
    .flatMap(aggregatesIn)
    .flatMap((aggregate): Aggregate[] =>
      aggregate.op === 'list' ? [aggregate, { ...aggregate, op: 'count' }] : [aggregate],
    )
    .filter((aggregate, index, all) => all.findIndex((other) => samePart(other, aggregate)) === index);

  // Each property that one aggregate reads repeats the rows for the others, which therefore heed only its first value.
  const firsts: { expression: Expression; isFirst: string }[] = [];
  for (const expression of aggregates.flatMap(propertiesOf)) {
    if (scope.fixed.some((fixed) => samePart(fixed.expression, expression))) continue;
    const disturbs = aggregates.some(
      (other) => countsRepeats(other) && !propertiesOf(other).some((own) => samePart(own, expression)),
    );
    if (disturbs && !rows.isSingle(expression, scope))
      firsts.push({ expression, isFirst: joinWithFirst(expression, rows, scope) });
    else rows.operand(expression, scope);
  }
  const folded = aggregates.map((aggregate) => {
    const others = firsts.filter(({ expression }) => !propertiesOf(aggregate).some((own) => samePart(own, expression)));
    const heeded = countsRepeats(aggregate) ? others.map(({ isFirst }) => isFirst) : [];
    return foldAggregate(aggregate, aggregate.of && rows.operand(aggregate.of, scope), heeded, rows);
  });

  const groups = foldBy(
    keyOperands,
    folded.flatMap(({ totals }) => totals),
    rows,
  );
  const operands = [...groups.keys, ...readEach(folded, groups.totals)];
  const fixed = [...keys, ...aggregates].map((expression, index): Fixed => ({ expression, operand: operands[index]! }));
  return { nodes: scope.nodes, fixed };
}

/** Leaves one row for each different set of keys. Gives the keys as they are afterwards, and the totals' variables. */
export function foldBy(
  keys: Operand[],
  totals: Total[],
  { writer, operands }: RowCompiler,
): { keys: Operand[]; totals: string[] } {
  const identities = keys.map((key) => operands.identityOf(key));
  const samples = keys.map((key, index): Folded => {
    if (key.kind === 'thing' || key.cell) return { totals: [], read: () => key };
    const [amount] = identities[index]!;
    const text: Total = { op: 'min', of: writer.when(key.known, key.text(), writer.text('')) };
    const known: Total = { op: 'max', of: writer.when(key.known, writer.number(1), writer.number(0)) };
    const end: Total = { op: 'min', of: writer.coalesce(key.end?.() ?? writer.number(0), writer.number(0)) };
    return {
      totals: [text, known, end, ...(key.reference ? [{ op: 'min', of: key.reference } as const] : [])],
      read: ([least, isKnown, last, reference]) => ({
        ...(key.kind === 'text'
          ? operands.ofText(least!)
          : operands.ofAmount(
              writer.when(writer.compare('<', amount!, writer.number(beyond)), amount!),
              key.kind,
              last,
            )),
        text: () => least!,
        known: writer.compare('>', isKnown!, writer.number(0)),
        isList: key.isList,
        reference,
      }),
    };
  });
  const groups = identities.flat();
  if (groups.length === 0 && keys.length > 0) groups.push(writer.bind(writer.number(0)));
  const variables = writer.fold(groups, [...totals, ...samples.flatMap((sample) => sample.totals)]);
  return { keys: readEach(samples, variables.slice(totals.length)), totals: variables.slice(0, totals.length) };
}

function readEach(folded: Folded[], variables: string[]): Operand[] {
  const rest = [...variables];
  return folded.map(({ totals, read }) => read(rest.splice(0, totals.length)));
}

function countsRepeats({ op, of, distinct }: Aggregate): boolean {
  return op !== 'least' && op !== 'greatest' && !(distinct && of);
}

function propertiesOf({ of }: Aggregate): Expression[] {
  const properties: Expression[] = [];
  const expression = (part: Expression): boolean => {
    if (part.kind === 'property') properties.push(part);
    return part.kind === 'arithmetic' || (part.kind === 'function' && part.name !== 'size');
  };
  if (of) walkExpression(of, { expression });
  return properties;
}

function joinWithFirst(property: Expression, rows: RowCompiler, scope: Scope): string {
  const { writer } = rows;
  const kept = [...writer.live];
  const [first] = writer.fold(kept, [
    { op: 'min', of: writer.key(rows.operand(property, { nodes: scope.nodes, fixed: [] }).node!) },
  ]);
  return writer.compare('=', writer.key(rows.operand(property, scope).node!), first!);
}

function foldAggregate(
  { op, distinct }: Aggregate,
  of: Operand | undefined,
  heeded: string[],
  rows: RowCompiler,
): Folded {
  const { writer, operands } = rows;
  const [zero, one] = [writer.number(0), writer.number(1)];
  const counts = writer.all([...heeded, of?.known ?? 'true']);
  const tally = (test: string): Total => ({ op: 'sum', of: writer.when(test, one, zero) });
  const ifAny = (count: string, value: string): string =>
    writer.when(operands.holds(writer.compare('>', count, zero)), value);
  if (!of || op === 'count') {
    if (!of || !distinct)
      return { totals: [tally(counts)], read: ([count]) => operands.ofAmount(writer.coalesce(count!, zero)) };
    const [identity, text] = of.kind === 'thing' ? [of.reference] : operands.identityOf(of);
    const isText = text && writer.not(writer.compare('=', text, writer.text('')));
    const parts = isText
      ? [writer.when(writer.all([counts, writer.not(isText)]), identity!), writer.when(isText, text)]
      : [writer.when(counts, identity ?? one)];
    return {
      totals: parts.map((part) => ({ op: 'count', of: part, distinct })),
      read: (each) => operands.ofAmount(each.length > 1 ? `(${each.join(' + ')})` : each[0]!),
    };
  }
  if (op === 'list') {
    const member = writer.concat(
      of.node && of.kind === 'thing' ? writer.key(of.node) : writer.text(''),
      writer.text(memberMark),
      of.text(),
    );
    return {
      totals: [{ op: 'join', of: writer.when(counts, member, writer.text('')), distinct }],
      read: ([list]) => ({ ...operands.ofText(writer.coalesce(list!, writer.text(''))), isList: true }),
    };
  }
  const extreme = op === 'least' ? 'min' : 'max';
  if (op !== 'sum' && op !== 'average' && isTextual(of)) {
    const marked = writer.concat(operands.folded(of), writer.text(separator), of.text());
    return {
      totals: [{ op: extreme, of: writer.when(counts, marked, writer.text(op === 'least' ? lastText : '')) }],
      read: ([best]) =>
        operands.ofText(writer.extract(writer.coalesce(best!, writer.text('')), String.raw`^[\s\S]*\t\t\n([\s\S]*)`)),
    };
  }
  const isTotal = op === 'sum' || op === 'average';
  const amount = writer.bind(writer.when(counts, isTotal ? operands.numberOf(of) : of.amount!()));
  if (isTotal) {
    const size: Total = distinct ? { op: 'count', of: amount, distinct } : tally(writer.isSet(amount));
    return {
      totals: [{ op: 'sum', of: writer.coalesce(amount, zero), distinct }, size],
      read: ([sum, count]) => operands.ofAmount(ifAny(count!, op === 'sum' ? sum! : `(${sum} / ${count})`)),
    };
  }
  const best = (of: string): Total => ({
    op: extreme,
    of: writer.coalesce(of, writer.number(op === 'least' ? beyond : -beyond)),
  });
  return {
    totals: [tally(writer.isSet(amount)), best(amount), best(of.end?.() ?? amount)],
    read: ([count, start, end]) => operands.ofAmount(ifAny(count!, start!), of.kind, end),
  };
}

/** Before each member of a list, after what tells namesakes apart. */
export const memberMark = '\t\n\t';
/** Sorts after any text that people write. */
export const lastText = '\uFFFD';
