import type { Rect } from './layoutDiagram.js';

export interface Size {
  width: number;
  height: number;
}

/** A point of the layout shows at `x + point.x * scale`, `y + point.y * scale`. */
export interface View {
  x: number;
  y: number;
  scale: number;
}

export const margin = 24;
/** Below this, labels are hard to read, so a larger drawing is panned instead. */
const smallestScale = 0.68;

/** The view that shows as much of the drawing as can be read. */
export function fittedView(drawing: Size, stage: Size, smallest = smallestScale): View {
  const room = { width: stage.width - 2 * margin, height: stage.height - 2 * margin };
  const scale = Math.max(smallest, Math.min(1, room.width / drawing.width, room.height / drawing.height));
  return {
    scale,
    x: Math.round(Math.max(margin, (stage.width - drawing.width * scale) / 2)),
    y: Math.round(Math.max(margin, (stage.height - drawing.height * scale) / 2)),
  };
}

/** The least move that brings a box into view. */
export function viewShowing(view: View, box: Rect, stage: Size): View {
  const along = (offset: number, start: number, length: number, room: number): number =>
    Math.max(margin - start * view.scale, Math.min(offset, room - margin - (start + length) * view.scale));
  return {
    scale: view.scale,
    x: along(view.x, box.x, box.width, stage.width),
    y: along(view.y, box.y, box.height, stage.height),
  };
}

export function zoomedView(view: View, factor: number, around: { x: number; y: number }): View {
  const scale = Math.min(3, Math.max(0.1, view.scale * factor));
  const change = scale / view.scale;
  return { scale, x: around.x - (around.x - view.x) * change, y: around.y - (around.y - view.y) * change };
}
