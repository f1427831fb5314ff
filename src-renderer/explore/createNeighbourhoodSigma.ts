import Sigma from 'sigma';
import { extremityArrow, layerPlain, pathCurved, pathLine, pathLoop } from 'sigma/rendering';
import type { Palette } from '../settings/palette.js';
import type { DrawnGraph, EdgeAttributes, NodeAttributes } from './Neighbourhood.js';

/** Read at each refresh. */
export interface Look {
  palette: Palette;
  /** Node keys. */
  selected: string | null;
  hovered: string | null;
}

const font = '"Inter Variable", system-ui, sans-serif';
/** A node with more edges than this would bury itself in their names. */
const mostNamedEdges = 16;

export function createNeighbourhoodSigma(
  graph: DrawnGraph,
  container: HTMLElement,
  look: Look,
): Sigma<NodeAttributes, EdgeAttributes> {
  const crowding = (): number => Math.max(0.3, Math.min(1, 14 / Math.sqrt(graph.order)));
  const namesItsEdges = (key: string | null, edge: string): boolean =>
    key !== null && graph.hasExtremity(edge, key) && graph.degree(key) <= mostNamedEdges;

  return new Sigma<NodeAttributes, EdgeAttributes>(graph, container, {
    primitives: {
      nodes: { label: { font: { family: font, weight: '500' } } },
      edges: {
        paths: [pathLine(), pathCurved(), pathLoop()],
        extremities: [extremityArrow({ lengthRatio: 6, widthRatio: 5 })],
        layers: [layerPlain()],
      },
    },
    styles: {
      nodes: {
        x: { attribute: 'x' },
        y: { attribute: 'y' },
        label: { attribute: 'label' },
        labelSize: 12,
        cursor: 'pointer',
      },
      edges: {
        path: 'straight',
        parallelPath: 'curved',
        selfLoopPath: 'loop',
        head: 'arrow',
        labelSize: 11,
        labelPosition: 'over',
      },
    },
    nodeReducer: (key, data, { kind, tone }) => {
      const { palette } = look;
      const stands = key === look.selected || key === look.hovered;
      const size = (kind === 'entity' ? 6 : 4) * crowding() + Math.min(6, Math.log2(graph.degree(key) || 1));
      return {
        ...data,
        size: stands ? Math.max(8, size + 1) : size,
        color: palette(key === look.selected ? 'accent' : kind === 'entity' ? tone : 'series-6'),
        depth: stands ? 'topNodes' : 'nodes',
        labelDepth: 'topNodes',
        labelColor: palette(stands ? 'text' : 'text-soft'),
        labelVisibility: stands ? 'visible' : kind === 'nameless' ? 'hidden' : 'auto',
        labelBackgroundColor: palette('page') + (stands ? '' : 'b0'),
        labelBackgroundPadding: 2,
      };
    },
    edgeReducer: (key, data, { label }) => {
      const { palette } = look;
      const lit = namesItsEdges(look.hovered, key);
      const named = lit || (look.hovered === null && namesItsEdges(look.selected, key));
      return {
        ...data,
        size: lit ? 1.5 : crowding(),
        color: palette(lit ? 'accent' : 'line-strong'),
        depth: lit ? 'topEdges' : 'edges',
        label: named ? label : null,
        labelDepth: 'topEdges',
        labelVisibility: named ? 'visible' : 'hidden',
        labelColor: palette('text-muted'),
        labelBackgroundColor: palette('page'),
      };
    },
    settings: {
      itemSizesReference: 'screen',
      zoomToSizeRatioFunction: (ratio) => ratio ** 0.3,
      minEdgeThickness: 0.4,
      renderEdgeLabels: true,
      labelRenderedSizeThreshold: 0,
      labelGridCellSize: 70,
      stagePadding: 80,
      nodePickingPadding: 3,
      minCameraRatio: 0.01,
      maxCameraRatio: 4,
      enableNodeDrag: true,
      enableCameraRotation: false,
      allowInvalidContainer: true,
    },
  });
}
