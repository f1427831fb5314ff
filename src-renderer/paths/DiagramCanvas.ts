import Graph from 'graphology';
import Sigma from 'sigma';
import { extremityArrow, layerFill, layerPlain, sdfRectangle } from 'sigma/rendering';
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
  private static instance: DiagramCanvas | undefined;

  /** Fills whatever it is put in. */
  readonly element = document.createElement('div');
  private readonly graph = new Graph({ multi: true });
  private readonly sigma: Sigma;
  private view: View = { x: 0, y: 0, scale: 1 };
  private redraw = (): void => {};

  /** One drawing shows at a time, and compiling Sigma's shaders is slow, so all share one canvas. */
  static shared(): DiagramCanvas {
    return (DiagramCanvas.instance ??= new DiagramCanvas());
  }

  static get isReady(): boolean {
    return DiagramCanvas.instance !== undefined;
  }

  private constructor() {
    this.setSize('100%', '100%');
    this.sigma = new Sigma(this.graph, this.element, {
      primitives: {
        depthLayers: ['foldEdges', 'edges', 'topEdges', 'beneath', 'nodes', 'topNodes'],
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

  draw(layout: Layout, lit: ReadonlySet<number>, palette: Palette): void {
    this.redraw = () => this.fill(layout, lit, palette);
    this.redraw();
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

  /** Paints a layout onto a picture, with a view in that picture's pixels, and leaves the screen as it was. */
  copyTo(picture: CanvasRenderingContext2D, layout: Layout, palette: Palette, { x, y, scale }: View): void {
    const { width, height } = picture.canvas;
    const onScreen = this.view;
    this.setSize(`${width / devicePixelRatio}px`, `${height / devicePixelRatio}px`);
    this.fill(layout, new Set(), palette);
    this.show({ x: x / devicePixelRatio, y: y / devicePixelRatio, scale: scale / devicePixelRatio });
    picture.drawImage(this.sigma.getStageCanvas(), 0, 0, width, height);
    this.setSize('100%', '100%');
    this.redraw();
    this.show(onScreen);
  }

  private setSize(width: string, height: string): void {
    Object.assign(this.element.style, { position: 'relative', width, height });
  }

  private fill(layout: Layout, lit: ReadonlySet<number>, palette: Palette): void {
    this.graph.clear();
    for (const wire of layout.wires) this.addWire(wire, lit, palette);
    for (const box of layout.boxes) if (box.role !== 'relation') this.addBox(box, lit, palette);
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
    const color = palette({ plain: wire.touchesFold ? 'line-strong' : 'edge', lit: 'accent', faded: 'line' }[emphasis]);
    const points = wire.arrow === 'start' ? wire.points.toReversed() : wire.points;
    const joints = points.map((point) =>
      this.addPill({ ...point, width: 0.02, height: 0.02 }, 0, '#00000000', 'nodes'),
    );
    for (let at = 1; at < joints.length; at++) {
      this.graph.addEdge(joints[at - 1], joints[at], {
        color,
        size: emphasis === 'lit' ? 3.2 : 2.5,
        depth: emphasis === 'lit' ? 'topEdges' : wire.touchesFold ? 'foldEdges' : 'edges',
        head: wire.arrow && at === joints.length - 1 ? 'arrow' : 'none',
      });
    }
  }
}
