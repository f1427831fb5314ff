import Sigma from 'sigma';
import { extremityArrow, layerPlain, pathCurved, pathLine, pathLoop } from 'sigma/rendering';
import type { DrawnGraph, EdgeAttributes, NodeAttributes } from './Neighbourhood.js';

export type NeighbourhoodSigma = Sigma<NodeAttributes, EdgeAttributes>;

/** Its styles read plain attributes: with a reducer, Sigma restyles every node and edge at each hover and drag. */
export function createNeighbourhoodSigma(graph: DrawnGraph, container: HTMLElement): NeighbourhoodSigma {
  const look = {
    size: { attribute: 'size', defaultValue: 0 },
    color: { attribute: 'color', defaultValue: '#00000000' },
  };
  return new Sigma<NodeAttributes, EdgeAttributes>(graph, container, {
    primitives: {
      edges: {
        paths: [pathLine(), pathCurved({ segments: 8 }), pathLoop({ segments: 8 })],
        extremities: [extremityArrow({ lengthRatio: 6, widthRatio: 5.5 })],
        layers: [layerPlain()],
      },
    },
    styles: {
      nodes: { ...look, x: { attribute: 'x' }, y: { attribute: 'y' }, cursor: 'pointer' },
      edges: { ...look, path: 'straight', parallelPath: 'curved', selfLoopPath: 'loop', head: 'arrow' },
    },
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
