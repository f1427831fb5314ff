import type { Comparison, Condition, Expression, Pattern } from '../../api/plan.js';
import { reverseStep, targetsOf } from '../../graph/Graph.js';
import { freeNodes, walkExpression, walkPattern } from '../walkPlan.js';
import { dataAmong } from './conditions.js';
import { compileExpression, forEachValue } from './expressions.js';
import type { Members } from './GraphIndex.js';
import { type NodeList, toNodeList } from './nodeLists.js';
import type { Scope, ValueSlot } from './Scope.js';
import { type Datum, DatumType, nothing } from './Values.js';

/** Gives every thing that a condition may hold for, and perhaps others, without trying them all. */
export interface Seed {
  lists(): NodeList[];
  /** It depends on nodes that were bound earlier, so it differs from row to row. */
  joins: boolean;
  /** Finding it takes a search, or a look at each value of a property. */
  costly: boolean;
}

export interface SeedTarget {
  name: string;
  members: Members | null;
  scope: Scope;
  isBound(name: string): boolean;
}

const mirrored: Partial<Record<Comparison, Comparison>> = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export function seedOf(condition: Condition, target: SeedTarget): Seed | null {
  switch (condition.kind) {
    case 'compare': {
      const { op, left, right } = condition;
      const mirror = mirrored[op];
      if (op === '<>') return null;
      return comparisonSeed(left, op, right, target) ?? (mirror ? comparisonSeed(right, mirror, left, target) : null);
    }
    case 'among': {
      const find = finderOf(condition.of, '=', target);
      const lists = (): NodeList[] => dataAmong(condition.among, target.scope.run).flatMap((datum) => find!(datum));
      return find && { lists, joins: false, costly: false };
    }
    case 'has':
      return patternSeed(condition.pattern, target);
    case 'and':
      return condition.conditions.reduce<Seed | null>((seed, part) => seed ?? seedOf(part, target), null);
    case 'or': {
      const seeds = condition.conditions.map((part) => seedOf(part, target));
      if (!seeds.every((seed) => seed !== null)) return null;
      return {
        lists: () => seeds.flatMap((seed) => seed.lists()),
        joins: seeds.some((seed) => seed.joins),
        costly: seeds.some((seed) => seed.costly),
      };
    }
    default:
      return null;
  }
}

function comparisonSeed(own: Expression, op: Comparison, other: Expression, target: SeedTarget): Seed | null {
  const find = finderOf(own, op, target);
  if (!find) return null;
  const used = [...freeNodes((visitor) => walkExpression(other, visitor))];
  if (!used.every(target.isBound) || (used.length > 0 && op !== '=')) return null;
  const open: ValueSlot[] = [];
  const read = compileExpression(other, target.scope, open);
  let found: NodeList[][] = [];
  const collect = forEachValue(target.scope.run, open, () => {
    found.push(find(read()));
    return false;
  });
  const lists = (): NodeList[] => {
    found = [];
    collect();
    return found.flat();
  };
  return { lists, joins: used.length > 0, costly: op !== '=' };
}

/** Gives the things for which `own op datum` may hold, where `own` is the target or one of its properties. */
function finderOf(own: Expression, op: Comparison, target: SeedTarget): ((datum: Datum) => NodeList[]) | null {
  const { graph, index, values, schema } = target.scope.run;
  const { members } = target;
  const isThing = (datum: Datum): datum is number => datum !== nothing && values.typeOf(datum) === DatumType.thing;
  const named = own.kind === 'function' && own.name === 'name' ? own.of : own;
  if (named.kind === 'node' && named.node === target.name) {
    return (datum) => {
      if (op === '=' && named === own && isThing(datum)) return [Uint32Array.of(datum)];
      const other = isThing(datum) ? values.nameOf(datum) : datum;
      return [toNodeList(Uint32Array.from((members?.names() ?? index.names()).matching(op, other)))];
    };
  }
  if (own.kind !== 'property' || own.node !== target.name) return null;
  const step = index.step(own.relation, false);
  if (step < 0) return () => [];
  const uses = schema.properties.filter(({ relation }) => relation === own.relation);
  const leadsToThings = uses.length > 0 && uses.every(({ valueType }) => valueType === 'entity');
  return (datum) => {
    // A thing equals only itself and its name as text, so a property whose values are all things needs no index.
    if (op === '=' && isThing(datum) && leadsToThings) return [targetsOf(graph, datum, reverseStep(step))];
    const matches = index.valuesOf(step).matching(op, datum);
    return matches.map((value) => targetsOf(graph, value, reverseStep(step)));
  };
}

/** A pattern that hangs on the target alone, and has something to start from, can be searched from its far end. */
function patternSeed(pattern: Pattern, { name, scope }: SeedTarget): Seed | null {
  const used = freeNodes((visitor) => walkPattern(pattern, visitor));
  const isLinked = pattern.nodes.some(({ link }) => link?.from === name && !link.optional);
  const hasStart = pattern.where.length > 0 || pattern.nodes.some((node) => node.among);
  if (used.size !== 1 || !isLinked || !hasStart) return null;
  const lists = (): NodeList[] => {
    const found = scope.run.firstColumn({
      kind: 'query',
      nodes: [{ name }, ...pattern.nodes],
      where: pattern.where,
      columns: [{ kind: 'node', node: name }],
      distinct: true,
    });
    return [toNodeList(Uint32Array.from(found as number[]))];
  };
  return { lists, joins: false, costly: true };
}
