import type { Palette } from '../settings/palette.js';
import type { DrawnGraph } from './Neighbourhood.js';
import type { TypeColours } from './TypeColours.js';

export interface Look {
  palette: Palette;
  /** Node keys. */
  selected: string | null;
  hovered: string | null;
}

/** Sets sizes and colours. The fuller the drawing, the finer its marks. */
export function applyLook(graph: DrawnGraph, { palette, selected }: Look, colours: TypeColours): void {
  const roominess = Math.max(0.28, Math.min(1, 14 / Math.sqrt(graph.order)));
  graph.updateEachNodeAttributes((key, node) => {
    const isEntity = node.kind === 'entity';
    const size = (isEntity ? 7 : 5) * roominess + Math.min(6, Math.log2(graph.degree(key) || 1));
    return { ...node, size: key === selected ? Math.max(8, size + 1) : size, color: palette(colours.of(node).tone) };
  });
  // One at a time: Sigma throws on a batch update of edges that it has not drawn yet.
  const edgeLook = { size: 2.4 * roominess, color: palette('line-strong') };
  graph.forEachEdge((edge) => graph.mergeEdgeAttributes(edge, edgeLook));
}
