import { FragError } from '../../api/FragError.js';
import type { Link, PlanNode } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Part, Steps } from './QueryWriter.js';

/** A node's turn to be matched: along a link, which may be walked backwards, or else from nowhere. */
export interface Turn {
  node: PlanNode;
  via?: { from: string; steps: Steps; repeat: Link['repeat'] };
}

export function stepsOf({ relations, direction }: Link, backwards = false): Steps {
  if (direction === 'either') return { out: relations, in: relations };
  return (direction === 'out') === backwards ? { out: [], in: relations } : { out: relations, in: [] };
}

/**
 * The required nodes, from the named ones or the smallest type outwards, so that an engine that joins in the order
 * written starts small. Then the optional nodes, each in one list with those that it must lead to.
 */
export function turnsOf(nodes: readonly PlanNode[], schema: Schema): { required: Turn[]; optional: Turn[][] } {
  const forwards = (node: PlanNode): Turn => ({
    node,
    via: { from: node.link!.from, steps: stepsOf(node.link!), repeat: node.link!.repeat },
  });
  const groups = new Map<string, Turn[]>();
  for (const node of nodes) {
    const group = node.link?.optional ? [] : groups.get(node.link?.from ?? '');
    if (group?.push(forwards(node))) groups.set(node.name, group);
  }

  const sizeOf = ({ among, type }: PlanNode): number =>
    among ? 0 : (schema.types.find(({ id }) => id === type)?.count ?? Infinity);
  const waiting = nodes.filter(({ name }) => !groups.has(name)).sort((a, b) => Math.sign(sizeOf(a) - sizeOf(b)) || 0);
  const isWaiting = (name: string): boolean => waiting.some((node) => node.name === name);
  const required: Turn[] = [];
  while (waiting.length > 0) {
    const [linked] = waiting.flatMap((node): Turn[] => {
      if (node.link && !isWaiting(node.link.from)) return [forwards(node)];
      const later = required.find((turn) => turn.node.link?.from === node.name)?.node;
      return later
        ? [{ node, via: { from: later.name, steps: stepsOf(later.link!, true), repeat: later.link!.repeat } }]
        : [];
    });
    const turn = linked ?? { node: waiting[0]! };
    waiting.splice(waiting.indexOf(turn.node), 1);
    required.push(turn);
  }
  return { required, optional: [...new Set(groups.values())] };
}

/** `ids` are those of the node's `among`. */
export function partsOf(
  { node, via }: Turn,
  variableOf: (name: string) => string,
  ids: string[] | undefined,
  schema: Schema,
): Part[] {
  const variable = variableOf(node.name);
  const parts: Part[] = via ? [{ kind: 'edge', ...via, from: variableOf(via.from), to: variable }] : [];
  if (ids) parts.push({ kind: 'among', node: variable, ids });
  if (node.type !== undefined) {
    const members = schema.types.find(({ id }) => id === node.type)?.members;
    if (!members) throw new FragError('invalid-input', `The graph has no type "${node.type}".`);
    if (members.kind === 'declared')
      return [
        ...parts,
        { kind: 'member', node: variable, steps: { out: members.relations, in: [] }, classes: members.classes },
      ];
    const relations = (inverse: boolean): string[] =>
      members.steps.filter((step) => step.inverse === inverse).map(({ relation }) => relation);
    const steps = { out: relations(false), in: relations(true) };
    const isImplied =
      via &&
      via.repeat !== 'any' &&
      via.steps.out.every((id) => steps.in.includes(id)) &&
      via.steps.in.every((id) => steps.out.includes(id));
    if (!isImplied) parts.push({ kind: 'member', node: variable, steps, classes: null });
  }
  return ids && node.type === undefined ? parts : [...parts, { kind: 'thing', node: variable }];
}
