import { fontOf } from './boxLook.js';
import type { Box } from './Diagram.js';

const context = document.createElement('canvas').getContext('2d')!;
context.textRendering = 'geometricPrecision';

export function measureText(text: string, box: Box): number {
  context.font = fontOf(box);
  return context.measureText(text).width;
}
