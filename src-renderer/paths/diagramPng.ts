import type { Palette } from '../settings/palette.js';
import { boxLook, fontOf } from './boxLook.js';
import { DiagramCanvas } from './DiagramCanvas.js';
import type { Layout } from './layoutDiagram.js';
import { margin } from './View.js';

/** Every WebGL 2 device that runs Chromium draws this many pixels a side. */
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
  drawShapes(context, layout, palette, scale);

  context.setTransform(scale, 0, 0, scale, margin * scale, margin * scale);
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  for (const box of layout.boxes) {
    context.font = fontOf(box);
    context.fillStyle = palette(boxLook(box, 'plain').text);
    context.fillText(box.label, box.x + box.width / 2, box.y + box.height / 2 + 0.5);
  }
  return new Promise((resolve, reject) => {
    picture.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The drawing is too large to save.'))));
  });
}

function drawShapes(context: CanvasRenderingContext2D, layout: Layout, palette: Palette, scale: number): void {
  const { width, height } = context.canvas;
  const container = document.body.appendChild(document.createElement('div'));
  Object.assign(container.style, {
    position: 'fixed',
    visibility: 'hidden',
    width: `${width / devicePixelRatio}px`,
    height: `${height / devicePixelRatio}px`,
  });
  const shapes = new DiagramCanvas(container);
  const cssScale = scale / devicePixelRatio;
  shapes.draw(layout, new Set(), palette);
  shapes.show({ x: margin * cssScale, y: margin * cssScale, scale: cssScale });
  // WebGL clears its buffer once the task ends, so it is copied now.
  context.drawImage(shapes.canvas, 0, 0, width, height);
  shapes.dispose();
  container.remove();
}
