const megabyte = 2 ** 20;

/** Each lies well above what public dumps need. docs/formats.md lists them. */
export const limits = {
  /** One line, row, JSON record or XML text. Wikidata's largest items take about 4 MB. */
  recordBytes: 32 * megabyte,
  /** A quoted cell that runs over several lines. */
  multiLineCellBytes: megabyte,
  columns: 16_384,
  /** Of JSON values and XML elements. */
  nesting: 200,
  /** One XML entity, once expanded. */
  entityBytes: 64 * 1024,
  /** How many times longer XML entities may make a document. */
  entityGrowth: 20,
  /** A Parquet file or workbook inside an archive, which has to be unpacked into memory. */
  unpackedBytes: 1024 * megabyte,
  /** All ids, or all names, of one graph. */
  textBytes: 2 ** 31 - 1,
  files: 0xffff,
  /** Each is compared with every group, to find what lies in which. */
  canvasCards: 20_000,
  /** How much of a JSON file is looked through for the keys of its records. */
  jsonScanBytes: 64 * megabyte,
  /** JSON edges that come before their nodes, and wait for them. */
  waitingEdges: 500_000,
  /** The nodes and edges of Cypher scripts, which are held in memory until the last has run. */
  scriptElements: 2_000_000,
  /** The rows that one Cypher statement works on, and the items of a list that it computes. */
  scriptRows: 1_000_000,
  /** The nodes, edges and rows that a script may look at: this many, and more as it gets longer. */
  scriptSteps: 20_000_000,
  scriptStepsForEachCharacter: 200,
} as const;

export function describeBytes(bytes: number): string {
  if (bytes >= 1000 * megabyte) return `${Number((bytes / 2 ** 30).toFixed(1))} GB`;
  return bytes >= megabyte ? `${Math.round(bytes / megabyte)} MB` : `${Math.ceil(bytes / 1024)} KB`;
}

/** A file goes past one of the stated limits. */
export class OverLimit extends Error {}

export function recordTooLong(): OverLimit {
  return new OverLimit(`a record is longer than ${describeBytes(limits.recordBytes)}, the limit. Check the format`);
}

export function nestedTooDeep(): OverLimit {
  return new OverLimit(`it nests deeper than ${limits.nesting} levels, the limit`);
}
