import type { Condition, Link, Pattern, PlanNode } from '../../api/plan.js';
import { parseEndRelation, type EdgeEnd } from '../../graph/edgeNodes.js';
import { quoteName } from './quoting.js';
import type { Spelling } from './Spelling.js';
import type { Variables } from './Variables.js';

/** One arrow of a path. An end that is null is written `()`. */
interface Arrow {
  left: string | null;
  right: string | null;
  relations: readonly string[];
  direction: Link['direction'];
  repeat?: Link['repeat'];
  /** The node that stands for the edge. */
  edge?: string;
}

interface Path {
  start: string | null;
  arrows: Arrow[];
}

/** One MATCH or OPTIONAL MATCH. */
export interface Match {
  optional: boolean;
  paths: Path[];
  /** The nodes that it brings in. */
  nodes: PlanNode[];
}

/** Lays a pattern's nodes out as paths, and gives the conditions that the paths do not say. */
export function layOut(
  pattern: Pattern,
  variables: Variables,
  spelling: Spelling,
): { matches: Match[]; where: Condition[] } {
  const where = [...pattern.where];
  const required: Match[] = [];
  const optional = new Map<string, Match>();
  const placed = new Set<PlanNode>();

  const matchFor = (node: PlanNode, arrow?: Arrow): Match => {
    if (node.link?.optional) optional.set(node.name, { optional: true, paths: [], nodes: [] });
    const group = optional.get(node.name) ?? optional.get(node.link?.from ?? '');
    if (group) return group;
    // Within one MATCH, Cypher lets no edge serve twice, and a plan does.
    const arrows = required.at(-1)?.paths.flatMap((path) => path.arrows);
    if (!arrows || arrows.some(({ relations }) => relations.some((relation) => arrow?.relations.includes(relation))))
      required.push({ optional: false, paths: [], nodes: [] });
    return required.at(-1)!;
  };

  for (const node of pattern.nodes) {
    if (placed.has(node)) continue;
    const { arrow, ends } = arrowTo(node, pattern.nodes, where, variables, spelling);
    const match = matchFor(node, arrow);
    for (const member of [node, ...ends]) {
      placed.add(member);
      match.nodes.push(member);
      if (match.optional) optional.set(member.name, match);
    }
    const last = match.paths.at(-1);
    if (!arrow) match.paths.push({ start: node.name, arrows: [] });
    else if (last && arrow.left !== null && endOf(last) === arrow.left) last.arrows.push(arrow);
    else match.paths.push({ start: arrow.left, arrows: [arrow] });
  }

  const matches = [...required, ...new Set(optional.values())];
  closeCycles(pattern, required, where, variables, spelling);
  mentionRepeated(pattern, matches, variables);
  return { matches, where };
}

function endOf(path: Path): string | null {
  return path.arrows.length > 0 ? path.arrows.at(-1)!.right : path.start;
}

/** Which end of its edges a link goes to or comes from; `both` for an undirected edge. */
function edgeEnd(link: Link | undefined, relation: string, direction: 'in' | 'out'): EdgeEnd | 'both' | null {
  if (link?.direction !== direction || link.repeat) return null;
  const ends = new Set(
    link.relations.map(parseEndRelation).map((end) => (end?.relation === relation ? end.end : null)),
  );
  return ends.has(null) ? null : ends.size === 2 ? 'both' : [...ends][0]!;
}

/** The arrow that brings a node in. That of an edge's node also brings in the nodes at its ends. */
function arrowTo(
  node: PlanNode,
  nodes: readonly PlanNode[],
  where: Condition[],
  variables: Variables,
  spelling: Spelling,
): { arrow?: Arrow; ends: PlanNode[] } {
  const { link } = node;
  const relation = spelling.edgesOf(node);
  if (relation !== undefined) {
    const at = (end: EdgeEnd | 'both'): PlanNode | undefined =>
      nodes.find(
        (other) =>
          other.link?.from === node.name && !other.link.optional && edgeEnd(other.link, relation, 'out') === end,
      );
    const arrow = (left: string | undefined, right: PlanNode | undefined, direction: Link['direction']): Arrow => ({
      left: left ?? null,
      right: right?.name ?? null,
      relations: [relation],
      direction,
      edge: node.name,
    });
    const present = (...ends: (PlanNode | undefined)[]): PlanNode[] => ends.filter((end) => end !== undefined);
    const near = edgeEnd(link, relation, 'in');
    if (!link) return { arrow: arrow(at('from')?.name, at('to'), 'out'), ends: present(at('from'), at('to')) };
    if (near === 'from') return { arrow: arrow(link.from, at('to'), 'out'), ends: present(at('to')) };
    if (near === 'to') return { arrow: arrow(link.from, at('from'), 'in'), ends: present(at('from')) };
    const far = at('both');
    if (near === 'both' && far && where.some((condition) => otherSide(condition, '<>', far.name) === link.from))
      return { arrow: arrow(link.from, far, 'either'), ends: [far] };
  }
  if (!link) return { ends: [] };

  const edges = spelling.edgesOf(variables.nodeOf(link.from));
  const end = edges === undefined ? null : edgeEnd(link, edges, 'out');
  if (edges === undefined || end === null || end === 'both')
    return { arrow: { ...link, left: link.from, right: node.name }, ends: [] };
  const direction = end === 'to' ? 'out' : 'in';
  return { arrow: { left: null, right: node.name, relations: [edges], direction, edge: link.from }, ends: [] };
}

function otherSide(condition: Condition, op: '=' | '<>', name: string): string | undefined {
  if (condition.kind !== 'compare' || condition.op !== op) return undefined;
  const { left, right } = condition;
  if (left.kind !== 'node' || right.kind !== 'node') return undefined;
  return left.node === name ? right.node : right.node === name ? left.node : undefined;
}

/** A plan closes a cycle with one more node and an equality. Cypher repeats the variable. */
function closeCycles(
  pattern: Pattern,
  required: Match[],
  where: Condition[],
  variables: Variables,
  spelling: Spelling,
): void {
  const isPlain = (name: string): boolean =>
    spelling.edgesOf(variables.nodeOf(name)) === undefined &&
    !spelling.mayBeNull({ kind: 'node', node: name }, variables.nodeOf);
  for (const node of required.flatMap((match) => match.nodes)) {
    if (!node.link || node.among || !isPlain(node.name)) continue;
    const later = pattern.nodes.slice(pattern.nodes.indexOf(node)).map(({ name }) => name);
    const index = where.findIndex((condition) => {
      const other = otherSide(condition, '=', node.name);
      return other !== undefined && !later.includes(other) && isPlain(other);
    });
    if (index >= 0) variables.merge(node.name, otherSide(where.splice(index, 1)[0]!, '=', node.name)!);
  }
}

function mentionRepeated(pattern: Pattern, matches: Match[], variables: Variables): void {
  const names = matches
    .flatMap((match) => match.paths)
    .flatMap((path) => [path.start, ...path.arrows.flatMap((arrow) => [arrow.edge ?? null, arrow.right])]);
  for (const [index, name] of names.entries()) {
    if (name === null) continue;
    const node = variables.nodeOf(name);
    if (names.indexOf(name) < index || node?.name !== name || !pattern.nodes.includes(node)) variables.mention(name);
  }
}

/** Call it once all else is printed, when it is known which nodes need a variable. */
export function printPaths(
  match: Match,
  variables: Variables,
  spelling: Spelling,
  inline: (node: PlanNode) => string | undefined,
): string {
  const fresh = new Map(match.nodes.map((node) => [node.name, node]));
  const printNode = (name: string | null): string => {
    if (name === null) return '()';
    const node = fresh.get(name);
    fresh.delete(name);
    const label = node?.type === undefined ? '' : `:${quoteName(spelling.typeLabel(node.type))}`;
    return `(${[variables.mentioned(name) + label, node && inline(node)].filter(Boolean).join(' ')})`;
  };
  const printArrow = ({ relations, direction, repeat, edge, right }: Arrow): string => {
    const labels = relations.map((relation) => quoteName(spelling.relationLabel(relation))).join('|');
    const inside = `${edge === undefined ? '' : variables.mention(edge)}:${labels}${repeat ? { some: '*', any: '*0..' }[repeat] : ''}`;
    return `${direction === 'in' ? '<' : ''}-[${inside}]-${direction === 'out' ? '>' : ''}${printNode(right)}`;
  };
  const paths = match.paths.map((path) => printNode(path.start) + path.arrows.map(printArrow).join('')).join(', ');
  const relations = match.paths.flatMap(({ arrows }) => arrows).flatMap((arrow) => arrow.relations);
  return new Set(relations).size < relations.length ? `REPEATABLE ELEMENTS ${paths}` : paths;
}
