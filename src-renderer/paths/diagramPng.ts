import { canvasPng } from '../lib/saving.js';
import type { Palette } from '../settings/palette.js';
import { boxLook, fontOf } from './boxLook.js';
import { DiagramCanvas } from './DiagramCanvas.js';
import type { Layout } from './layoutDiagram.js';
import { margin } from './View.js';

/** Few devices draw less than this many pixels a side. */
const longestSide = 4096;

/** The whole drawing as it is unfolded, at up to twice its size, whatever part of it is on screen. */
export function diagramPng(layout: Layout, palette: Palette): Promise<Blob> {
  const size = { width: layout.width + 2 * margin, height: layout.height + 2 * margin };
  const scale = Math.min(2, longestSide / Math.max(size.width, size.height));
  const picture = document.createElement('canvas');
  picture.width = Math.round(size.width * scale);
  picture.height = Math.round(size.height * scale);
  const context = picture.getContext('2d')!;
  context.fillStyle = palette('surface');
  context.fillRect(0, 0, picture.width, picture.height);
  DiagramCanvas.shared().copyTo(context, layout, palette, { x: margin * scale, y: margin * scale, scale });

  context.setTransform(scale, 0, 0, scale, margin * scale, margin * scale);
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', textRendering: 'geometricPrecision' });
  for (const box of layout.boxes) {
    context.font = fontOf(box);
    context.fillStyle = palette(boxLook(box, 'plain').text);
    context.fillText(box.label, box.x + box.width / 2, box.y + box.height / 2 + 0.5);
  }
  return canvasPng(picture);
}
