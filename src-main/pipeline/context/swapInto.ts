import type { Among, Condition, Plan } from '../../api/plan.js';
import { firstEdge, stepOf } from '../../graph/Graph.js';
import { shareKind } from '../lexicon/Hop.js';
import type { Linked } from '../link/linkQuestion.js';
import { kindsOfNodes, type Thing } from '../link/Thing.js';
import { isLowEnd } from '../words/adjectives.js';
import { claimsOf, hasWord } from '../words/Question.js';
import type { Quantity } from '../words/quantities.js';
import { overlaps } from '../words/Span.js';

type Piece = Among | Condition | Plan;

/** A copy of a plan in which `change` may replace any piece, innermost first. */
export function withChanges(plan: Plan, change: (piece: Piece) => Piece): Plan {
  return JSON.parse(JSON.stringify(plan), (_, value: unknown) =>
    typeof value === 'object' && value !== null && 'kind' in value ? change(value as Piece) : value,
  ) as Plan;
}

function withThing(piece: Piece, { is, kinds, nodes }: Thing, { graph, lexicon }: Linked): Piece | null {
  const isAlike = (ids: readonly string[]): boolean => {
    const old = kindsOfNodes(
      ids.map((id) => graph.find(id)).filter((node) => node >= 0),
      graph,
      lexicon,
    );
    return shareKind(old.slice(0, 2), kinds.slice(0, 2)) || old.length + kinds.length === 0;
  };
  if (is.kind === 'entities') {
    if (piece.kind === 'describe') return { ...piece, entity: is.ids[0]! };
    return piece.kind === 'entities' && isAlike(piece.ids) ? is : null;
  }
  if (
    is.kind !== 'value' ||
    piece.kind !== 'compare' ||
    piece.left.kind !== 'property' ||
    piece.right.kind !== 'constant'
  )
    return null;
  const { relation } = piece.left;
  const back = stepOf(
    graph.relations.findIndex(({ id }) => id === relation),
    true,
  );
  const isOfProperty = nodes.some((node) => firstEdge(graph, node, back) < firstEdge(graph, node, back + 1));
  return isOfProperty ? { ...piece, right: { kind: 'constant', value: is.value } } : null;
}

function withQuantity(piece: Piece, { value, op, upTo, timely }: Quantity): Piece | null {
  if (
    piece.kind !== 'compare' ||
    upTo !== undefined ||
    piece.right.kind !== 'constant' ||
    typeof piece.right.value !== 'number' ||
    typeof value !== 'number'
  )
    return null;
  const wasYear = piece.right.value >= 1000 && piece.right.value <= 2100;
  return wasYear === timely ? { ...piece, op: op === '=' ? piece.op : op, right: { kind: 'constant', value } } : null;
}

/** Replaces one piece, or each that equals it. Null if none fits, or if several different ones do. */
function swapOne(plan: Plan, swap: (piece: Piece) => Piece | null): Plan | null {
  const replaced = new Set<string>();
  const swapped = withChanges(plan, (piece) => {
    const other = swap(piece);
    if (other) replaced.add(JSON.stringify(piece));
    return other ?? piece;
  });
  return replaced.size === 1 ? swapped : null;
}

const filler = /^(instead|same|now|ok|okay|question|thing|ones?|case|also)$/;

/** "What about Senegal?", "And after 2000?", "And the smallest?": the last plan with one thing changed. Null for any other question. */
export function swapInto(previous: Plan, linked: Linked): { plan: Plan; thing: Thing | null } | null {
  const { question, things } = linked;
  if (hasWord(question, /^(only|just|those|these|them|its?|their|which|who|where|when|is|are|does|do|many)$/))
    return null;
  const isAllThereIs = (claims: number): boolean =>
    question.content.every(
      ({ bit, text, inSchema }) =>
        (bit & claims) !== 0 || filler.test(text) || (inSchema === 'type' && question.content.length > 1),
    );
  for (const thing of things.filter(({ carried, chance }) => !carried && chance > 0.3)) {
    const plan =
      isAllThereIs(claimsOf(question, thing)) && swapOne(previous, (piece) => withThing(piece, thing, linked));
    if (plan) return { plan, thing };
  }
  for (const quantity of question.quantities.filter(
    (one) => !things.some((thing) => thing.chance > 0.8 && overlaps(thing, one)),
  )) {
    const plan =
      isAllThereIs(claimsOf(question, quantity, quantity.comparing)) &&
      swapOne(previous, (piece) => withQuantity(piece, quantity));
    if (plan) return { plan, thing: null };
  }
  const [cue] = question.cues;
  const [first, ...later] = previous.kind === 'query' && previous.limit !== undefined ? (previous.order ?? []) : [];
  // Only the plain words for the two ends of any scale are sure to mean the same property.
  if (
    cue?.kind !== 'extreme' ||
    !first ||
    previous.kind !== 'query' ||
    !/^(much|little|few|high|low|large|small|big|long|short)$/.test(cue.adjective) ||
    !isAllThereIs(claimsOf(question, cue))
  )
    return null;
  const descending = !isLowEnd(cue.adjective);
  return descending === first.descending
    ? null
    : { plan: { ...previous, order: [{ ...first, descending }, ...later] }, thing: null };
}
