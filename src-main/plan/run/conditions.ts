import type { Among, Condition } from '../../api/plan.js';
import { compileExpression, forEachValue } from './expressions.js';
import { includes, type NodeList, toNodeList } from './nodeLists.js';
import { type Run, Scope, type ValueSlot } from './Scope.js';
import { type Datum, DatumType, nothing } from './Values.js';

export type Test = () => boolean;

const noNames: ReadonlySet<string> = new Set();

/** After a test has passed, the slots that it added to `open` hold the values that made it pass. */
export function compileCondition(condition: Condition, scope: Scope, open: ValueSlot[] = []): Test {
  const { run } = scope;
  switch (condition.kind) {
    case 'compare': {
      const { op, matchCase } = condition;
      const { values } = run;
      const left = compileExpression(condition.left, scope, open);
      const right = compileExpression(condition.right, scope, open);
      return forEachValue(run, open, () => values.holds(op, left(), right(), matchCase));
    }
    case 'among': {
      const read = compileExpression(condition.of, scope, open);
      let has: ((datum: Datum) => boolean) | undefined;
      return forEachValue(run, open, () => (has ??= membership(condition.among, run))(read()));
    }
    case 'known': {
      const read = compileExpression(condition.of, scope, open);
      return forEachValue(run, open, () => read() !== nothing);
    }
    case 'has': {
      const search = run.search(condition.pattern, new Scope(run, scope), noNames);
      const stop = (): boolean => true;
      return () => search(stop);
    }
    case 'not': {
      const test = compileCondition(condition.condition, scope);
      return () => !test();
    }
    case 'and':
      return allOf(condition.conditions.map((part) => compileCondition(part, scope)));
    case 'or': {
      const tests = condition.conditions.map((part) => compileCondition(part, scope));
      return () => tests.some((test) => test());
    }
  }
}

const always: Test = () => true;

export function allOf(tests: readonly Test[]): Test {
  return tests.length === 0 ? always : tests.reduce((first, second) => () => first() && second());
}

export function dataAmong(among: Among, run: Run): Datum[] {
  const data = among.kind === 'entities' ? among.ids.map(run.index.find) : run.firstColumn(among.query);
  return data.filter((datum) => datum !== nothing);
}

export function nodesAmong(among: Among, run: Run): NodeList {
  return toNodeList(Uint32Array.from(dataAmong(among, run).filter((datum) => typeof datum === 'number')));
}

/** Whether a datum equals one of the members. */
function membership(among: Among, run: Run): (datum: Datum) => boolean {
  const { values } = run;
  const members = dataAmong(among, run);
  if (members.length <= 8) return (datum) => members.some((member) => values.holds('=', datum, member));

  const isThing = (datum: Datum): boolean => values.typeOf(datum) === DatumType.thing;
  const things = toNodeList(Uint32Array.from(members.filter(isThing) as number[]));
  // Data that are equal share their text, their amount or, if one is a date, their year.
  const keysOf = (datum: Datum): (string | number)[] => {
    const amount = values.numberOf(datum);
    if (Number.isNaN(amount)) return [values.foldedOf(datum)];
    const keys = [values.foldedOf(datum), amount];
    return values.typeOf(datum) === DatumType.boolean ? [...keys, String(amount === 1)] : keys;
  };
  let buckets: Map<string | number, Datum[]> | undefined;
  const fill = (): Map<string | number, Datum[]> => {
    const filled = new Map<string | number, Datum[]>();
    for (const member of new Set(members)) {
      for (const key of keysOf(member)) if (!filled.get(key)?.push(member)) filled.set(key, [member]);
    }
    return filled;
  };
  const allThings = members.every(isThing);
  return (datum) => {
    if (datum === nothing) return false;
    if (allThings && isThing(datum)) return includes(things, datum as number);
    buckets ??= fill();
    return keysOf(datum).some((key) => buckets!.get(key)?.some((member) => values.holds('=', datum, member)));
  };
}
