import Graph from 'graphology';
import Sigma from 'sigma';
import { extremityArrow, layerFill, layerPlain, sdfRectangle } from 'sigma/rendering';
import { killSigma } from '../lib/webgl.js';
import type { Palette } from '../settings/palette.js';
import { boxLook, emphasisOf } from './boxLook.js';
import type { Layout, PlacedBox, PlacedWire, Rect } from './layoutDiagram.js';
import type { View } from './View.js';

/** Level at both ends, however steep. Sigma's own S-curve doubles back between near columns. */
const wirePath = {
  name: 'wire',
  segments: 24,
  glsl: `
vec2 path_wire_position(float t, vec2 source, vec2 target) {
  float across = t * (1.5 + t * (t - 1.5));
  return vec2(mix(source.x, target.x, across), mix(source.y, target.y, t * t * (3.0 - 2.0 * t)));
}`,
};

/**
 * Draws a layout's shapes and wires with Sigma. Its text is set on top by the browser, which shapes every script
 * and makes the labels reachable by keyboard and screen reader.
 */
export class DiagramCanvas {
  private readonly graph = new Graph({ multi: true });
  private readonly sigma: Sigma;
  private view: View = { x: 0, y: 0, scale: 1 };

  constructor(container: HTMLElement) {
    this.sigma = new Sigma(this.graph, container, {
      primitives: {
        depthLayers: ['edges', 'topEdges', 'beneath', 'nodes', 'topNodes'],
        nodes: { shapes: [sdfRectangle({ cornerRadius: 1 })], layers: [layerFill()] },
        edges: {
          paths: [wirePath],
          extremities: [extremityArrow({ lengthRatio: 5, widthRatio: 5 })],
          layers: [layerPlain()],
        },
      },
      styles: {
        nodes: {
          x: { attribute: 'x' },
          y: { attribute: 'y' },
          size: { attribute: 'size' },
          color: { attribute: 'color' },
          depth: { attribute: 'depth' },
        },
        edges: {
          size: { attribute: 'size' },
          color: { attribute: 'color' },
          head: { attribute: 'head' },
          depth: { attribute: 'depth' },
        },
      },
      settings: {
        // One unit of the layout is one pixel at a camera ratio of 1.
        autoRescale: false,
        zoomToSizeRatioFunction: (ratio) => ratio,
        minEdgeThickness: 0.5,
        renderLabels: false,
        gestureTarget: 'page',
        allowInvalidContainer: true,
      },
    });
  }

  get canvas(): HTMLCanvasElement {
    return this.sigma.getStageCanvas();
  }

  draw(layout: Layout, lit: ReadonlySet<number>, palette: Palette): void {
    this.graph.clear();
    for (const wire of layout.wires) this.addWire(wire, lit, palette);
    for (const box of layout.boxes) if (box.role !== 'relation') this.addBox(box, lit, palette);
  }

  /** Paints at once, so that the shapes never lag behind the text. */
  show(view = this.view): void {
    this.view = view;
    const { width, height } = this.sigma.resize().getDimensions();
    const unit = Math.max(width, height) * view.scale;
    this.sigma.getCamera().setState({
      x: 0.5 + (width / 2 - view.x) / unit,
      y: 0.5 - (height / 2 - view.y) / unit,
      ratio: 1 / view.scale,
    });
    this.sigma.refresh();
  }

  dispose(): void {
    killSigma(this.sigma);
  }

  private addBox(box: PlacedBox, lit: ReadonlySet<number>, palette: Palette): void {
    const emphasis = emphasisOf(box.paths, lit);
    const { line, fill } = boxLook(box, emphasis);
    if (box.role === 'fold') {
      const beneath = { ...box, x: box.x + 6, y: box.y + 4, width: box.width - 12 };
      this.addPill(beneath, 0, palette(emphasis === 'faded' ? 'line' : 'line-strong'), 'beneath');
    }
    this.addPill(box, 0, palette(line), 'nodes');
    this.addPill(box, emphasis === 'lit' ? 1.6 : 1, palette(fill), 'topNodes');
  }

  private addPill({ x, y, width, height }: Rect, inset: number, color: string, depth: string): string {
    const size = width / 2 - inset;
    const centre = { x: x + width / 2, y: -(y + height / 2) };
    return this.graph.addNode(this.graph.order, {
      ...centre,
      size,
      aspectRatio: size / (height / 2 - inset),
      color,
      depth,
    });
  }

  private addWire(wire: PlacedWire, lit: ReadonlySet<number>, palette: Palette): void {
    const emphasis = emphasisOf(wire.paths, lit);
    const color = palette({ plain: 'edge', lit: 'accent', faded: 'line' }[emphasis]);
    const points = wire.arrow === 'start' ? wire.points.toReversed() : wire.points;
    const joints = points.map((point) =>
      this.addPill({ ...point, width: 0.02, height: 0.02 }, 0, '#00000000', 'nodes'),
    );
    for (let at = 1; at < joints.length; at++) {
      this.graph.addEdge(joints[at - 1], joints[at], {
        color,
        size: emphasis === 'lit' ? 3.2 : 2.5,
        depth: emphasis === 'lit' ? 'topEdges' : 'edges',
        head: wire.arrow && at === joints.length - 1 ? 'arrow' : 'none',
      });
    }
  }
}
