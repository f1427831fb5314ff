import type { PlacedBox } from './layoutDiagram.js';

/** The box that an arrow key leads to. */
export function nearestBox(boxes: PlacedBox[], from: PlacedBox, key: string): PlacedBox | undefined {
  const leadsTo: Record<string, (box: PlacedBox) => boolean> = {
    ArrowLeft: (box) => box.column < from.column,
    ArrowRight: (box) => box.column > from.column,
    ArrowUp: (box) => box.column === from.column && box.y < from.y,
    ArrowDown: (box) => box.column === from.column && box.y > from.y,
  };
  const across = (box: PlacedBox): number => Math.abs(box.column - from.column);
  const down = (box: PlacedBox): number => Math.abs(box.y - from.y);
  return boxes.filter((box) => leadsTo[key]?.(box)).sort((a, b) => across(a) - across(b) || down(a) - down(b))[0];
}
