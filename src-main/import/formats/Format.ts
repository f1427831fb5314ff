import type { FilePreview, ReadOptions } from '../../api/importing.js';
import type { OpenedFile } from '../input/OpenedFile.js';
import type { Reading } from '../Reading.js';
import type { KuzuFile } from './kuzu/findKuzuExports.js';

/** Parts are read in this order: edges may name nodes by what their table said, and label files name what is there. */
export const Stage = { records: -1, nodes: 0, facts: 1, labels: 2 } as const;
export type Stage = (typeof Stage)[keyof typeof Stage];

/** The problem of a part in which no graph can be seen. The user gets it with the list of formats. */
export const notAGraph = 'this does not look like a graph';

/** What is read in one go: a file, or one sheet of a workbook. */
export interface Part {
  name: string;
  format: string;
  stage: Stage;
  table: FilePreview['table'];
  /** Why it cannot be read as it stands. The preview still shows its table, so that the user can put it right. */
  problem?: string;
  /** A table that may as well be one of records, which depends on the files beside it. */
  doubt?: TableDoubt;
  read(reading: Reading): Promise<void>;
}

export interface TableDoubt {
  /** `pairs` are two ids, or ends such as `from` and `to`; `unclear` has no header that is known for one. */
  looksLike: 'records' | 'nodes' | 'edges' | 'pairs' | 'unclear';
  /** The name that it would have as a table of records. */
  name: string;
  headers: string[];
  /** With nothing beside it to say otherwise, it is one of records. */
  leansToRecords: boolean;
  asRecords: Part;
}

export interface OpenContext {
  strict: boolean;
  optionsFor(name: string): ReadOptions;
  /** Headers that stand in files of their own, by the start of the names of the files that they belong to. */
  headerFiles: Map<string, string[]>;
  kuzuFiles: Map<string, KuzuFile | null>;
}

/** To add a format, write one of these and list it in `formats`. */
export interface Format {
  id: string;
  name: string;
  /** Other ids that users may give. */
  aliases?: string[];
  matches(file: OpenedFile, context: OpenContext): boolean;
  open(file: OpenedFile, context: OpenContext): Part[] | Promise<Part[]>;
}

/** A format whose files are one stream of facts. */
export function streamFormat(
  format: Omit<Format, 'open'>,
  read: (file: OpenedFile, reading: Reading) => Promise<void>,
): Format {
  return {
    ...format,
    open: (file) => [
      { name: file.name, format: format.id, stage: Stage.facts, table: null, read: (reading) => read(file, reading) },
    ],
  };
}
