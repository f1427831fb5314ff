import type { Chain } from '../../api/answer.js';
import type { StepRef } from '../../api/common.js';
import type { Among, Condition, Query } from '../../api/plan.js';
import { arrowText } from '../../graph/describePath.js';
import type { Relation } from '../../graph/Graph.js';
import { isGrouped } from '../../plan/planParts.js';
import { routesOf } from '../../plan/routesOf.js';
import type { NamedPlan } from './NamedPlan.js';

/** The chains of relations from named entities to the first column, if that is all that a query says. */
export function chainOf(
  query: Query,
  named: NamedPlan,
  relations: readonly Relation[],
): Pick<Chain, 'branches' | 'text'> | null {
  const first = query.columns[0]!;
  if ((first.kind !== 'node' && first.kind !== 'property') || isGrouped(query) || query.limit !== undefined)
    return null;
  const stepOf = (relation: string, inverse: boolean): StepRef => ({
    relation,
    inverse,
    name: relations.find(({ id }) => id === relation)?.name ?? relation,
  });
  const amongOf = (name: string): Among | undefined => query.nodes.find((node) => node.name === name)?.among;

  const starts: { among: Among | undefined; steps: StepRef[] }[] = [];
  for (const { start, hops, toSubject } of routesOf(query.nodes, first.node)) {
    if (!toSubject || hops.some(({ link }) => link.relations.length > 1 || link.repeat || link.optional)) return null;
    const steps = hops.map(({ link, backwards }) =>
      stepOf(link.relations[0]!, link.direction !== 'either' && (link.direction === 'in') !== backwards),
    );
    starts.push({ among: amongOf(start), steps });
  }
  for (const condition of query.where.filter((one) => !onlyExcludes(one))) {
    if (condition.kind !== 'among' || condition.of.kind !== 'property' || condition.of.node !== first.node) return null;
    starts.push({ among: condition.among, steps: [stepOf(condition.of.relation, true)] });
  }
  if (amongOf(first.node) && (starts.length === 0 || first.kind === 'property'))
    starts.push({ among: amongOf(first.node), steps: [] });

  const last = first.kind === 'property' ? [stepOf(first.relation, false)] : [];
  const branches: Chain['branches'] = [];
  for (const { among, steps } of starts) {
    const ids = among?.kind === 'entities' ? among.ids : [];
    const topic = named.entities.get(ids[0]!);
    if (!topic || ids.some((id) => named.nameOf(id) !== topic.name)) return null;
    branches.push({ topic, steps: branches.length === 0 ? [...steps, ...last] : steps });
  }
  if (!branches[0]?.steps.length) return null;
  const [main, ...others] = branches.map(({ topic, steps }) => [topic.name, ...steps.map(arrowText)].join(' '));
  return { branches, text: [main, ...others.map((other) => `(and ${other})`)].join(' ') };
}

/** A chain never returned to the entity that it started from, and did not say so. */
function onlyExcludes(condition: Condition): boolean {
  if (condition.kind === 'not') return condition.condition.kind === 'among' && condition.condition.of.kind === 'node';
  return (
    condition.kind === 'compare' &&
    condition.op === '<>' &&
    condition.left.kind === 'node' &&
    condition.right.kind === 'node'
  );
}
