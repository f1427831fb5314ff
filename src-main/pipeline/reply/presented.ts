import type { Expression, Plan, PlanNode, Query } from '../../api/plan.js';
import { endRelation, parseEndRelation } from '../../graph/edgeNodes.js';
import { inlineResults } from '../../plan/inlineResults.js';
import { aggregatesIn, isGrouped } from '../../plan/planParts.js';
import { type Hop, isMeasurable } from '../lexicon/Hop.js';
import type { Linked } from '../link/linkQuestion.js';
import type { Reading } from '../score/readings.js';
import { hasWord, type Question } from '../words/Question.js';
import { stemOf } from '../../text/english.js';
import { wordsOfName } from '../lexicon/Name.js';

const mostAdded = 3;

const nodeAt = (node: string): Expression => ({ kind: 'node', node });

function isOneThing({ among }: PlanNode): boolean {
  return among?.kind === 'entities' && among.ids.length === 1;
}

/** A list of bare numbers says nothing of whose they are. An edge's values belong to its two ends. */
function withOwners(query: Query, hop: Hop, { lexicon }: Linked): Query {
  const [first] = query.columns;
  if (first?.kind !== 'property' || query.columns.some(({ kind }) => kind === 'node')) return query;
  const owner = query.nodes.find(({ name }) => name === first.node)!;
  const edge = hop.owner?.type.edgesOf ? hop.owner.type : null;
  const properties = lexicon.schema.properties.filter((property) => property.owner === hop.owner?.type.id);
  const showsName = query.columns.some(
    (column) =>
      column.kind === 'property' &&
      properties.some(({ relation, role, name }) => relation === column.relation && (role || /name|title/.test(name))),
  );
  if (!edge)
    return isOneThing(owner) || showsName || !(isMeasurable(hop) || hop.property!.unique)
      ? query
      : { ...query, columns: [...query.columns, nodeAt(owner.name)] };

  const { nodes, ends } = endsOf(query, owner, edge.edgesOf!);
  return { ...query, nodes, columns: [...query.columns, ...ends] };
}

/** The ends of an edge's node that are not one named thing, and the query's nodes with both ends among them. */
function endsOf(query: Query, edge: PlanNode, relation: string): { nodes: PlanNode[]; ends: Expression[] } {
  const nodes = [...query.nodes];
  const ends = (['from', 'to'] as const).map((end): PlanNode => {
    const toEnd = endRelation(relation, end);
    const known =
      edge.link?.relations[0] === toEnd
        ? nodes.find(({ name }) => name === edge.link!.from)
        : nodes.find(({ link }) => link?.from === edge.name && link.relations[0] === toEnd);
    if (!known)
      nodes.push({ name: `${edge.name}_${end}`, link: { from: edge.name, relations: [toEnd], direction: 'out' } });
    return known ?? nodes.at(-1)!;
  });
  const isGiven = ({ name }: PlanNode): boolean =>
    query.where.some(
      (one) => one.kind === 'compare' && one.op === '=' && one.left.kind === 'property' && one.left.node === name,
    );
  const open = ends.filter((end) => !isOneThing(end)).sort((first, second) => +isGiven(first) - +isGiven(second));
  return { nodes, ends: open.map(({ name }) => nodeAt(name)) };
}

/** "The longest route" is a pair of places, where the plan's answer is only one of them. */
function withBothEnds(query: Query, { focus }: Question): Query {
  const [first, ...others] = query.columns;
  const toEnds = query.nodes.flatMap((node) => {
    const relation = parseEndRelation(node.link?.relations[0] ?? '')?.relation;
    return relation
      ? [
          {
            relation,
            edge: node.link!.direction === 'in' ? node : query.nodes.find(({ name }) => name === node.link!.from)!,
          },
        ]
      : [];
  });
  const asked = toEnds.find(
    ({ relation }) => focus && stemOf(wordsOfName(relation).at(-1) ?? '') === stemOf(focus.text),
  );
  if (!asked || first?.kind !== 'node') return query;
  const { nodes, ends } = endsOf(query, asked.edge, asked.relation);
  return ends.some((end) => end.kind === 'node' && end.node === first.node)
    ? { ...query, nodes, columns: [...ends, ...others] }
    : query;
}

/** "Countries with their capitals" asks for both. */
function withPossessor(query: Query, { draft, answer }: Reading, { words }: Question): Query {
  const from = draft.parts.find(({ place }) => place === answer)?.proposal.anchor?.from ?? 0;
  const isAdded = /^(with|and)$/.test(words[from - 2]?.text ?? '') && words[from - 1]!.text === 'their';
  const [first, ...others] = query.columns;
  const owner = query.nodes.find(
    ({ link }) =>
      first!.kind === 'node' && link?.from === first!.node && link.relations[0] === answer.hop.property?.relation,
  );
  return isAdded && owner && others.length === 0 ? { ...query, columns: [nodeAt(owner.name), first!] } : query;
}

/** The thing that two relations were asked to share. */
function sharedThings({ where }: Query): Expression[] {
  return where
    .flatMap((one) =>
      one.kind === 'compare' && one.op === '=' && one.left.kind === 'node' && one.right.kind === 'node'
        ? [one.right]
        : [],
    )
    .slice(0, 1);
}

/** A follow-up keeps the columns of the answer that it narrows or adds to. */
function earlierColumns(query: Query, { draft }: Reading, adds: boolean): Expression[] {
  const { thing } = draft.places[0]!;
  const node = thing?.shown && query.nodes.find(({ among }) => among === thing.is);
  if (!node || (isOneThing(node) && !adds && query.columns[0]!.kind !== 'node')) return [];
  const isKey = (expression: Expression): boolean => expression.kind === 'node' && expression.node === node.name;
  if (isGrouped(query) && !query.groupBy?.some(isKey)) return [];
  return thing.shown!.map((relation) => ({ kind: 'property', node: node.name, relation }));
}

/** Totals by group are read with the group first and the largest on top. */
function asBreakdown(query: Query): Query {
  const totals = query.columns.filter((column) => aggregatesIn(column).length > 0);
  if (!query.groupBy?.length || totals.length === 0 || totals.length === query.columns.length) return query;
  const columns = [...query.columns.filter((column) => !totals.includes(column)), ...totals];
  return { ...query, columns, order: query.order ?? [{ by: totals[0]!, descending: true }] };
}

/** A reading's plan as it is shown and run, with the columns that a person needs to make sense of its rows. */
export function presented(reading: Reading, linked: Linked): Plan {
  const { answer } = reading;
  if (reading.plan.kind !== 'query') return reading.plan;
  const plan = isGrouped(reading.plan)
    ? reading.plan
    : withPossessor(withBothEnds(reading.plan, linked.question), reading, linked.question);
  const wantsValues = hasWord(linked.question, /^(different|distinct|unique)$/);
  const keepsRows = !isGrouped(plan) && !wantsValues && (plan.limit === undefined || !!plan.order);
  const query = keepsRows ? withOwners(plan, answer.hop, linked) : plan;
  const added = [
    ...(wantsValues ? [] : earlierColumns(query, reading, hasWord(linked.question, /^(also|too|well)$/))),
    ...query.columns.slice(plan.columns.length),
    ...(isGrouped(plan) ? [] : sharedThings(plan)),
  ];
  const columns = new Map([...plan.columns, ...added].map((column) => [JSON.stringify(column), column]));
  const asked = plan.columns.length - (plan.order?.length ?? 0);
  return inlineResults(
    asBreakdown({
      ...query,
      columns: [...columns.values()].slice(0, Math.max(plan.columns.length, asked + mostAdded)),
    }),
  );
}
