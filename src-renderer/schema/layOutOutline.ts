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
  boxes: (TypeBox & Place)[];
  links: (TypeLink & { path: string; label: Place })[];
}

export const lineHeight = 16;
const titleHeight = 30;
const arrowLength = 7;
const widest = { box: 190, label: 150 };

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
  const width = Math.min(widest.label, Math.max(0, ...lines.map((line) => widthOf(line, 12) + 8)));
  return { width, height: lines.length * lineHeight };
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
function routeLinks(graph: Graph<GraphLabel, NodeLabel, EdgeLabel>, edges: Edge[], isAcross: boolean): string[] {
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
    return curveThrough([first, clear(first, start.side), ...crossings, clear(last, end.side), last], isAcross);
  });
}

function layOut({ boxes, links }: Outline, rankdir: 'LR' | 'TB'): PlacedOutline {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ rankdir, nodesep: 18, edgesep: 12, ranksep: rankdir === 'LR' ? 96 : 66, marginx: 8, marginy: 8 });
  // Dagre keys plain objects by name, so a type's own id could meet "constructor".
  const keys = new Map(boxes.map(({ type }, at) => [type.id, `t${at}`]));
  const edgeOf = ({ from, to }: TypeLink, at: number): Edge => ({
    v: keys.get(from)!,
    w: keys.get(to)!,
    name: `l${at}`,
  });
  for (const box of boxes) graph.setNode(keys.get(box.type.id)!, boxSize(box));
  links.forEach((link, at) => graph.setEdge(edgeOf(link, at), { ...labelSize(link), labelpos: 'c' }));
  layout(graph);
  const paths = routeLinks(graph, links.map(edgeOf), rankdir === 'LR');

  const placeOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Point & Place>): Place => ({
    left: x - width / 2,
    top: y - height / 2,
    width,
    height,
  });
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    boxes: boxes.map((box) => ({ ...box, ...placeOf(graph.node(keys.get(box.type.id)!)) })),
    links: links.map((link, at) => ({ ...link, path: paths[at]!, label: placeOf(graph.edge(edgeOf(link, at))) })),
  };
}

/** Both ways of laying it out: across, and down. */
export function layOutOutline(outline: Outline): PlacedOutline[] {
  return outline.boxes.length === 0 ? [] : [layOut(outline, 'LR'), layOut(outline, 'TB')];
}
