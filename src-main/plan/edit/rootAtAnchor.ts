import type { PlanNode, Query } from '../../api/plan.js';
import { freeNodes, walkCondition } from '../walkPlan.js';
import { branchOf } from './reshape.js';

// "The capital of Peru" may be written from the capital to Peru, or from Peru to the capital. Only the second shows what
// else could have been asked of Peru, so a step is turned round before its alternatives are listed.

const opposite = { out: 'in', in: 'out', either: 'either' } as const;

/** The same pattern, with its links leading away from this node. Null where a link on the way cannot be turned. */
function rootAt(query: Query, root: PlanNode): Query | null {
  const turned: PlanNode[] = [{ ...root, link: undefined }];
  for (let node = root; node.link;) {
    const { link } = node;
    const parent = query.nodes.find(({ name }) => name === link.from);
    if (!parent || link.optional) return null;
    turned.push({ ...parent, link: { ...link, from: node.name, direction: opposite[link.direction] } });
    node = parent;
  }
  const others = query.nodes.filter(({ name }) => !turned.some((node) => node.name === name));
  return { ...query, nodes: [...turned, ...others] };
}

/** Roots a query at the named thing that lies at or beyond a node. Null if there is none. */
export function rootAtNamed(query: Query, from: string): Query | null {
  const branch = branchOf(query, from);
  const named = query.nodes.find(({ name, link, among }) => branch.has(name) && link && among);
  return named ? rootAt(query, named) : null;
}

/** Roots a query at a linked node that a condition picks out. Without its link, it needs its type to be said. */
export function rootAtTested(query: Query, typeOf: (name: string) => string | undefined): Query | null {
  const tested = freeNodes((visitor) => query.where.forEach((condition) => walkCondition(condition, visitor)));
  const node = query.nodes.find(({ name, link }) => link && tested.has(name));
  return node ? rootAt(query, { ...node, type: node.type ?? typeOf(node.name) }) : null;
}
