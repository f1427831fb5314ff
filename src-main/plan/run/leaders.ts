import type { Query } from '../../api/plan.js';
import { reverseStep, targetsOf } from '../../graph/Graph.js';
import { walkPattern } from '../walkPlan.js';
import { optionalNodes, type Restriction } from './joinOrder.js';
import { type NodeList, union } from './nodeLists.js';
import type { Run } from './Scope.js';

export interface Leaders extends Restriction {
  /** Every thing with a value from this amount on, in the order's direction, is among them. */
  amount: number;
}

const leastMembers = 500;
/** Past this share of a type, reading all of it is quicker. */
const mostShare = 0.05;

/**
 * For the first few by a property of a large type: ever more of the things that lead by it. If enough rows are found
 * among those, the rest need not be looked at.
 */
export function* leadersOf(query: Query, run: Run): Generator<Leaders> {
  const { graph, index, schema } = run;
  const { order: [first] = [], limit, skip = 0 } = query;
  if (!first || !limit || first.by.kind !== 'property') return;
  const { node: name, relation } = first.by;
  const type = query.nodes.find((node) => node.name === name)?.type;
  const size = type === undefined ? 0 : index.members(schema, type).type.count;
  const step = index.step(relation, false);
  if (size < leastMembers || step < 0 || optionalNodes(query).has(name)) return;
  // A question about a named entity starts from there, and must not pay for sorting a property's values.
  let namesThings = false;
  walkPattern(query, { among: () => void (namesThings = true) });
  if (namesThings) return;

  const { nodes: values, amounts } = index.valuesOf(step).byAmount();
  const lists: NodeList[] = [];
  let holders = 0;
  let wanted = 2 * (skip + limit);
  for (let taken = 0; taken < values.length && wanted < size * mostShare; taken++) {
    const [at, next] = first.descending ? [values.length - 1 - taken, values.length - 2 - taken] : [taken, taken + 1];
    lists.push(targetsOf(graph, values[at]!, reverseStep(step)));
    holders += lists.at(-1)!.length;
    if (holders > size * mostShare) return;
    if (holders < wanted || amounts[next] === amounts[at]) continue;
    yield { name, nodes: union(lists), amount: amounts[at]! };
    wanted = holders * 8;
  }
}
