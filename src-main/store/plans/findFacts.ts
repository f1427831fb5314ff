import type { Path } from '../../api/common.js';
import type { Condition, Expression, Link, Pattern, PlanNode, Query } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import { type Graph, type Step, stepOf } from '../../graph/Graph.js';
import { stepsOf } from '../../plan/compile/matchParts.js';
import { aggregatesIn, operandsOf, outputsOf } from '../../plan/planParts.js';
import { runQuery } from '../../plan/run/runQuery.js';
import { conjunctsOf, type PlanVisitor, walkCondition, walkExpression } from '../../plan/walkPlan.js';
import { type EdgeFetcher, FetchedPart } from '../fetchLevels.js';
import type { Match } from './findMatches.js';

const fetchBounds = { fanOut: 500, maxEdges: 8000 };
const longestRepeat = 12;
const runBounds = { maxRows: 1, provenRows: 1, maxWork: 100_000, maxMs: 1000 };

/**
 * The paths behind each row. The few facts around its matches are fetched, and the plan is run on them here with its
 * nodes held to each match. So the paths are those that a graph in memory would show.
 */
export async function findFacts<Key>(
  query: Query,
  matches: Match[][],
  schema: Schema,
  fetcher: EdgeFetcher<Key>,
): Promise<Path[][]> {
  const columns = outputsOf(query).flatMap(withoutAggregates);
  const local: Query = {
    kind: 'query',
    nodes: query.nodes,
    where: withoutInnerQueries(query.where),
    columns,
    limit: 1,
  };
  if (columns.length === 0) columns.push({ kind: 'node', node: query.nodes.at(-1)!.name });
  const graph = await new Surroundings(fetcher, schema).fetch(local, matches.flat());

  const pathsOf = (match: Match): Path[] => {
    const nodes = query.nodes.map(({ name, link, among }, index): PlanNode => {
      const node = match[index];
      if (node && graph.find(node.id) < 0) return { name, link };
      // Paths are drawn from the nodes that the plan itself names.
      return among || !node ? { name, link, among: { kind: 'entities', ids: node ? [node.id] : [] } } : { name, link };
    });
    const held = query.nodes.flatMap(({ name }, index): Condition[] =>
      match[index] && graph.find(match[index].id) >= 0
        ? [{ kind: 'among', of: { kind: 'node', node: name }, among: { kind: 'entities', ids: [match[index].id] } }]
        : [],
    );
    const run = (where: readonly Condition[]): Path[] | undefined =>
      runQuery({ ...local, nodes, where }, graph, schema, runBounds).facts[0];
    // The engine has shown that the conditions hold, even if a bound left their facts out.
    return run([...held, ...local.where]) ?? run(held) ?? [];
  };
  const keyOf = ({ nodes, steps }: Path): string => JSON.stringify([nodes.map(({ id }) => id), steps]);
  return matches.map((own) => [...new Map(own.flatMap(pathsOf).map((path) => [keyOf(path), path])).values()]);
}

function hasInnerQuery(walk: (visitor: PlanVisitor) => void): boolean {
  let found = false;
  walk({ query: () => !(found = true) });
  return found;
}

function withoutAggregates(expression: Expression): Expression[] {
  const aggregates = aggregatesIn(expression);
  const parts = aggregates.length > 0 ? aggregates.flatMap(({ of }) => of ?? []) : [expression];
  return parts.filter((part) => !hasInnerQuery((visitor) => walkExpression(part, visitor)));
}

/** An inner query would need the whole graph. What was compared with its result is still shown. */
function withoutInnerQueries(conditions: readonly Condition[]): Condition[] {
  return conjunctsOf(conditions).flatMap((condition): Condition[] => {
    if (!hasInnerQuery((visitor) => walkCondition(condition, visitor))) return [condition];
    const compared = condition.kind === 'compare' || condition.kind === 'among' ? operandsOf(condition) : [];
    return compared.flatMap(withoutAggregates).map((of) => ({ kind: 'known', of }));
  });
}

/** Fetches the facts that a query reads around its matches. */
class Surroundings<Key> {
  private readonly part: FetchedPart<Key>;
  private readonly things = new Map<string, Key[]>();

  constructor(
    private readonly fetcher: EdgeFetcher<Key>,
    private readonly schema: Schema,
  ) {
    this.part = new FetchedPart(fetcher, fetchBounds);
  }

  async fetch(query: Query, matches: Match[]): Promise<Graph> {
    const keyAt = (match: Match, index: number): Key | undefined =>
      this.part.start(match[index] ? [match[index].id] : [])[0];
    for (const [index, { name, link }] of query.nodes.entries()) {
      const own = matches.map((match) => keyAt(match, index));
      this.things.set(name, [...new Set(own.filter((key) => key !== undefined))]);
      if (!link) continue;
      const from = query.nodes.findIndex((node) => node.name === link.from);
      const [step, other] = this.steps(link);
      const isUnnamed = (at: number): boolean => matches.some((match) => match[at] && keyAt(match, at) === undefined);
      if (isUnnamed(index)) this.things.get(name)!.push(...(await this.follow(this.things.get(link.from)!, link)));
      else if (isUnnamed(from))
        this.things.get(link.from)!.push(...(await this.follow(this.things.get(name)!, link, true)));
      else if (other !== undefined || link.repeat) {
        // A hierarchy is narrow in the direction of its facts.
        const backwards = link.direction === 'in';
        await this.follow(this.things.get(backwards ? name : link.from)!, link, backwards);
      } else if (step !== undefined) {
        for (const [row, to] of own.entries())
          if (to !== undefined) this.part.add({ from: keyAt(matches[row]!, from)!, step, to });
      }
    }
    await this.read(query.where, query.columns);
    return this.part.finish().graph;
  }

  private async read(conditions: readonly Condition[], expressions: readonly Expression[]): Promise<void> {
    const properties = new Map<string, { node: string; relation: string }>();
    const patterns: Pattern[] = [];
    const visitor: PlanVisitor = {
      condition: (condition) => condition.kind !== 'has' || !patterns.push(condition.pattern),
      among: (among) => void (among.kind === 'entities' && this.part.start([...among.ids])),
      expression(expression) {
        if (expression.kind === 'property') properties.set(JSON.stringify(expression), expression);
        return expression.kind !== 'count' || !patterns.push(expression.pattern);
      },
    };
    for (const condition of conditions) walkCondition(condition, visitor);
    for (const expression of expressions) walkExpression(expression, visitor);
    for (const { node, relation } of properties.values())
      await this.follow(this.things.get(node)!, { relations: [relation], direction: 'out' });
    for (const { nodes, where } of patterns) {
      for (const { name, link, type, among } of nodes) {
        const named = among?.kind === 'entities' ? this.part.start([...among.ids]) : [];
        const things = link ? await this.follow(this.things.get(link.from)!, link) : named;
        this.things.set(name, things);
        const members = this.schema.types.find(({ id }) => id === type)?.members;
        if (members?.kind === 'declared') await this.follow(things, { relations: members.relations, direction: 'out' });
      }
      await this.read(where, []);
    }
  }

  private steps(link: Omit<Link, 'from'>, backwards = false): Step[] {
    const steps = stepsOf({ ...link, from: '' }, backwards);
    return this.fetcher.relations.flatMap(({ id }, relation) => [
      ...(steps.out.includes(id) ? [stepOf(relation, false)] : []),
      ...(steps.in.includes(id) ? [stepOf(relation, true)] : []),
    ]);
  }

  private async follow(start: Key[], link: Omit<Link, 'from'>, backwards = false): Promise<Key[]> {
    const reached = new Set<Key>(link.repeat === 'any' ? start : []);
    let frontier = start;
    for (let depth = 0; depth < (link.repeat ? longestRepeat : 1) && frontier.length > 0; depth++) {
      const found: Key[] = [];
      for (const step of this.steps(link, backwards)) found.push(...(await this.part.expand(frontier, step)));
      frontier = [...new Set(found)].filter((key) => !reached.has(key));
      for (const key of frontier) reached.add(key);
    }
    return [...reached];
  }
}
