import type { Condition, Expression, PlanNode, Query } from '../../api/plan.js';
import { firstEdge, reverseStep, type Step, targetsOf } from '../../graph/Graph.js';
import { conjunctsOf, type PlanVisitor, walkCondition } from '../walkPlan.js';
import type { Column } from './Column.js';
import { nodesAmong } from './conditions.js';
import type { Members } from './GraphIndex.js';
import { stepsOf } from './links.js';
import { type NodeList, union } from './nodeLists.js';
import type { Run } from './Scope.js';

/** A node that one column leads to from the centre, or from an arm nearer to it. */
export interface Arm {
  readonly node: PlanNode;
  readonly from: string;
  readonly step: Step;
}

/** Columns take a place for every node of the graph, so a type must be a fair share of it to earn them. */
const leastMembers = 500;
const leastShareOfGraph = 0.01;
/** A condition that keeps less than this share of the centre's things is better looked up than scanned for. */
const narrowShare = 0.005;

/**
 * A pattern like a large table with foreign keys: from one node, each link leads to at most one thing. It then has a
 * row for each of that node's things at most, and can be read a column at a time.
 */
export class Star {
  private constructor(
    readonly centre: string,
    readonly members: Members,
    /** Each comes after the one that it hangs on. */
    readonly arms: readonly Arm[],
    private readonly run: Run,
  ) {}

  /** Null unless the pattern is a star, and nothing in it picks out a few things to start from. */
  static of(query: Query, run: Run): Star | null {
    const { index, graph, schema } = run;
    if (graph.nodeCount < leastMembers) return null;
    for (const { name, type, among } of query.nodes) {
      const members = type === undefined || among ? null : index.members(schema, type);
      if (!members || members.type.count < Math.max(leastMembers, graph.nodeCount * leastShareOfGraph)) continue;
      const arms = armsFrom(name, query.nodes, run);
      if (!arms) continue;
      const star = new Star(name, members, arms, run);
      if (star.isNarrow(query)) return null;
      if (arms.every(({ step }) => index.column(step))) return star;
    }
    return null;
  }

  /** The one column of the centre that a part of the plan depends on. Null if there is none such. */
  columnOf(walk: (visitor: PlanVisitor) => void): Column | null {
    const steps = new Set<Step>();
    const use = (name: string, relation?: string): void => {
      if (name === this.centre) steps.add(relation === undefined ? -1 : this.run.index.step(relation, false));
      else for (const { step } of this.wayTo(name).slice(0, 1)) steps.add(step);
    };
    walk({
      query: () => false,
      node: ({ link }) => link && use(link.from),
      expression(part) {
        if (part.kind === 'node' || part.kind === 'property')
          use(part.node, part.kind === 'node' ? undefined : part.relation);
      },
    });
    const [step = -1, other] = steps;
    return other === undefined ? this.run.index.column(step) : null;
  }

  /** The column of an expression that is simply one of the centre's properties. */
  ownColumn(expression: Expression): Column | null {
    const { index } = this.run;
    return expression.kind === 'property' && expression.node === this.centre
      ? index.column(index.step(expression.relation, false))
      : null;
  }

  wayTo(name: string): Arm[] {
    const arm = this.arms.find(({ node }) => node.name === name);
    return arm ? [...this.wayTo(arm.from), arm] : [];
  }

  private isNarrow({ nodes, where }: Query): boolean {
    const { run } = this;
    const stepsTo = (name: string): Step[] => this.wayTo(name).map(({ step }) => step);
    if (nodes.some(({ name, among }) => among && this.reachesFew(nodesAmong(among, run), stepsTo(name)))) return true;
    return conjunctsOf(where).some((condition) => {
      if (condition.kind !== 'among' || condition.among.kind !== 'entities' || condition.of.kind !== 'property') {
        return this.mayBeNarrow(condition);
      }
      const last = run.index.step(condition.of.relation, false);
      return last < 0 || this.reachesFew(nodesAmong(condition.among, run), [...stepsTo(condition.of.node), last]);
    });
  }

  /** Whether few of the centre's things lead along the steps to these. */
  private reachesFew(ends: NodeList, steps: Step[]): boolean {
    const { graph } = this.run;
    let reached = ends;
    for (const step of steps.map(reverseStep).reverse()) {
      const size = reached.reduce(
        (sum, node) => sum + firstEdge(graph, node, step + 1) - firstEdge(graph, node, step),
        0,
      );
      if (size > this.members.type.count * narrowShare) return false;
      reached = union(Array.from(reached, (node) => targetsOf(graph, node, step)));
    }
    return true;
  }

  /** It names an entity, or asks for one value of very many. */
  private mayBeNarrow(condition: Condition): boolean {
    const { properties } = this.run.schema;
    const isVaried = (side: Expression): boolean =>
      side.kind === 'function'
        ? side.name === 'name'
        : side.kind === 'node' ||
          (side.kind === 'property' &&
            properties.some(
              ({ relation, distinctValues, precision }) =>
                relation === side.relation && !precision && distinctValues * narrowShare > 1,
            ));
    let found = false;
    walkCondition(condition, {
      query: () => false,
      among: ({ kind }) => void (found ||= kind === 'entities'),
      condition(part) {
        if (part.kind === 'compare' && part.op === '=') found ||= isVaried(part.left) || isVaried(part.right);
        return part.kind !== 'not';
      },
    });
    return found;
  }
}

/** Null unless plain links join all the nodes, each of a relation that the schema allows to be single that way. */
function armsFrom(centre: string, nodes: readonly PlanNode[], run: Run): Arm[] | null {
  const arms: Arm[] = [];
  const reached = [centre];
  for (const from of reached) {
    for (const { name, link } of nodes) {
      const to = name === from ? link?.from : link?.from === from ? name : undefined;
      if (!link || to === undefined || reached.includes(to)) continue;
      const [step, other] = stepsOf(link, name === from, run);
      if (step === undefined || other !== undefined || link.repeat || link.optional) return null;
      const ways = run.schema.properties.filter(({ relation }) => relation === link.relations[0]);
      if (!ways.every(({ single, unique }) => (step & 1 ? unique : single))) return null;
      arms.push({ node: nodes.find((node) => node.name === to)!, from, step });
      reached.push(to);
    }
  }
  return reached.length === nodes.length ? arms : null;
}
