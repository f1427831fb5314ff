import { FragError } from '../../api/FragError.js';
import type { Expression } from '../../api/plan.js';
import { firstEdge } from '../../graph/Graph.js';
import { type Run, Scope, type ValueSlot } from './Scope.js';
import { constantDatum, dateDatum, type Datum, nothing, numberDatum } from './Values.js';

export type Reader = () => Datum;

/** The properties that it reads are added to `open`. The caller gives them their values with `forEachValue`. */
export function compileExpression(expression: Expression, scope: Scope, open: ValueSlot[]): Reader {
  const { run } = scope;
  const { slots, values } = run;
  switch (expression.kind) {
    case 'node': {
      const slot = scope.slotOf(expression.node);
      return () => slots[slot]!;
    }
    case 'property': {
      const owner = scope.slotOf(expression.node);
      const step = run.index.step(expression.relation, false);
      const same = (other: ValueSlot): boolean => other.owner === owner && other.step === step;
      let known = scope.fixed.find(same) ?? open.find(same);
      if (!known) open.push((known = { slot: scope.newSlot(), owner, step }));
      const { slot } = known;
      return () => slots[slot]!;
    }
    case 'constant':
    case 'date': {
      const datum = expression.kind === 'date' ? dateDatum(expression.iso) : constantDatum(expression.value);
      return () => datum;
    }
    case 'aggregate':
      if (scope.aggregate) return scope.aggregate(expression);
      throw new FragError('invalid-input', `A ${expression.op} belongs in the columns, the order or "having".`);
    case 'arithmetic': {
      const left = compileExpression(expression.left, scope, open);
      const right = compileExpression(expression.right, scope, open);
      const apply = operators[expression.op];
      return () => numberDatum(apply(values.numberOf(left()), values.numberOf(right())));
    }
    case 'function': {
      const { name, of } = expression;
      if (name === 'size') return compileSize(of, scope, open);
      const read = compileExpression(of, scope, open);
      const apply = functions[name];
      return () => {
        const datum = read();
        return datum === nothing ? nothing : apply(datum, run);
      };
    }
    case 'count': {
      const { pattern } = expression;
      const last = pattern.nodes.at(-1)!.name;
      const inner = new Scope(run, scope);
      const search = run.search(pattern, inner, new Set([last]));
      const slot = inner.slotOf(last);
      return () => {
        let count = 0;
        search(() => {
          if (slots[slot] !== nothing) count++;
          return false;
        });
        return numberDatum(count);
      };
    }
    case 'result': {
      let first: Datum | undefined;
      return () => (first ??= run.firstColumn(expression.query)[0] ?? nothing);
    }
  }
}

const operators = {
  '+': (a: number, b: number) => a + b,
  '-': (a: number, b: number) => a - b,
  '*': (a: number, b: number) => a * b,
  '/': (a: number, b: number) => a / b,
};

const functions: Record<'name' | 'year' | 'month' | 'length', (datum: Datum, run: Run) => Datum> = {
  name: (datum, { values }) => values.nameOf(datum),
  year: (datum, { values }) => numberDatum(values.numberOf(datum)),
  month(datum, { values }) {
    const start = values.amountOf(datum);
    // The small term keeps the first instant of a month from rounding into the one before.
    return values.endOf(datum) - start < 0.5
      ? numberDatum(Math.floor((start - Math.floor(start)) * 12 + 1e-9) + 1)
      : nothing;
  },
  length: (datum, { values }) => numberDatum([...values.textOf(datum)].length),
};

function compileSize(of: Expression, scope: Scope, open: ValueSlot[]): Reader {
  const { graph, slots, index } = scope.run;
  if (of.kind === 'aggregate' && of.op === 'list') return compileExpression({ ...of, op: 'count' }, scope, open);
  if (of.kind !== 'property') {
    const read = compileExpression(of, scope, open);
    return () => numberDatum(read() === nothing ? 0 : 1);
  }
  const owner = scope.slotOf(of.node);
  const step = index.step(of.relation, false);
  return () => {
    const node = slots[owner]!;
    return numberDatum(node === nothing ? 0 : firstEdge(graph, node, step + 1) - firstEdge(graph, node, step));
  };
}

/** Calls `visit` for each way to give the slots values, until it returns true. A property with none has `nothing`. */
export function forEachValue(run: Run, open: readonly ValueSlot[], visit: () => boolean): () => boolean {
  const { graph, slots, budget } = run;
  const { offsets, steps, targets } = graph;
  return open.reduceRight(
    (next, { slot, owner, step }) =>
      (): boolean => {
        const node = slots[owner]!;
        if (node !== nothing) {
          const end = offsets[node + 1]!;
          const first = firstEdge(graph, node, step);
          let edge = first;
          for (; edge < end && steps[edge] === step; edge++) {
            if (edge > first) budget.spend(1);
            slots[slot] = targets[edge]!;
            if (next()) return true;
          }
          if (edge > first) return false;
        }
        slots[slot] = nothing;
        return next();
      },
    visit,
  );
}
