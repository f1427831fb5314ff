import type { Pattern } from '../../api/plan.js';
import { NodeKind } from '../../graph/Graph.js';
import { mostHeld } from './Budget.js';
import { allOf, compileCondition, type Test } from './conditions.js';
import { type Filter, JoinOrder, type Level, type Restriction } from './joinOrder.js';
import { includes, type NodeList } from './nodeLists.js';
import type { Run, Scope, Search } from './Scope.js';
import { nothing } from './Values.js';

/**
 * Compiles a pattern to nested loops. When only some nodes are wanted, it does not walk every path: it goes on from
 * each combination of the nodes that still matter once, and past the last wanted node it looks for one match only.
 */
export function compileSearch(
  pattern: Pattern,
  scope: Scope,
  wanted: ReadonlySet<string> | null,
  restriction?: Restriction,
): Search {
  const { run } = scope;
  const { levels, outerFilters } = new JoinOrder(pattern, scope, restriction);
  const testOf = (filters: Filter[]): Test => allOf(filters.map(({ condition }) => compileCondition(condition, scope)));
  const nameAt = (level: Level): string => level.variable.node.name;
  const outputs = wanted ? levels.findLastIndex((level) => wanted.has(nameAt(level))) + 1 : levels.length;
  const memories: Set<Key>[] = [];
  let visit: () => boolean;

  const usedFrom = (from: number): Set<string> =>
    new Set(levels.slice(from).flatMap((level) => [...level.uses, ...level.filters.flatMap(({ uses }) => [...uses])]));
  const keyOf = (names: string[]): (() => Key) =>
    compileKey(
      names.map((name) => scope.slotOf(name)),
      run,
    );
  const names = levels.map(nameAt);
  const isNewIn = (memory: Set<Key>, key: Key): boolean => {
    run.budget.hold(memory.size);
    return memory.size < memory.add(key).size;
  };

  let next: Test = () => true;
  for (let at = levels.length - 1; at >= outputs; at--) {
    const level = levels[at]!;
    const loop = compileLoop(level, levels, run);
    const rest = allOf([testOf(level.filters), next]);
    const find = (): boolean => loop(rest);
    // Only the nodes that the rest depends on tell whether it matches, also from one search to the next.
    const needed = [...usedFrom(at)].filter((name) => names.indexOf(name) < at);
    const mayRecur = at > 0 && needed.length < [...usedFrom(0)].filter((name) => !names.includes(name)).length + at;
    next = mayRecur ? remembering(keyOf(needed), level.variable.slot, run, find, rest) : find;
  }

  const exists = next;
  next = outputs === levels.length ? () => visit() : () => exists() && visit();
  for (let at = outputs - 1; at >= 0; at--) {
    const level = levels[at]!;
    const loop = compileLoop(level, levels, run);
    if (wanted && at === outputs - 1 && at >= names.filter((name) => wanted.has(name)).length) {
      const key = keyOf(names.filter((name) => wanted.has(name)));
      const given = new Set<Key>();
      memories.push(given);
      // A row counts as given only once the rest of the pattern has matched, which may depend on other nodes.
      next = () => !given.has(key()) && exists() && isNewIn(given, key()) && visit();
    } else if (wanted && at < outputs - 1) {
      const used = usedFrom(at + 1);
      const needed = names.slice(0, at + 1).filter((name) => wanted.has(name) || used.has(name));
      if (needed.length <= at) {
        const seen = new Set<Key>();
        const key = keyOf(needed);
        const proceed = next;
        memories.push(seen);
        next = () => isNewIn(seen, key()) && proceed();
      }
    }
    const rest = level.filters.length > 0 ? allOf([testOf(level.filters), next]) : next;
    next = () => loop(rest);
  }

  const start = outerFilters.length > 0 ? allOf([testOf(outerFilters), next]) : next;
  return (visitor) => {
    visit = visitor;
    for (const memory of memories) if (memory.size > 0) memory.clear();
    return start();
  };
}

type Key = number | string;

function compileKey(keySlots: number[], { slots, graph }: Run): () => Key {
  const [first, second] = keySlots as [number, number];
  const width = graph.nodeCount + 1;
  if (keySlots.length === 1) return () => slots[first]!;
  if (keySlots.length === 2 && width < 2 ** 26) return () => slots[first]! * width + slots[second]!;
  return () => keySlots.map((slot) => slots[slot]).join();
}

const noMatch = -2;

/** Remembers which candidate matched. Binding it again leaves a whole match in the slots, for the row's facts. */
function remembering(key: () => Key, slot: number, run: Run, find: Test, rest: Test): Test {
  const { slots } = run;
  const matches = new Map<Key, number>();
  return () => {
    const at = key();
    const known = matches.get(at);
    if (known === noMatch) return false;
    if (known !== undefined) {
      slots[slot] = known;
      return rest();
    }
    const found = find();
    if (matches.size > mostHeld) matches.clear();
    matches.set(at, found ? slots[slot]! : noMatch);
    return found;
  };
}

/** Binds the level's variable to each thing that fits, until `body` returns true. */
function compileLoop(level: Level, levels: Level[], run: Run): (body: Test) => boolean {
  const { slots } = run;
  const { node, slot } = level.variable;
  const loop = plainLoop(level, run);
  const parent = levels.find((other) => other.variable.node.name === node.link?.from);
  if (!node.link?.optional && !(parent && mayBeNull(parent, levels))) return loop;

  const complete = compileCompletion(level, levels, run);
  return (body) => {
    let matched = false;
    const stopped = loop(() => {
      if (!complete()) return false;
      matched = true;
      return body();
    });
    if (matched) return stopped;
    slots[slot] = nothing;
    return body();
  };
}

function mayBeNull({ variable }: Level, levels: Level[]): boolean {
  const { link } = variable.node;
  const parent = levels.find((other) => other.variable.node.name === link?.from);
  return link?.optional || (parent !== undefined && mayBeNull(parent, levels));
}

/** An optional node matches only together with the nodes that it must lead to. */
function compileCompletion({ variable }: Level, levels: Level[], run: Run): Test {
  const followers = levels.filter(({ variable: { node } }) => node.link?.from === variable.node.name);
  return allOf(
    followers
      .filter((follower) => !follower.variable.node.link!.optional)
      .map((follower) => {
        const loop = plainLoop(follower, run);
        const complete = compileCompletion(follower, levels, run);
        return () => loop(complete);
      }),
  );
}

function plainLoop({ variable, candidates }: Level, { graph, slots, budget }: Run): (body: Test) => boolean {
  const { slot, members, among } = variable;
  const { kinds } = graph;
  return (body) => {
    let list = candidates();
    let within: NodeList | null = among === list ? null : among;
    if (within && within.length < list.length) [list, within] = [within, list];
    for (let at = 0; at < list.length; at++) {
      budget.spend(1);
      const node = list[at]!;
      if (among ? within && !includes(within, node) : kinds[node] === NodeKind.literal) continue;
      if (members && !members.has(node)) continue;
      slots[slot] = node;
      if (body()) return true;
    }
    return false;
  };
}
