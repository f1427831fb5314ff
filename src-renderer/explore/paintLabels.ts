import type { Point, Rect } from '../paths/layoutDiagram.js';
import type { NeighbourhoodSigma } from './createNeighbourhoodSigma.js';
import { LabelSpace } from './LabelSpace.js';
import type { Look } from './Look.js';

interface Dot extends Point {
  key: string;
  radius: number;
}

const lineHeight = 16;
/** With more nodes than this in view, only some are named, and their names may cover other nodes. */
const crowd = 160;
const mostEdgeLabels = 60;

/**
 * Names as many nodes and edges as fit, the best connected first. Sigma's own labels are thinned by a grid, which
 * lets them overlap, and are set letter by letter, which breaks joined scripts.
 */
export function paintLabels(sigma: NeighbourhoodSigma, canvas: HTMLCanvasElement, look: Look): void {
  const graph = sigma.getGraph();
  const stage = sigma.getDimensions();
  const context = clearedContext(canvas, stage);
  const space = new LabelSpace(stage);
  const { palette, hovered, selected } = look;

  function write(text: string, style: { font: string; color: string }, places: (width: number) => Rect[]): void {
    context.font = `${style.font} "Inter Variable", system-ui, sans-serif`;
    const place = space.claim(places(context.measureText(text).width + 4));
    if (!place) return;
    context.strokeStyle = palette('page');
    context.strokeText(text, place.x + 2, place.y + lineHeight / 2);
    context.fillStyle = palette(style.color);
    context.fillText(text, place.x + 2, place.y + lineHeight / 2);
  }

  function nameNode(dot: Dot): void {
    const { label, kind } = graph.getNodeAttributes(dot.key);
    const stands = dot.key === hovered || dot.key === selected;
    if (kind === 'nameless' && !stands) return;
    const style = stands ? { font: '600 13px', color: 'text' } : { font: '480 12px', color: 'text-soft' };
    const anchor = graph.degree(dot.key) === 1 ? dots.get(graph.neighbors(dot.key)[0]!) : undefined;
    write(label, style, (width) => placesAround(dot, width, anchor));
  }

  function nameEdge(edge: string): void {
    const [from, to] = graph.extremities(edge).map((key) => dots.get(key));
    if (!from || !to) return;
    const style = { font: '450 11px', color: hovered ? 'accent-text' : 'text-muted' };
    write(graph.getEdgeAttribute(edge, 'label'), style, (width) => placesAlong(from, to, width));
  }

  const dots = dotsInView(sigma, stage);
  const all = [...dots.values()];
  const isCrowded = all.length > crowd;
  const standing = all.filter(({ key }) => key === hovered || key === selected);
  for (const { x, y, radius } of isCrowded ? standing : all) {
    space.block({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  const hoveredEdges = hovered !== null && dots.has(hovered) ? graph.edges(hovered) : null;
  if (hoveredEdges) {
    const neighbours = hoveredEdges.length <= mostEdgeLabels ? graph.neighbors(hovered) : [];
    markNode(
      context,
      dots.get(hovered!)!,
      neighbours.flatMap((key) => dots.get(key) ?? []),
      palette('accent'),
    );
  }
  const selectedDot = selected === null ? undefined : dots.get(selected);
  if (selectedDot) markNode(context, selectedDot, [], palette('text'));
  standing.forEach(nameNode);
  if (hoveredEdges?.length === 1) nameEdge(hoveredEdges[0]!);
  const others = all.filter((dot) => !standing.includes(dot));
  (isCrowded ? spreadOut(others) : others).sort((a, b) => b.radius - a.radius).forEach(nameNode);
  const edges = hoveredEdges ?? (graph.size <= mostEdgeLabels ? graph.edges() : []);
  if (hoveredEdges?.length !== 1 && edges.length <= mostEdgeLabels) edges.forEach(nameEdge);
}

/** A ring around a node, and its edges traced over. */
function markNode(context: CanvasRenderingContext2D, dot: Dot, neighbours: Dot[], color: string): void {
  const ring = dot.radius + 2.5;
  context.save();
  Object.assign(context, { strokeStyle: color, lineWidth: 1.5 });
  context.beginPath();
  context.arc(dot.x, dot.y, ring, 0, 2 * Math.PI);
  for (const other of neighbours.filter((other) => other !== dot)) {
    const angle = Math.atan2(other.y - dot.y, other.x - dot.x);
    context.moveTo(dot.x + ring * Math.cos(angle), dot.y + ring * Math.sin(angle));
    context.lineTo(other.x - other.radius * Math.cos(angle), other.y - other.radius * Math.sin(angle));
  }
  context.stroke();
  context.restore();
}

/** The largest dot in each cell of a grid. */
function spreadOut(dots: Dot[]): Dot[] {
  const largest = new Map<number, Dot>();
  for (const dot of dots) {
    const cell = Math.floor(dot.x / 170) * 1000 + Math.floor(dot.y / 80);
    if (dot.radius > (largest.get(cell)?.radius ?? -1)) largest.set(cell, dot);
  }
  return [...largest.values()];
}

function clearedContext(canvas: HTMLCanvasElement, stage: { width: number; height: number }): CanvasRenderingContext2D {
  canvas.width = stage.width * devicePixelRatio;
  canvas.height = stage.height * devicePixelRatio;
  const context = canvas.getContext('2d')!;
  context.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(context, {
    textBaseline: 'middle',
    textRendering: 'geometricPrecision',
    lineWidth: 4,
    lineJoin: 'round',
  });
}

function dotsInView(sigma: NeighbourhoodSigma, stage: { width: number; height: number }): Map<string, Dot> {
  const origin = sigma.graphToViewport({ x: 0, y: 0 });
  const scale = sigma.getGraphToViewportRatio();
  const zoom = sigma.scaleSize(1);
  const dots = new Map<string, Dot>();
  sigma.getGraph().forEachNode((key, node) => {
    const x = origin.x + node.x * scale;
    const y = origin.y - node.y * scale;
    if (x < 0 || y < 0 || x > stage.width || y > stage.height) return;
    dots.set(key, { key, x, y, radius: (node.size ?? 0) * zoom });
  });
  return dots;
}

/** A leaf's name points away from the node that it hangs on. */
function placesAround({ x, y, radius }: Dot, width: number, anchor?: Point): Rect[] {
  const reach = radius + 3;
  const away = anchor ? { x: x - anchor.x, y: y - anchor.y } : { x: 0, y: 1 };
  const places = [
    { x: x + reach, y: y - lineHeight / 2, outwards: away.x * 2 },
    { x: x - reach - width, y: y - lineHeight / 2, outwards: -away.x * 2 },
    { x: x - width / 2, y: y + reach, outwards: away.y },
    { x: x - width / 2, y: y - reach - lineHeight, outwards: -away.y },
  ];
  return places.sort((a, b) => b.outwards - a.outwards).map(({ x, y }) => ({ x, y, width, height: lineHeight }));
}

function placesAlong(from: Point, to: Point, width: number): Rect[] {
  if (Math.abs(to.x - from.x) < width + 44 && Math.abs(to.y - from.y) < 90) return [];
  return [0.5, 0.65, 0.35].map((share) => ({
    x: from.x + (to.x - from.x) * share - width / 2,
    y: from.y + (to.y - from.y) * share - lineHeight / 2,
    width,
    height: lineHeight,
  }));
}
