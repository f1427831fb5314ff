import { groupBy } from '../lib/groupBy.js';
import type { Box, Diagram, Wire } from './Diagram.js';
import { type Slot, stackColumns } from './stackColumns.js';

export interface Point {
  x: number;
  y: number;
}

/** In pixels, from the top left. */
export interface Rect extends Point {
  width: number;
  height: number;
}

export interface PlacedBox extends Box, Rect {
  /** The text, cut to fit, with a relation's arrows. */
  label: string;
}

export interface PlacedWire extends Wire {
  /** From left to right. */
  points: Point[];
  /** The end that the fact points to, if this wire touches it. */
  arrow: 'start' | 'end' | null;
  touchesFold: boolean;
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
const columnGap = { least: 40, most: 104 };
/** The straight piece at an entity, which carries the arrowhead. */
const stub = 11;
const graphemes = new Intl.Segmenter();

/** Columns spread out, within reason, to fill a width of `room`. */
export function layoutDiagram(diagram: Diagram, measure: MeasureText, room = 0): Layout {
  const boxes = diagram.boxes.map((box) => sized(box, measure));
  const columns = placeColumns(boxes, room);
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
      touchesFold: from.role === 'fold' || to.role === 'fold',
      points: points.filter((point, at) => at === 0 || point.x > points[at - 1]!.x),
      arrow: pointsTo(from, 'forward') ? 'end' : pointsTo(to, 'backward') ? 'start' : null,
    };
  });

  const bottoms = [...boxes.map((box) => box.y + box.height), ...lanes.flat()];
  return { boxes, wires, width: columns.at(-1)?.right ?? 0, height: Math.max(0, ...bottoms) };
}

function sized(box: Box, measure: MeasureText): PlacedBox {
  const { height, padding, widestText } = box.role === 'relation' ? relationShape : entityShape;
  const label = labelOf(box, (text) => measure(text, box) <= widestText);
  return { ...box, label, x: 0, y: 0, height, width: Math.max(height, Math.ceil(measure(label, box)) + 2 * padding) };
}

function pointsTo({ direction }: Box, way: 'forward' | 'backward'): boolean {
  return direction === way || direction === 'both';
}

function labelOf(box: Box, fits: (label: string) => boolean): string {
  const withArrows = (text: string): string =>
    `${pointsTo(box, 'backward') ? '← ' : ''}${text}${pointsTo(box, 'forward') ? ' →' : ''}`;
  const line = box.text.replace(/\s+/g, ' ');
  if (fits(withArrows(line))) return withArrows(line);
  const letters = Array.from(graphemes.segment(line.slice(0, 80)), ({ segment }) => segment);
  const shortened = (): string => withArrows(`${letters.join('').trimEnd()}…`);
  while (letters.length > 1 && !fits(shortened())) letters.pop();
  return shortened();
}

/** Entities fill their column's width, and relations are centred in theirs. */
function placeColumns(boxes: PlacedBox[], room: number): { left: number; right: number }[] {
  const columns = [...groupBy(boxes, (box) => box.column)].sort(([a], [b]) => a - b).map(([, members]) => members);
  const widths = columns.map((members) => Math.max(...members.map((box) => box.width)));
  const spare = room - widths.reduce((sum, width) => sum + width, 0);
  const gap = Math.max(columnGap.least, Math.min(columnGap.most, Math.floor(spare / columns.length)));
  let right = -gap;
  return columns.map((members, column) => {
    const width = widths[column]!;
    const left = right + gap;
    right = left + width;
    for (const box of members) {
      if (box.role !== 'relation') box.width = width;
      box.x = left + Math.round((width - box.width) / 2);
    }
    return { left, right };
  });
}

/** Sets each box's `y`, and returns for each wire the heights at which it passes the columns between its ends. */
function placeRows(boxes: PlacedBox[], wires: Wire[], byKey: Map<string, PlacedBox>): number[][] {
  const columns: Slot[][] = [];
  function addSlot(column: number, height: number, last: boolean): Slot {
    const slot = { height, last, left: [], right: [], middle: 0 };
    (columns[column] ??= []).push(slot);
    return slot;
  }

  const slots = new Map(boxes.map(({ key, column, height, role }) => [key, addSlot(column, height, role === 'fold')]));
  const lanes = wires.map(({ from, to }) => {
    const first = byKey.get(from)!.column + 1;
    const lane = Array.from({ length: byKey.get(to)!.column - first }, (_, at) => addSlot(first + at, 2, false));
    const route = [slots.get(from)!, ...lane, slots.get(to)!];
    for (let at = 1; at < route.length; at++) {
      route[at - 1]!.right.push(route[at]!);
      route[at]!.left.push(route[at - 1]!);
    }
    return lane;
  });

  stackColumns(columns);
  for (const box of boxes) box.y = slots.get(box.key)!.middle - box.height / 2;
  return lanes.map((lane) => lane.map(({ middle }) => middle));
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
    const directions = [...new Set(fromTop.map(({ direction }) => direction))];
    if (directions.length < 2) return middle;
    return middle - 5 + (10 * directions.indexOf(other.direction)) / (directions.length - 1);
  };
}
