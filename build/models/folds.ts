import { join } from 'node:path';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { hashText } from '../../src-main/text/hashText.js';
import type { DataSet, Family } from './dataSets.js';

// The judge and the reranker must see the parser as it is on a graph that it never saw, so the graphs are dealt into folds.

const withOneGraph: Family[] = ['metaqa', 'pathquestion', 'freebase'];

export const folds = withOneGraph.length;
export const foldsPath = join(packageRoot, '.cache', 'left-out', 'folds.json');

export function hasOwnGraphs(family: Family): boolean {
  return !withOneGraph.includes(family);
}

export function foldOf({ family, name }: DataSet): number {
  return hasOwnGraphs(family) ? hashText(name) % folds : withOneGraph.indexOf(family);
}
