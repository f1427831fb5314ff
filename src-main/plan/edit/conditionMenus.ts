import type { Comparison, Condition, Expression, Pattern, PlanNode, Query } from '../../api/plan.js';
import type { ValueType } from '../../api/schema.js';
import { type Choice, mapMenu, type Menu, type Value, type ValueSlot, withChoices } from './Menu.js';
import type { Outlook, Way } from './Outlook.js';
import { freshName, nodeOf, valuesIn } from './reshape.js';

type Comparisons = Partial<Record<Comparison, string>>;

const inTime: Comparisons = {
  '>': 'after',
  '<': 'before',
  '>=': 'in or after',
  '<=': 'in or before',
  '=': 'in',
  '<>': 'not in',
};
const sameOrNot: Comparisons = { '=': 'is', '<>': 'is not' };
const comparisonsFor: Record<ValueType, Comparisons> = {
  number: { '>': 'more than', '<': 'less than', '>=': 'at least', '<=': 'at most', '=': 'exactly', '<>': 'other than' },
  date: inTime,
  time: { '>': 'after', '<': 'before', '=': 'at' },
  text: { ...sameOrNot, contains: 'contains', 'starts with': 'starts with', 'ends with': 'ends with' },
  boolean: sameOrNot,
  entity: sameOrNot,
};

function entriesOf(type: ValueType): [Comparison, string][] {
  return Object.entries(comparisonsFor[type]) as [Comparison, string][];
}

export function negate(condition: Condition): Condition {
  return condition.kind === 'not' ? condition.condition : { kind: 'not', condition };
}

/** What is tested, and a query that lists its values. */
export interface Tested {
  of: Expression;
  type: ValueType;
  list: Query | null;
}

function valueSlot({ of, type, list }: Tested, op: Comparison): ValueSlot<Condition> {
  const constant = (value: Value): Expression =>
    type === 'date' && typeof value === 'string' ? { kind: 'date', iso: value } : { kind: 'constant', value };
  return {
    type,
    list,
    isBound: /[<>]/.test(op) && op !== '<>',
    outcome: (value) => ({ kind: 'compare', op, left: of, right: constant(value) }),
  };
}

export function valueTests(tested: Tested): Menu<Condition> {
  const known: Condition = { kind: 'known', of: tested.of };
  const isListed = tested.type === 'text' || tested.type === 'boolean';
  const others = entriesOf(tested.type).filter(([op]) => !isListed || (op !== '=' && tested.type === 'text'));
  return withChoices(
    {
      values: isListed ? valueSlot(tested, '=') : undefined,
      choices: others.map(([op, label]) => ({ label, open: () => ({ choices: [], values: valueSlot(tested, op) }) })),
    },
    tested.of.kind === 'property' && { label: 'is known', outcome: known },
    tested.of.kind === 'property' && { label: 'is missing', outcome: negate(known) },
  );
}

function joined(base: Pattern, { nodes, where }: Pattern): Pattern {
  return { nodes: [...base.nodes, ...nodes], where: [...base.where, ...where] };
}

function linkTests(base: Pattern, { link }: Way, outlook: Outlook): Menu<Condition> {
  const node: PlanNode = { name: freshName(base), link };
  const pattern: Pattern = { nodes: [node], where: [] };
  const has = (changes: Partial<PlanNode>, ...where: Condition[]): Condition => ({
    kind: 'has',
    pattern: { nodes: [{ ...node, ...changes }], where },
  });
  const number: Expression = { kind: 'count', pattern };
  const values: ValueSlot<Condition> = {
    type: 'entity',
    list: valuesIn(joined(base, pattern), nodeOf(node.name)),
    outcome: (id) => has({ among: { kind: 'entities', ids: [String(id)] } }),
  };
  const isNamed = !outlook.isEdge(joined(base, pattern), node.name);
  return {
    values: isNamed ? values : undefined,
    choices: [
      ...(isNamed ? [{ label: 'is not', open: () => mapMenu({ choices: [], values }, negate) }] : []),
      { label: 'has any', outcome: has({}) },
      { label: 'has none', outcome: negate(has({})) },
      { label: 'how many', open: () => valueTests({ of: number, type: 'number', list: valuesIn(base, number) }) },
      {
        label: 'one whose',
        open: () =>
          mapMenu({ choices: conditionsOn(joined(base, pattern), node.name, outlook) }, (inner) => has({}, inner)),
      },
    ],
  };
}

/** The ways to test one node of a pattern. */
export function conditionsOn(base: Pattern, node: string, outlook: Outlook): Choice<Condition>[] {
  const probe = (condition: Condition): Query => {
    return {
      kind: 'query',
      nodes: base.nodes,
      where: [...base.where, condition],
      columns: [nodeOf(node)],
      distinct: true,
    };
  };
  const test = (label: string, of: Expression, type: ValueType): Choice<Condition> => ({
    label,
    detail: type === 'boolean' ? 'yes or no' : type,
    probe: probe({ kind: 'known', of }),
    open: () => valueTests({ of, type, list: valuesIn(base, of) }),
  });
  const values = outlook.valuesOf(base, node);
  return [
    ...outlook.waysFrom(base, node).map((way) => ({
      label: way.label,
      detail: way.detail,
      probe: probe({ kind: 'has', pattern: { nodes: [{ name: freshName(base), link: way.link }], where: [] } }),
      open: () => linkTests(base, way, outlook),
    })),
    ...values.map(({ name, relation, valueType, precision }) =>
      test(name, { kind: 'property', node, relation }, precision === 'year' ? 'date' : valueType),
    ),
    ...(values.some(({ role }) => role === 'name')
      ? []
      : [test('name', { kind: 'function', name: 'name', of: nodeOf(node) }, 'text')]),
  ];
}

function changeComparison(condition: Extract<Condition, { kind: 'compare' }>, tested: Tested): Menu<Condition> {
  const { op, right } = condition;
  const current = right.kind === 'constant' ? [right.value] : right.kind === 'date' ? [right.iso] : [];
  const values = tested.type === 'entity' ? undefined : { ...valueSlot(tested, op), current };
  const choices = entriesOf(tested.type).map(([other, label]) => ({
    label,
    section: 'Comparison',
    current: other === op,
    outcome: { ...condition, op: other },
  }));
  return { choices, values };
}

function changeHas(base: Pattern, pattern: Pattern, outlook: Outlook): Menu<Condition> {
  const has = (changes: Partial<Pattern>): Condition => ({ kind: 'has', pattern: { ...pattern, ...changes } });
  const at = pattern.nodes.findLastIndex(({ among }) => among?.kind === 'entities');
  const named = pattern.nodes[at];
  const inner = pattern.where.map((condition, index) => ({
    label: outlook.clauseOf(joined(base, pattern), condition),
    open: () => {
      const around = joined(base, { ...pattern, where: pattern.where.toSpliced(index, 1) });
      return mapMenu(changeCondition(around, condition, outlook), (changed) =>
        has({ where: pattern.where.with(index, changed) }),
      );
    },
  }));
  if (named?.among?.kind !== 'entities') return inner.length === 1 ? inner[0]!.open() : { choices: inner };
  const { ids } = named.among;
  const among = (others: string[]): ValueSlot<Condition> => ({
    type: 'entity',
    current: ids,
    list: valuesIn(
      joined(base, { ...pattern, nodes: pattern.nodes.with(at, { ...named, among: undefined }) }),
      nodeOf(named.name),
    ),
    outcome: (id) =>
      has({
        nodes: pattern.nodes.with(at, {
          ...named,
          among: { kind: 'entities', ids: [...new Set([...others, String(id)])] },
        }),
      }),
  });
  return {
    values: among([]),
    choices: [...inner, { label: 'This or another one', open: () => ({ choices: [], values: among([...ids]) }) }],
  };
}

/** Other values and comparisons for a condition. `listOf` lists the values of what it tests. */
export function changeCondition(
  base: Pattern,
  condition: Condition,
  outlook: Outlook,
  listOf = (of: Expression): Query | null => valuesIn(base, of),
): Menu<Condition> {
  switch (condition.kind) {
    case 'compare':
      return changeComparison(condition, {
        of: condition.left,
        type: outlook.valueTypeOf(condition.left),
        list: listOf(condition.left),
      });
    case 'among': {
      if (condition.among.kind !== 'entities' || condition.of.kind !== 'node') return { choices: [] };
      const outcome = (id: Value): Condition => ({ ...condition, among: { kind: 'entities', ids: [String(id)] } });
      return {
        choices: [],
        values: { type: 'entity', current: condition.among.ids, list: listOf(condition.of), outcome },
      };
    }
    case 'known':
      return valueTests({ of: condition.of, type: outlook.valueTypeOf(condition.of), list: listOf(condition.of) });
    case 'has':
      return changeHas(base, condition.pattern, outlook);
    case 'not':
      return mapMenu(changeCondition(base, condition.condition, outlook, listOf), negate);
    default: {
      const { kind, conditions } = condition;
      const choices = conditions.map((member, index) => ({
        label: outlook.clauseOf(base, member),
        open: () => {
          const menu = mapMenu(changeCondition(base, member, outlook, listOf), (changed) =>
            conditions.with(index, changed),
          );
          const rest = conditions.length > 1 && {
            label: 'Leave this one out',
            outcome: conditions.toSpliced(index, 1),
          };
          return mapMenu(withChoices(menu, rest), (kept): Condition =>
            kept.length === 1 ? kept[0]! : { kind, conditions: kept },
          );
        },
      }));
      return { choices };
    }
  }
}
