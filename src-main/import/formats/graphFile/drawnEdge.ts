import type { Direction } from './GraphFileWriter.js';

// Diamonds, circles and crow's feet say what kind of link it is, and not which way it reads.
const arrowhead = /^(standard|delta|white_delta|plain|short|concave|convex|arrow)$/;

/** In a drawing, the arrowheads say which way an edge goes, and not the end from which it was drawn. */
export function drawnEdge(atSource: string, atTarget: string): { direction: Direction; reversed: boolean } {
  const back = arrowhead.test(atSource);
  const undirected = back ? arrowhead.test(atTarget) : atSource === 'none' && atTarget === 'none';
  return { direction: undirected ? 'undirected' : 'directed', reversed: back && atTarget === 'none' };
}
