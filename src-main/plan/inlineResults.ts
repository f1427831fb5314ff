import type { PlanNode, Query } from '../api/plan.js';
import { isGrouped } from './planParts.js';
import { renameNode } from './renameNode.js';
import { walkQuery } from './walkPlan.js';

/** The query that only lists its own first node, if that is where a node's members come from. */
function listingOf({ among }: PlanNode): Query | null {
  if (among?.kind !== 'result') return null;
  const { query } = among;
  const [column] = query.columns;
  const listsFirst = column?.kind === 'node' && column.node === query.nodes[0]!.name;
  return listsFirst && !isGrouped(query) && query.limit === undefined && !query.skip ? query : null;
}

/** The same query, with "those of (cities in Peru)" written as conditions of its own, which read and edit better. */
export function inlineResults(query: Query): Query {
  const taken = new Set<string>();
  walkQuery(query, { node: ({ name }) => void taken.add(name) });
  const where = [...query.where];
  const nodes = query.nodes.map((node): PlanNode => {
    const inner = listingOf(node);
    if (!inner) return node;
    const [first, ...others] = inner.nodes as [PlanNode, ...PlanNode[]];
    if (first.type && node.type && first.type !== node.type) return node;
    const conditions =
      others.length > 0 ? [{ kind: 'has', pattern: { nodes: others, where: inner.where } } as const] : inner.where;
    where.unshift(...conditions.map((condition) => renameNode(condition, first.name, node.name, taken)));
    const type = node.type ?? first.type;
    return {
      name: node.name,
      ...(type && { type }),
      ...(first.among && { among: first.among }),
      ...(node.link && { link: node.link }),
    };
  });
  return { ...query, nodes, where };
}
