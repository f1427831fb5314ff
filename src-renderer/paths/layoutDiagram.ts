import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import { groupBy } from '../lib/groupBy.js';
import type { Box, Diagram, Wire } from './Diagram.js';

/** In pixels, from the top left. */
export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PlacedBox extends Box, Rect {
  /** The text, cut to fit. */
  label: string;
}

export interface PlacedWire extends Wire {
  /** From left to right. */
  points: Point[];
  /** The end that the fact points to, if this wire touches it. */
  arrow: 'start' | 'end' | null;
}

export interface Layout {
  boxes: PlacedBox[];
  wires: PlacedWire[];
  width: number;
  height: number;
}

export type MeasureText = (text: string, box: Box) => number;

const entityShape = { height: 30, padding: 13, widestText: 190 };
const relationShape = { height: 18, padding: 5, widestText: 150 };
const columnGap = 40;
/** The straight piece at an entity, which carries the arrowhead. */
const stub = 11;

export function layoutDiagram(diagram: Diagram, measure: MeasureText): Layout {
  const boxes = diagram.boxes.map((box) => sized(box, measure));
  const columns = placeColumns(boxes);
  const byKey = new Map(boxes.map((box) => [box.key, box]));
  const lanes = placeRows(boxes, diagram.wires, byKey);
  const port = portFinder(diagram.wires, byKey);

  const wires = diagram.wires.map((wire, index): PlacedWire => {
    const from = byKey.get(wire.from)!;
    const to = byKey.get(wire.to)!;
    const start = { x: from.x + from.width, y: port(from, to) };
    const end = { x: to.x, y: port(to, from) };
    const leaving = from.role === 'relation' ? columns[from.column]!.right : start.x + stub;
    const arriving = to.role === 'relation' ? columns[to.column]!.left : end.x - stub;
    const passed = lanes[index]!.flatMap((y, at) => {
      const { left, right } = columns[from.column + 1 + at]!;
      return [left, right].map((x) => ({ x, y }));
    });
    const points = [start, { x: leaving, y: start.y }, ...passed, { x: arriving, y: end.y }, end];
    return {
      ...wire,
      points: points.filter((point, at) => at === 0 || point.x > points[at - 1]!.x),
      arrow: from.step?.inverse === false ? 'end' : to.step?.inverse ? 'start' : null,
    };
  });

  const bottoms = [...boxes.map((box) => box.y + box.height), ...lanes.flat()];
  return { boxes, wires, width: columns.at(-1)?.right ?? 0, height: Math.max(0, ...bottoms) };
}

function sized(box: Box, measure: MeasureText): PlacedBox {
  const { height, padding, widestText } = box.role === 'relation' ? relationShape : entityShape;
  const label = shorten(box, (text) => measure(text, box) <= widestText);
  return { ...box, label, x: 0, y: 0, height, width: Math.max(height, Math.ceil(measure(label, box)) + 2 * padding) };
}

function shorten({ text, step }: Box, fits: (text: string) => boolean): string {
  const line = text.replace(/\s+/g, ' ');
  if (fits(line)) return line;
  const ending = step?.inverse === false ? '… →' : '…';
  const letters = Array.from(new Intl.Segmenter().segment(line.slice(0, 120)), ({ segment }) => segment);
  while (letters.length > 1 && !fits(letters.join('') + ending)) letters.pop();
  return letters.join('').trimEnd() + ending;
}

/** Entities fill their column's width, and relations are centred in theirs. */
function placeColumns(boxes: PlacedBox[]): { left: number; right: number }[] {
  const byColumn = groupBy(boxes, (box) => box.column);
  const columns: { left: number; right: number }[] = [];
  for (let column = 0, left = 0; byColumn.has(column); column++) {
    const members = byColumn.get(column)!;
    const width = Math.max(...members.map((box) => box.width));
    for (const box of members) {
      if (box.role !== 'relation') box.width = width;
      box.x = left + Math.round((width - box.width) / 2);
    }
    columns.push({ left, right: left + width });
    left += width + columnGap;
  }
  return columns;
}

/** Sets each box's `y`, and returns for each wire the heights at which it passes the columns between its ends. */
function placeRows(boxes: PlacedBox[], wires: Wire[], byKey: Map<string, PlacedBox>): number[][] {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ rankdir: 'LR', nodesep: 9, edgesep: 4, ranker: 'longest-path' });
  // Users' ids stay out of dagre, which keeps its nodes in plain objects.
  const names = new Map(boxes.map(({ key }, index) => [key, `box${index}`]));
  const foldsLast = <Item>(items: Item[], isFold: (item: Item) => boolean): Item[] =>
    items.toSorted((a, b) => Number(isFold(a)) - Number(isFold(b)));
  for (const { key, height } of foldsLast(boxes, (box) => box.role === 'fold')) {
    graph.setNode(names.get(key)!, { width: 1, height });
  }

  const lanes = new Map<Wire, string[]>();
  for (const wire of foldsLast(wires, ({ to }) => byKey.get(to)!.role === 'fold')) {
    const length = byKey.get(wire.to)!.column - byKey.get(wire.from)!.column - 1;
    const lane = Array.from({ length }, (_, at) => `lane${lanes.size}-${at}`);
    for (const name of lane) graph.setNode(name, { width: 1, height: 2 });
    const route = [names.get(wire.from)!, ...lane, names.get(wire.to)!];
    for (let at = 1; at < route.length; at++) graph.setEdge(route[at - 1]!, route[at]!, {});
    lanes.set(wire, lane);
  }

  if (boxes.length > 0) layout(graph);
  const middleOf = (name: string): number => Math.round(graph.node(name).y!);
  for (const box of boxes) box.y = middleOf(names.get(box.key)!) - box.height / 2;
  return wires.map((wire) => lanes.get(wire)!.map(middleOf));
}

/** Where wires with and without an arrowhead meet one side of an entity, they part, so that direction stays plain. */
function portFinder(wires: Wire[], byKey: Map<string, PlacedBox>): (box: PlacedBox, other: PlacedBox) => number {
  const sideOf = (box: PlacedBox, other: PlacedBox): string => `${other.column > box.column}:${box.key}`;
  const others = new Map<string, PlacedBox[]>();
  for (const wire of wires) {
    const ends = [byKey.get(wire.from)!, byKey.get(wire.to)!] as const;
    const [entity, relation] = ends[0].role === 'relation' ? [ends[1], ends[0]] : ends;
    const side = sideOf(entity, relation);
    others.set(side, [...(others.get(side) ?? []), relation]);
  }
  return (box, other) => {
    const middle = box.y + box.height / 2;
    const fromTop = others.get(sideOf(box, other))?.toSorted((a, b) => a.y - b.y) ?? [];
    const directions = [...new Set(fromTop.map(({ step }) => step?.inverse))];
    if (directions.length < 2) return middle;
    return middle - 5 + (10 * directions.indexOf(other.step?.inverse)) / (directions.length - 1);
  };
}
