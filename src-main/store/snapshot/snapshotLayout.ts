import { join } from 'node:path';
import type { Column, NumberArray } from '../Column.js';
import type { GraphContents, SnapshotColumns } from './Snapshot.js';

/**
 * Raise it when the layout or the splitting of names changes. It is part of the file's name, so that two versions of
 * the app each keep a cache of their own.
 */
const snapshotVersion = 1;

export function snapshotFile(folder: string): string {
  return join(folder, `snapshot-${snapshotVersion}.bin`);
}

/** The file starts with the header's length and CRC-32. The header follows as JSON, and then the columns. */
export const preambleBytes = 8;

export const arrayTypes = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array };

/** Where a column lies, counted from the end of the header. */
export interface Section {
  start: number;
  length: number;
  width: keyof typeof arrayTypes;
}

type Replaced<Tree, Leaf> = {
  [Key in keyof Tree]: Tree[Key] extends Column<NumberArray> ? Leaf : Replaced<Tree[Key], Leaf>;
};

export type Sections = Replaced<SnapshotColumns, Section>;

export interface SnapshotHeader {
  contents: GraphContents;
  sections: Sections;
  dataBytes: number;
  dataCrc: number;
}

export function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

/** Whatever has a length is a leaf. */
function mapLeaves<Leaf>(tree: object, replace: (leaf: Leaf) => object): object {
  if ('length' in tree) return replace(tree as Leaf);
  return Object.fromEntries(Object.entries(tree).map(([key, branch]) => [key, mapLeaves(branch as object, replace)]));
}

export function sectionsOf(columns: SnapshotColumns, place: (column: Column<NumberArray>) => Section): Sections {
  return mapLeaves(columns, place) as Sections;
}

export function columnsOf(sections: Sections, load: (section: Section) => Column<NumberArray>): SnapshotColumns {
  return mapLeaves(sections, load) as SnapshotColumns;
}
