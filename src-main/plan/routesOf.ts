import type { Link, PlanNode } from '../api/plan.js';

export interface Hop {
  link: Link;
  backwards: boolean;
  to: string;
}

export interface Route {
  start: string;
  hops: Hop[];
  /** It leads from named entities to the subject. Other routes lead away from the subject. */
  toSubject: boolean;
}

/** Splits the tree of links into routes between the subject and each leaf or named node. */
export function routesOf(nodes: readonly PlanNode[], subject: string | undefined): Route[] {
  const routes: Route[] = [];
  const visited = new Set<string>();
  const explore = (root: string, name: string, hops: Hop[]): void => {
    visited.add(name);
    const onward = nodes.flatMap(({ name: other, link }): Hop[] => {
      if (link && other === name && !visited.has(link.from)) return [{ link, backwards: true, to: link.from }];
      return link?.from === name && !visited.has(other) ? [{ link, backwards: false, to: other }] : [];
    });
    const isNamed = nodes.some((node) => node.name === name && node.among);
    if (isNamed && hops.length > 0) {
      const back = hops.map((hop, at) => ({ ...hop, backwards: !hop.backwards, to: hops[at - 1]?.to ?? root }));
      routes.unshift({ start: name, hops: back.reverse(), toSubject: root === subject });
    } else if (onward.length === 0 && hops.length > 0) routes.push({ start: root, hops, toSubject: false });
    for (const hop of onward) explore(root, hop.to, [...hops, hop]);
  };
  for (const name of [subject ?? nodes[0]!.name, ...nodes.map((node) => node.name)]) {
    if (!visited.has(name)) explore(name, name, []);
  }
  return routes;
}
