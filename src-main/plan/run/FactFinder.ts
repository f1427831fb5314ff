import type { Path } from '../../api/common.js';
import type { Condition, Expression, Pattern, Query } from '../../api/plan.js';
import { pathDescriber } from '../../graph/describePath.js';
import { type NodePath, reverseStep, targetsOf } from '../../graph/Graph.js';
import { type Hop, routesOf } from '../routesOf.js';
import { freeNodes, type PlanVisitor, walkExpression, walkOutput } from '../walkPlan.js';
import { compileCondition } from './conditions.js';
import type { Match } from './Groups.js';
import { reach, stepsOf } from './links.js';
import { includes } from './nodeLists.js';
import { Scope, type ValueSlot } from './Scope.js';
import { nothing } from './Values.js';

/** Adds to `found` the facts behind some part of the row that is in the slots. */
type Prover = () => void;

/** How many of a property's values, or of the things counted for a row, are shown as its facts. */
const factsShown = 10;

/** Finds the facts behind the rows of a query that has been run. */
export class FactFinder {
  private found = new Map<string, NodePath>();
  /** Many rows lie below one named entity, and share the search from it. */
  private lastWays?: { from: number; hop: Hop; before: Map<number, number> };
  private readonly provers: Prover[];
  private readonly describe: (path: NodePath) => Path;

  constructor(
    query: Query,
    private readonly scope: Scope,
  ) {
    const [subject] = freeNodes((visitor) => query.columns.forEach((column) => walkExpression(column, visitor)));
    const first = query.columns[0]!;
    this.describe = pathDescriber(scope.run.graph);
    this.provers = [
      this.patternProver(query, scope, subject, first.kind === 'property' ? first.relation : null),
      this.valuesProver((visitor) => walkOutput(query, visitor), scope),
    ];
  }

  /** The paths that end at the first column come first. */
  factsOf(matches: readonly Match[]): Path[] {
    const { slots } = this.scope.run;
    this.found = new Map();
    for (const match of matches) {
      match.forEach((node, slot) => (slots[slot] = node));
      for (const prove of this.provers) prove();
    }
    const paths = [...this.found.values()];
    const lastFacts = new Set(paths.filter((path) => path.steps.length > 1).map((path) => keyOf(path, true)));
    return paths.filter((path) => path.steps.length > 1 || !lastFacts.has(keyOf(path))).map(this.describe);
  }

  private add(path: NodePath): void {
    if (path.steps.length > 0) this.found.set(keyOf(path), path);
  }

  /** A path joins the subject to each far end of the pattern. One from a named entity goes on to the value asked for. */
  private patternProver(pattern: Pattern, scope: Scope, subject: string | undefined, asked: string | null): Prover {
    const { graph, index, slots } = scope.run;
    const routes = routesOf(pattern.nodes, subject);
    const conditions = pattern.where.map((condition) => this.conditionProver(condition, scope));
    const step = asked === null ? -1 : index.step(asked, false);
    return () => {
      for (const { start, hops, toSubject } of routes) {
        const path: NodePath = { nodes: [slots[scope.slotOf(start)]!], steps: [] };
        const whole = hops.every((hop) => this.extend(path, hop, slots[scope.slotOf(hop.to)]!));
        const values = whole && toSubject && step >= 0 ? targetsOf(graph, path.nodes.at(-1)!, step) : [];
        if (values.length === 0) this.add(path);
        for (const value of values.slice(0, factsShown)) {
          this.add({ nodes: [...path.nodes, value], steps: [...path.steps, step] });
        }
      }
      for (const prove of conditions) prove();
    };
  }

  private extend(path: NodePath, hop: Hop, to: number): boolean {
    const { link, backwards } = hop;
    const { run } = this.scope;
    const from = path.nodes.at(-1)!;
    if (from === nothing || to === nothing) return false;
    const steps = stepsOf(link, backwards, run);
    const way = link.repeat === 'any' && from === to ? [] : [to];
    if (link.repeat && way.length > 0) {
      if (this.lastWays?.from !== from || this.lastWays.hop !== hop) {
        this.lastWays = { from, hop, before: reach(from, steps, false, run) };
      }
      const { before } = this.lastWays;
      for (let node = before.get(to)!; node !== from; node = before.get(node)!) way.unshift(node);
    }
    for (const node of way) {
      const last = path.nodes.at(-1)!;
      path.steps.push(steps.find((step) => includes(targetsOf(run.graph, last, step), node))!);
      path.nodes.push(node);
    }
    return true;
  }

  private conditionProver(condition: Condition, scope: Scope): Prover {
    switch (condition.kind) {
      case 'not':
        return () => {};
      case 'has':
        return this.matchesProver(condition.pattern, scope, 1);
      case 'and':
      case 'or': {
        const provers = condition.conditions.map((part) => this.conditionProver(part, scope));
        const test = compileCondition(condition, scope);
        return () => test() && provers.forEach((prove) => prove());
      }
      default: {
        const { slots } = scope.run;
        const open: ValueSlot[] = [];
        const test = compileCondition(condition, scope, open);
        const sides = condition.kind === 'compare' ? [condition.left, condition.right] : [condition.of];
        const counted = this.valuesProver(
          (visitor) => sides.forEach((side) => walkExpression(side, visitor)),
          scope,
          true,
        );
        return () => {
          if (!test()) return;
          for (const { slot, owner, step } of open) {
            if (slots[slot] !== nothing) this.add({ nodes: [slots[owner]!, slots[slot]!], steps: [step] });
          }
          counted();
        };
      }
    }
  }

  private matchesProver(pattern: Pattern, outer: Scope, most: number): Prover {
    const scope = new Scope(outer.run, outer);
    const search = outer.run.search(pattern, scope, new Set([pattern.nodes.at(-1)!.name]));
    const prove = this.patternProver(pattern, scope, pattern.nodes[0]!.link?.from, null);
    return () => {
      let shown = 0;
      search(() => {
        prove();
        return ++shown >= most;
      });
    };
  }

  /** The properties and the counted things that expressions read. */
  private valuesProver(walk: (visitor: PlanVisitor) => void, scope: Scope, countsOnly = false): Prover {
    const { graph, index, slots } = scope.run;
    const provers: Prover[] = [];
    const expression = (part: Expression): boolean => {
      if (part.kind === 'count') provers.push(this.matchesProver(part.pattern, scope, factsShown));
      const property = part.kind === 'function' && part.name === 'size' ? part.of : countsOnly ? null : part;
      if (property?.kind === 'property') {
        const owner = scope.slotOf(property.node);
        const step = index.step(property.relation, false);
        provers.push(() => {
          const node = slots[owner]!;
          if (node === nothing) return;
          for (const value of targetsOf(graph, node, step).subarray(0, factsShown)) {
            this.add({ nodes: [node, value], steps: [step] });
          }
        });
      }
      return part.kind !== 'count';
    };
    walk({ query: () => false, condition: (condition) => condition.kind !== 'has', expression });
    return () => provers.forEach((prove) => prove());
  }
}

function keyOf({ nodes, steps }: NodePath, lastFactOnly = false): string {
  if (!lastFactOnly && steps.length > 1) return `${nodes.join()} ${steps.join()}`;
  const [from, to] = nodes.slice(-2);
  const step = steps.at(-1)!;
  return step & 1 ? `${to} ${reverseStep(step)} ${from}` : `${from} ${step} ${to}`;
}
