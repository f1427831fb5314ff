import { canvasPng } from '../lib/saving.js';
import type { Palette } from '../settings/palette.js';
import type { NeighbourhoodSigma } from './createNeighbourhoodSigma.js';
import type { LegendEntry } from './TypeColours.js';

const legendLine = 20;

/** The drawing as it stands on the screen, with its names and its legend. */
export function scenePng(
  sigma: NeighbourhoodSigma,
  labels: HTMLCanvasElement,
  legend: LegendEntry[],
  palette: Palette,
): Promise<Blob> {
  // WebGL keeps a frame only until the page is next painted.
  sigma.refresh();
  const { width, height } = labels;
  const picture = Object.assign(document.createElement('canvas'), { width, height });
  const context = picture.getContext('2d')!;
  context.fillStyle = palette('page');
  context.fillRect(0, 0, width, height);
  for (const layer of [sigma.getStageCanvas(), labels]) context.drawImage(layer, 0, 0, width, height);

  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, { font: '480 12px "Inter Variable", system-ui, sans-serif', textBaseline: 'middle' });
  legend.forEach(({ name, tone }, index) => {
    const y = height / devicePixelRatio - (legend.length - index) * legendLine;
    context.fillStyle = palette(tone);
    context.beginPath();
    context.arc(20, y, 5, 0, 2 * Math.PI);
    context.fill();
    context.fillStyle = palette('text-soft');
    context.fillText(name, 32, y);
  });
  return canvasPng(picture);
}
