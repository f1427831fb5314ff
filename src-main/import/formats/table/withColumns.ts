import type { ReadOptions } from '../../../api/importing.js';
import { columnKey } from './columnKey.js';
import type { TablePlan } from './planTable.js';

/** Applies the user's choice of columns. A role that is left open takes what was detected, or else a free column. */
export function withColumns(plan: TablePlan, chosen: NonNullable<ReadOptions['columns']>): TablePlan {
  const picked: Partial<Record<'head' | 'relation' | 'tail', number>> = {};
  for (const role of ['head', 'relation', 'tail'] as const) {
    const given = chosen[role];
    if (given === undefined) continue;
    const byName = typeof given === 'string' ? findColumn(plan.headers ?? [], given) : -1;
    const column = byName >= 0 ? byName : Number(given) - 1;
    if (!Number.isInteger(column) || column < 0 || column >= plan.width) {
      const known = plan.headers
        ? `The columns are ${plan.headers.join(', ')}`
        : `There are ${plan.width} columns and no header`;
      return { ...plan, problem: `there is no column "${given}" for the ${role}. ${known}` };
    }
    if (Object.values(picked).includes(column)) return { ...plan, problem: `column "${given}" was chosen twice` };
    picked[role] = column;
  }

  const taken = new Set(Object.values(picked));
  const all = Array.from({ length: plan.width }, (_, column) => column).filter(
    (column) => plan.headers?.[column] !== '',
  );
  const claim = (candidates: (number | undefined)[]): number | undefined => {
    const column = candidates.find((candidate) => candidate !== undefined && !taken.has(candidate));
    if (column !== undefined) taken.add(column);
    return column;
  };
  const { edges } = plan;
  let head = picked.head ?? claim([edges.head?.id]);
  let tail = picked.tail ?? claim([edges.tail?.id]);
  let relation = picked.relation ?? claim(edges.types);
  head ??= claim(all);
  if (plan.layout !== 'edges' && (all.length === 3 || (all.length > 3 && tail === undefined))) relation ??= claim(all);
  tail ??= claim(all);
  if (head === undefined || tail === undefined)
    return { ...plan, problem: 'there are too few columns for a head and a tail. Check the delimiter' };
  return {
    ...plan,
    edges: {
      ...edges,
      head: head === edges.head?.id ? edges.head : { id: head },
      tail: tail === edges.tail?.id ? edges.tail : { id: tail },
      types: relation === undefined ? [] : [relation],
      typeRequired: relation !== undefined && (edges.typeRequired || relation !== edges.types[0]),
      others: edges.others.filter((column) => !taken.has(column)),
    },
  };
}

function findColumn(headers: string[], name: string): number {
  const exact = headers.indexOf(name);
  return exact >= 0 ? exact : headers.map(columnKey).indexOf(columnKey(name));
}
