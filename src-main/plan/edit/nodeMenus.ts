import type { Link, PlanNode, Query } from '../../api/plan.js';
import { parseEndRelation } from '../../graph/edgeNodes.js';
import { samePart } from '../walkPlan.js';
import { type Choice, type Menu, removal, type ValueSlot, withChoices } from './Menu.js';
import type { Outlook } from './Outlook.js';
import {
  addStep,
  asStart,
  isSummary,
  listOf,
  nodeOf,
  prune,
  regroup,
  removeBranches,
  removeNode,
  subjectOf,
  turnTo,
  valuesIn,
} from './reshape.js';
import { rootAtNamed, rootAtTested } from './rootAtAnchor.js';

/** Lists choices for each node in turn, the subject first, under the node's name where there are several. */
export function forEachNode<Outcome>(
  query: Query,
  outlook: Outlook,
  choicesFor: (node: PlanNode) => Choice<Outcome>[],
  subject = subjectOf(query),
): Choice<Outcome>[] {
  const open = query.nodes.filter(({ name, among }) => name === subject || among?.kind !== 'entities');
  return open
    .toSorted((a, b) => Number(b.name === subject) - Number(a.name === subject))
    .flatMap((node) =>
      choicesFor(node).map((choice) =>
        open.length > 1 ? { ...choice, section: outlook.nounOf(query, node) } : choice,
      ),
    );
}

export function startMenu({ schema }: Outlook): Menu<Query> {
  const types = schema.types.toSorted(
    (a, b) => Number(Boolean(a.edgesOf)) - Number(Boolean(b.edgesOf)) || b.count - a.count,
  );
  return {
    choices: types.map(({ id, name }) => ({
      label: name,
      section: 'Every',
      outcome: listOf({ name: 'n0', type: id }),
    })),
    values: {
      type: 'entity',
      section: 'Just one',
      list: null,
      outcome: (id) => listOf({ name: 'n0', among: { kind: 'entities', ids: [String(id)] } }),
    },
  };
}

export function stepMenu(whole: Query, outlook: Outlook): Menu<Query> {
  const { query, subject } = asStart(whole);
  const stepsFrom = ({ name }: PlanNode): Choice<Query>[] =>
    outlook.waysFrom(query, name).map(({ label, detail, link }) => ({ label, detail, outcome: addStep(query, link) }));
  return { choices: forEachNode(query, outlook, stepsFrom, subject) };
}

/** A node that is now of another kind loses the conditions, columns and steps that this kind cannot have. */
function replaceNode(query: Query, index: number, node: PlanNode, outlook: Outlook): Query {
  const changed = { ...query, nodes: query.nodes.with(index, node) };
  const values = outlook.valuesOf(changed, node.name).map(({ relation }) => relation);
  const ways = outlook.waysFrom(changed, node.name).flatMap(({ link }) => link.relations);
  const isLost = ({ link }: PlanNode): boolean =>
    link?.from === node.name && !link.relations.some((relation) => ways.includes(relation));
  const kept = removeBranches(changed, isLost);
  const where = kept.where.filter((condition) => {
    const tested = condition.kind === 'not' ? condition.condition : condition;
    return tested.kind !== 'has' || !tested.pattern.nodes.some(isLost);
  });
  return prune(
    { ...kept, where },
    node.name,
    (used) => used.kind === 'property' && used.node === node.name && !values.includes(used.relation),
  );
}

function linkChoices(query: Query, index: number, link: Link, outlook: Outlook): Choice<Query>[] {
  const node = query.nodes[index]!;
  // An edge's two ends are no alternatives to each other.
  if (link.direction === 'out' && parseEndRelation(link.relations[0]!)) return [];
  const isSame = (other: Link): boolean =>
    samePart(other.relations, link.relations) && [other.direction, 'either'].includes(link.direction);
  const others = outlook.waysFrom(query, link.from).map(({ label, detail, link: other }) => ({
    label,
    detail,
    section: 'Step',
    current: isSame(other),
    outcome: replaceNode(
      query,
      index,
      {
        ...node,
        type: outlook.typesAlong(other).find((type) => type === node.type),
        link: { ...other, optional: link.optional },
      },
      outlook,
    ),
  }));
  const reached = outlook.typesAlong(link);
  if (!link.repeat && !outlook.typesOf(query, link.from).some((type) => reached.includes(type))) return others;
  const repeated = { ...node, link: { ...link, repeat: link.repeat ? undefined : ('some' as const) } };
  return [
    ...others,
    {
      label: link.repeat ? 'One step only' : 'Repeat the step',
      outcome: { ...query, nodes: query.nodes.with(index, repeated) },
    },
  ];
}

function typeChoices(query: Query, index: number, outlook: Outlook): Choice<Query>[] {
  const node = query.nodes[index]!;
  const types = node.link
    ? outlook.typesAlong(node.link)
    : outlook.schema.types.filter(({ edgesOf }) => !edgesOf).map(({ id }) => id);
  if (types.length < 2) return [];
  return types.map((type) => ({
    label: outlook.typeName(type),
    section: 'Kind',
    current: type === node.type,
    outcome: replaceNode(query, index, { ...node, type }, outlook),
  }));
}

/** `holder` has the link that the node's part of the sentence says, if it says one. */
function stepsAndKinds(query: Query, node: PlanNode, holder: PlanNode, outlook: Outlook): Choice<Query>[] {
  const turned =
    (holder.among && !holder.link ? null : rootAtNamed(query, holder.name)) ??
    (holder.link || holder.among ? null : rootAtTested(query, (name) => outlook.typesOf(query, name)[0]));
  const at = (within: Query, name: string): number => within.nodes.findIndex((other) => other.name === name);
  // Once a link is turned, its other end holds it.
  const [whole, stepped] = turned
    ? [turned, at(turned, holder.link?.from ?? holder.name)]
    : [query, at(query, holder.name)];
  const { link } = whole.nodes[stepped]!;
  const kinded = node.link ? query : whole;
  const choices = [
    ...(link ? linkChoices(whole, stepped, link, outlook) : []),
    ...(node.among?.kind === 'entities' ? [] : typeChoices(kinded, at(kinded, node.name), outlook)),
  ];
  return choices.map((choice) => (choice.current ? { ...choice, outcome: query } : choice));
}

export function changeNode(query: Query, index: number, outlook: Outlook, linked: number): Menu<Query> {
  const node = query.nodes[index]!;
  const typeOf = (name: string): string | undefined => outlook.typesOf(query, name)[0];
  const withNode = (changes: Partial<PlanNode>): Query => ({
    ...query,
    nodes: query.nodes.with(index, { ...node, ...changes }),
  });
  const ids = node.among?.kind === 'entities' ? node.among.ids : null;
  const anyOne = withNode({ among: undefined, type: node.type ?? (node.link ? undefined : typeOf(node.name)) });
  const among = (others: readonly string[]): ValueSlot<Query> => ({
    type: 'entity',
    current: ids ?? [],
    list: valuesIn(anyOne, nodeOf(node.name)),
    outcome: (id) =>
      withNode({ type: undefined, among: { kind: 'entities', ids: [...new Set([...others, String(id)])] } }),
  });

  const subject = subjectOf(query);
  const shown = query.columns.some(isSummary)
    ? turnTo(query, subject, node.name)
    : { ...query, columns: [nodeOf(node.name)] };
  const rest = removeNode(query, node.name, typeOf);
  const choices = stepsAndKinds(query, node, query.nodes[linked] ?? node, outlook);
  return withChoices(
    { choices, values: ids ? among([]) : undefined },
    !outlook.isEdge(query, node.name) && {
      label: ids ? 'This or another one' : 'Just one',
      open: () => ({ choices: [], values: among(ids ?? []) }),
    },
    node.among !== undefined && { label: `Any ${outlook.nounOf(anyOne, anyOne.nodes[index]!)}`, outcome: anyOne },
    !ids && node.name !== subject && { label: 'Show these', outcome: regroup(shown) },
    rest !== null && removal(rest),
  );
}
