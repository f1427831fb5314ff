import { type Edge, type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import { formatCompact } from '../lib/format.js';
import type { Outline, TypeBox, TypeLink } from './outlineOf.js';

export interface Place {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface PlacedOutline {
  width: number;
  height: number;
  /** How often one line crosses another. */
  crossings: number;
  boxes: (TypeBox & Place)[];
  links: (TypeLink & { path: string; label: Place })[];
}

export const lineHeight = 16;
const titleHeight = 30;
const arrowLength = 7;
const widest = { box: 190, label: 180 };

/** Near enough for the app's typeface; what does not fit is cut with an ellipsis. */
function widthOf(text: string, fontSize: number): number {
  return (
    [...text].reduce((sum, letter) => sum + (letter > '\u2e7f' ? 1 : /[ijl.,' ]/.test(letter) ? 0.3 : 0.6), 0) *
    fontSize
  );
}

function boxSize({ type, lines }: TypeBox): Pick<Place, 'width' | 'height'> {
  const title = widthOf(type.name, 14) + widthOf(formatCompact(type.count), 12) + 12;
  const width = Math.min(widest.box, Math.max(84, title, ...lines.map((line) => widthOf(line, 12))) + 26);
  return { width, height: titleHeight + (lines.length > 0 ? lines.length * lineHeight + 6 : 0) };
}

function labelSize({ lines }: TypeLink): Pick<Place, 'width' | 'height'> {
  const widths = lines.map(
    ({ text, facts }) => widthOf(text, 12) + (facts ? widthOf(formatCompact(facts), 11) + 18 : 8),
  );
  return { width: Math.min(widest.label, Math.max(0, ...widths)), height: lines.length * lineHeight };
}

/** `along` runs from rank to rank, and `across` within one. */
interface Spot {
  along: number;
  across: number;
}

/** Smooth through every spot, and straight along the ranks at each. */
function curveThrough(spots: Spot[], isAcross: boolean): string {
  const point = (along: number, across: number): string => (isAcross ? `${along},${across}` : `${across},${along}`);
  const bends = spots.slice(1).map(({ along, across }, at) => {
    const middle = (spots[at]!.along + along) / 2;
    return `C${point(middle, spots[at]!.across)} ${point(middle, across)} ${point(along, across)}`;
  });
  return `M${point(spots[0]!.along, spots[0]!.across)} ${bends.join(' ')}`;
}

/**
 * Dagre's own lines aim at the middles of boxes and cut the corners, so they miss their labels. These cross each rank
 * in a straight line, and leave a box by the side that faces the next rank.
 */
function routeLinks(graph: Graph<GraphLabel, NodeLabel, EdgeLabel>, edges: Edge[], isAcross: boolean): Spot[][] {
  const spotOf = ({ x = 0, y = 0 }: Partial<Point>): Spot =>
    isAcross ? { along: x, across: y } : { along: y, across: x };
  const sizeOf = ({ width = 0, height = 0 }: Partial<Place>): Spot => spotOf({ x: width, y: height });
  const depths = new Map<number, number>();
  for (const part of [...graph.nodes().map((key) => graph.node(key)), ...edges.map((edge) => graph.edge(edge))]) {
    const rank = Math.round(spotOf(part).along);
    depths.set(rank, Math.max(depths.get(rank) ?? 0, sizeOf(part).along));
  }
  const ends = edges.flatMap((edge) => {
    const points = graph.edge(edge).points!;
    return [
      { key: edge.v, toward: spotOf(points[1]!) },
      { key: edge.w, toward: spotOf(points.at(-2)!) },
    ].map((end) => ({ ...end, side: Math.sign(end.toward.along - spotOf(graph.node(end.key)).along) }));
  });
  const portOf = (end: (typeof ends)[number]): Spot => {
    const beside = ends.filter(({ key, side }) => key === end.key && side === end.side);
    const place = beside.sort((first, second) => first.toward.across - second.toward.across).indexOf(end);
    const [centre, size] = [spotOf(graph.node(end.key)), sizeOf(graph.node(end.key))];
    const offset = ((place + 1) / (beside.length + 1) - 0.5) * size.across;
    return { along: centre.along + (end.side * size.along) / 2, across: centre.across + offset };
  };
  return edges.map((edge, at) => {
    const [start, end] = [ends[at * 2]!, ends[at * 2 + 1]!];
    const crossings = graph
      .edge(edge)
      .points!.slice(1, -1)
      .map(spotOf)
      .flatMap(({ along, across }) => {
        const half = (start.side * (depths.get(Math.round(along)) ?? 0)) / 2;
        return [along - half, along + half].map((edgeOfRank) => ({ along: edgeOfRank, across }));
      });
    // A straight last stretch keeps the arrowhead square to the box.
    const [first, last] = [portOf(start), portOf(end)];
    const clear = (port: Spot, side: number): Spot => ({ ...port, along: port.along + side * arrowLength });
    return [first, clear(first, start.side), ...crossings, clear(last, end.side), last];
  });
}

function countCrossings(routes: Spot[][]): number {
  const sideOf = (from: Spot, to: Spot, { along, across }: Spot): number =>
    (to.along - from.along) * (across - from.across) - (to.across - from.across) * (along - from.along);
  const pieces = routes.flatMap((spots) => spots.slice(1).map((to, at) => [spots[at]!, to] as const));
  return pieces.flatMap(([a, b], at) =>
    pieces
      .slice(at + 1)
      .filter(([c, d]) => sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0),
  ).length;
}

/** Whether each link runs against the ranks. None does at first; `fold` turns some round. */
type Turned = boolean[];

interface Attempt extends PlacedOutline {
  /** Each link's ranks, from its start to its end. */
  ranks: [from: number, to: number][];
}

function layOut({ boxes, links }: Outline, rankdir: 'LR' | 'TB', turned: Turned): Attempt {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 18, edgesep: 12, ranksep: rankdir === 'LR' ? 76 : 66, marginx: 8, marginy: 8 });
  // Dagre keys plain objects by name, so a type's own id could meet "constructor".
  const keys = new Map(boxes.map(({ type }, at) => [type.id, `t${at}`]));
  const edges = links.map(({ from, to }, at): Edge => {
    const [v, w] = (turned[at] ? [to, from] : [from, to]).map((id) => keys.get(id)!) as [string, string];
    return { v, w, name: `l${at}` };
  });
  for (const box of boxes) graph.setNode(keys.get(box.type.id)!, boxSize(box));
  links.forEach((link, at) => graph.setEdge(edges[at]!, { ...labelSize(link), labelpos: 'c' }));
  layout(graph);
  const isAcross = rankdir === 'LR';
  const routes = routeLinks(graph, edges, isAcross);

  const placeOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Point & Place>): Place => ({
    left: x - width / 2,
    top: y - height / 2,
    width,
    height,
  });
  const alongOf = (id: string): number => Math.round(graph.node(keys.get(id)!)[isAcross ? 'x' : 'y']!);
  const levels = [...new Set([...keys.keys()].map(alongOf))].sort((first, second) => first - second);
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    crossings: countCrossings(routes),
    boxes: boxes.map((box) => ({ ...box, ...placeOf(graph.node(keys.get(box.type.id)!)) })),
    links: links.map((link, at) => ({
      ...link,
      path: curveThrough(turned[at] ? routes[at]!.toReversed() : routes[at]!, isAcross),
      label: placeOf(graph.edge(edges[at]!)),
    })),
    ranks: links.map(({ from, to }) => [levels.indexOf(alongOf(from)), levels.indexOf(alongOf(to))]),
  };
}

/** Keeps the busiest ranks, and folds those before and after them back in, as a letter is folded. */
function fold({ ranks }: Attempt, depth: number): Turned | null {
  const ends = ranks.flat();
  const spare = Math.max(0, ...ends) + 1 - depth;
  if (spare <= 0) return null;
  const kept = Array.from({ length: spare + 1 }, (_, at) => ends.filter((end) => end >= at && end < at + depth).length);
  const first = kept.indexOf(Math.max(...kept));
  const last = first + depth - 1;
  const folded = (rank: number): number => (rank < first ? 2 * first - rank : rank > last ? 2 * last - rank : rank);
  return ranks.map(([from, to]) => (folded(from) - folded(to) || from - to) > 0);
}

/** The ways of laying it out, the plainest first: across and down, then each folded to fit a window. */
export function layOutOutline(outline: Outline): PlacedOutline[] {
  if (outline.boxes.length === 0) return [];
  const [across, down] = [layOut(outline, 'LR', []), layOut(outline, 'TB', [])];
  const folds = [
    ['TB', 4],
    ['LR', 4],
    ['LR', 3],
  ] as const;
  const folded = folds.flatMap(([rankdir, depth]) => {
    const turned = fold(down, depth);
    return turned ? layOut(outline, rankdir, turned) : [];
  });
  return [across, down, ...folded];
}
