import type { NodeRef } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import type { Condition, Pattern, Plan, PlanNode } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { Spelling } from './Spelling.js';

/** Gives the entities with this id, or else with this name or alias, as `GraphSource.resolve` does. */
export type Resolve = (idOrName: string) => Promise<NodeRef[]>;

/** A source lists only so many namesakes, so a longer list may not be all. */
const mostNamesakes = 20;

/**
 * Turns a parsed plan's tests of names into the entities that have them. The plan then starts from those rather than
 * reading every name, and a thing is found by an alias too.
 */
export async function bindNames(plan: Plan, schema: Schema, resolve: Resolve): Promise<Plan> {
  const only = async (name: string): Promise<string> => {
    const found = await resolve(name);
    const best = found.find((entity) => isCalled(entity, name)) ?? found[0];
    if (best) return best.id;
    throw new FragError('not-found', `Nothing in this graph is called "${name}".`);
  };
  if (plan.kind === 'describe') return { ...plan, entity: await only(plan.entity) };
  if (plan.kind === 'connect') return { ...plan, from: await only(plan.from), to: await only(plan.to) };
  return (await bindWithin(plan, Spelling.of(schema), resolve)) as Plan;
}

function isCalled(entity: NodeRef, name: string): boolean {
  return entity.name.toLowerCase() === name.toLowerCase();
}

async function bindWithin(part: unknown, spelling: Spelling, resolve: Resolve): Promise<unknown> {
  if (typeof part !== 'object' || part === null) return part;
  const entries: [string, unknown][] = [];
  for (const [key, value] of Object.entries(part)) entries.push([key, await bindWithin(value, spelling, resolve)]);
  if (Array.isArray(part)) return entries.map(([, value]) => value);
  const bound = Object.fromEntries(entries);
  return 'nodes' in part ? bindPattern(bound as unknown as Pattern, spelling, resolve) : bound;
}

async function bindPattern(pattern: Pattern, spelling: Spelling, resolve: Resolve): Promise<Pattern> {
  const nodes = [...pattern.nodes];
  const where = new Set(pattern.where);
  const nodeOf = (name: string): PlanNode | undefined => pattern.nodes.find((node) => node.name === name);
  for (const [index, node] of nodes.entries()) {
    if (node.among || spelling.mayBeNull({ kind: 'node', node: node.name }, nodeOf)) continue;
    for (const condition of where) {
      const ids = await entitiesFor(condition, node, spelling, resolve);
      if (!ids) continue;
      nodes[index] = { ...node, among: { kind: 'entities', ids } };
      where.delete(condition);
      break;
    }
  }
  return { ...pattern, nodes, where: [...where] };
}

/** The entities that a condition holds a node to, if it only names them and all are found. */
async function entitiesFor(
  condition: Condition,
  node: PlanNode,
  spelling: Spelling,
  resolve: Resolve,
): Promise<string[] | null> {
  if (condition.kind === 'among') {
    const { of, among } = condition;
    return of.kind === 'node' && of.node === node.name && among.kind === 'entities' ? [...among.ids] : null;
  }
  if (condition.kind === 'or') {
    const ids: string[] = [];
    for (const part of condition.conditions) {
      const found = await entitiesFor(part, node, spelling, resolve);
      if (!found) return null;
      ids.push(...found);
    }
    return [...new Set(ids)];
  }
  if (condition.kind !== 'compare' || condition.op !== '=') return null;
  const { left, right } = condition;
  const of = left.kind === 'function' && left.name === 'name' ? left.of : left;
  if (right.kind !== 'constant' || typeof right.value !== 'string' || !('node' in of) || of.node !== node.name)
    return null;
  if (of.kind === 'property' && of.relation !== spelling.nameProperty(node)?.relation) return null;
  const name = right.value;
  const found = await resolve(name);
  // A match by id hides the things that have the text as their name.
  if (found.length === 0 || found.length >= mostNamesakes || (found[0]!.id === name && !isCalled(found[0]!, name)))
    return null;
  const called = found.filter((entity) => isCalled(entity, name));
  return called.length > 0 ? called.map(({ id }) => id) : of.kind === 'property' ? null : found.map(({ id }) => id);
}
