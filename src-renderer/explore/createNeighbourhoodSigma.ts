import Sigma from 'sigma';
import { extremityArrow, layerPlain, pathCurved, pathLine, pathLoop } from 'sigma/rendering';
import type { Palette } from '../settings/palette.js';
import type { DrawnGraph, EdgeAttributes, NodeAttributes } from './Neighbourhood.js';

export type NeighbourhoodSigma = Sigma<NodeAttributes, EdgeAttributes>;

/** Read at each refresh. */
export interface Look {
  palette: Palette;
  /** Node keys. */
  selected: string | null;
  hovered: string | null;
}

/** A hub's edges are not lit on hovering: there would be nothing else to see. */
export const mostLitEdges = 100;

export function createNeighbourhoodSigma(graph: DrawnGraph, container: HTMLElement, look: Look): NeighbourhoodSigma {
  const roominess = (): number => Math.max(0.28, Math.min(1, 14 / Math.sqrt(graph.order)));
  const isLit = (edge: string): boolean =>
    graph.hasNode(look.hovered) && graph.hasExtremity(edge, look.hovered) && graph.degree(look.hovered) <= mostLitEdges;

  return new Sigma<NodeAttributes, EdgeAttributes>(graph, container, {
    primitives: {
      edges: {
        paths: [pathLine(), pathCurved({ segments: 8 }), pathLoop({ segments: 8 })],
        extremities: [extremityArrow({ lengthRatio: 6, widthRatio: 5.5 })],
        layers: [layerPlain()],
      },
    },
    styles: {
      nodes: { x: { attribute: 'x' }, y: { attribute: 'y' }, cursor: 'pointer' },
      edges: { path: 'straight', parallelPath: 'curved', selfLoopPath: 'loop', head: 'arrow' },
    },
    nodeReducer: (key, data, { kind, tone }) => {
      const stands = key === look.selected || key === look.hovered;
      const size = (kind === 'entity' ? 7 : 5) * roominess() + Math.min(6, Math.log2(graph.degree(key) || 1));
      return {
        ...data,
        size: stands ? Math.max(8, size + 1) : size,
        color: look.palette(key === look.selected ? 'accent' : kind === 'entity' ? tone : 'series-6'),
        depth: stands ? 'topNodes' : 'nodes',
      };
    },
    edgeReducer: (key, data) =>
      isLit(key)
        ? { ...data, size: 3, color: look.palette('accent'), depth: 'topEdges' }
        : { ...data, size: 2.4 * roominess(), color: look.palette('line-strong'), depth: 'edges' },
    settings: {
      itemSizesReference: 'screen',
      zoomToSizeRatioFunction: (ratio) => ratio ** 0.3,
      minEdgeThickness: 0.5,
      renderLabels: false,
      stagePadding: 84,
      nodePickingPadding: 3,
      minCameraRatio: 0.01,
      maxCameraRatio: 4,
      enableNodeDrag: true,
      enableCameraRotation: false,
      allowInvalidContainer: true,
    },
  });
}
