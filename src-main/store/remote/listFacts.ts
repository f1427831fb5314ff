import type { StepKey } from '../../api/common.js';
import type { EntitySummary, FactGroup } from '../../api/explore.js';
import { FragError } from '../../api/FragError.js';
import { describeStep } from '../../graph/describePath.js';
import { NodeKind, type Step, stepOf } from '../../graph/Graph.js';
import { resolveEntity, summaryOf } from './findEntities.js';
import { loadRuns } from './loadRuns.js';
import { loadTexts } from './loadTexts.js';
import { type RemoteNode, runOf } from './RemoteCache.js';
import { surveyNodes } from './surveyNodes.js';
import type { Visit } from './Visit.js';

/** A neighbour beyond these is given the degree of 1 that it is known to have. */
const mostSurveyed = 200;
const deepestPage = 50_000;

async function requireNode(visit: Visit, idOrName: string): Promise<RemoteNode> {
  const [node] = await resolveEntity(visit, idOrName);
  if (!node) throw new FragError('not-found', `This graph has no entity "${idOrName}".`);
  return node;
}

async function groupsOf(visit: Visit, node: RemoteNode, steps: Step[], from: number, to: number): Promise<FactGroup[]> {
  const keys = steps.map((step) => ({ node, step }));
  await loadRuns(visit, keys, to);
  const pages = steps.map((step) => runOf(node, step).targets.slice(from, to));
  await loadTexts(visit, pages.flat(), 'name');
  const entities = pages.flat().filter(({ kind }) => kind !== NodeKind.literal);
  await surveyNodes(visit, entities.slice(0, mostSurveyed));
  return steps.map((step, at) => ({
    step: describeStep(visit.relations.list, step),
    total: runOf(node, step).total,
    neighbours: pages[at]!.map(summaryOf).map(({ id, name, kind, degree }) => ({
      id,
      name,
      kind,
      degree: Math.max(1, degree),
      file: null,
    })),
  }));
}

export async function listFacts(
  visit: Visit,
  idOrName: string,
  perRelation: number,
): Promise<{ entity: EntitySummary; facts: FactGroup[] }> {
  const node = await requireNode(visit, idOrName);
  const steps = [...(node.runs?.keys() ?? [])].sort((a, b) => a - b);
  const groups = await groupsOf(visit, node, steps, 0, perRelation);
  return { entity: summaryOf(node), facts: groups.filter(({ total }) => total > 0) };
}

export async function listNeighbours(
  visit: Visit,
  idOrName: string,
  { relation: id, inverse }: StepKey,
  offset: number,
  limit: number,
): Promise<FactGroup> {
  if (offset + limit > deepestPage) {
    const most = deepestPage.toLocaleString('en');
    throw new FragError('invalid-input', `A remote graph lists only the first ${most} neighbours along a relation.`);
  }
  const node = await requireNode(visit, idOrName);
  await visit.relations.learn(visit, [id]);
  const relation = visit.relations.numberOf(id);
  if (relation === undefined) throw new FragError('not-found', `This graph has no relation "${id}".`);
  const [group] = await groupsOf(visit, node, [stepOf(relation, inverse)], offset, offset + limit);
  return group!;
}
