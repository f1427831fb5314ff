import { z } from 'zod';
import { count, inGraph, progress } from './common.js';
import { defineCall } from './defineCall.js';
import { schema } from './schema.js';

/** A column by its header, or by its position from 1. */
const column = z.union([z.string(), z.number().int().positive()]);

/** Each field overrides what detection found. */
export const readOptions = z.object({
  format: z.string().optional(),
  encoding: z.string().optional(),
  delimiter: z.string().optional(),
  header: z.boolean().optional(),
  columns: z.object({ head: column, relation: column, tail: column }).partial().optional(),
});
export type ReadOptions = z.infer<typeof readOptions>;

const roleName = z.enum(['name', 'id', 'value', 'link', 'skip']);

const readAs = z.enum(['text', 'decimal-point', 'decimal-comma', 'day-first', 'month-first']);

/** Sets what one column of a table of records is for. Several columns may share the name or the id. */
export const columnRole = z.object({
  /** As the preview names it. */
  table: z.string(),
  column: z.string(),
  role: roleName,
  /** For a link. What is not given is the table or column that has most of the cells. */
  target: z.object({ table: z.string(), column: z.string().optional() }).optional(),
  /** For a value, where its cells can be read in several ways. */
  readAs: readAs.optional(),
});
export type ColumnRole = z.infer<typeof columnRole>;

export const importSources = z.object({
  /** Files or folders. */
  paths: z.array(z.string()).min(1, 'Name at least one file or folder.'),
  /** For every file. */
  options: readOptions.default({}),
  /** For one file, by the `file` that the preview gives. */
  fileOptions: z.record(z.string(), readOptions).default({}),
  roles: z.array(columnRole).optional(),
  /** The preferred language of names. */
  language: z.string().default('en'),
});
export type ImportSources = z.infer<typeof importSources>;

export const filePreview = z.object({
  file: z.string(),
  bytes: count,
  format: z.string().nullable(),
  encoding: z.string().nullable(),
  compression: z.string().nullable(),
  table: z
    .object({
      delimiter: z.string().nullable(),
      header: z.boolean(),
      columnNames: z.array(z.string()),
      rows: z.array(z.array(z.string())),
      /** Positions from 1. */
      columns: z.object({ head: count, relation: count, tail: count }).partial(),
    })
    .nullable(),
  triples: z.array(z.object({ head: z.string(), relation: z.string(), tail: z.string() })),
  /** Why this file cannot be read as it stands. */
  problem: z.string().nullable(),
});
export type FilePreview = z.infer<typeof filePreview>;

export const recordTablePreview = z.object({
  /** Also the type of its rows, or the relation of its edges. */
  name: z.string(),
  file: z.string(),
  rows: count,
  /** It has more rows than were read. */
  partial: z.boolean(),
  kind: z.enum(['things', 'edges']),
  columns: z.array(
    z.object({
      name: z.string(),
      role: roleName,
      origin: z.enum(['declared', 'inferred', 'chosen']),
      valueType: z.enum(['text', 'number', 'date', 'time', 'boolean']),
      readAs: readAs.optional(),
      /** Its cells could be read in another way too. */
      ambiguous: z.boolean(),
      unit: z.string().optional(),
      target: z.object({ table: z.string(), column: z.string() }).optional(),
      samples: z.array(z.string()),
    }),
  ),
});
export type RecordTablePreview = z.infer<typeof recordTablePreview>;

export const importProblem = z.object({ file: z.string(), line: count.nullable(), reason: z.string() });
export type ImportProblem = z.infer<typeof importProblem>;

export const previewRequest = importSources.extend({
  /** Read large files to their end too, so that no warning is left for the import to find. */
  whole: z.boolean().optional(),
});
export type PreviewRequest = z.infer<typeof previewRequest>;

export const importPreview = z.object({
  suggestedName: z.string(),
  files: z.array(filePreview),
  formats: z.array(z.object({ id: z.string(), name: z.string() })),
  tables: z.array(recordTablePreview),
  /** Of what was read. */
  schema,
  /** Every file was read to its end, so the import will have these very warnings and problems. */
  whole: z.boolean(),
  warnings: z.array(z.string()),
  skipped: count,
  /** The first of the records that would be skipped. */
  problems: z.array(importProblem),
});
export type ImportPreview = z.infer<typeof importPreview>;

export const importReport = z.object({
  graph: z.string(),
  /** RDF statements or rows read. */
  statements: count,
  triples: count,
  entities: count,
  relations: count,
  skipped: count,
  /** The first of the skipped records. */
  problems: z.array(importProblem),
  warnings: z.array(z.string()),
  files: z.array(z.object({ file: z.string(), format: z.string(), statements: count, skipped: count })),
  seconds: z.number(),
});
export type ImportReport = z.infer<typeof importReport>;

export const importRequest = inGraph.extend(importSources.shape).extend({
  /** `create` refuses a name in use; `replace` keeps history, labels and models; `add` keeps the facts too. */
  mode: z.enum(['create', 'replace', 'add']).default('replace'),
  /** Refuse the import at the first bad record. */
  strict: z.boolean().default(false),
});
export type ImportRequest = z.infer<typeof importRequest>;

export const importCalls = {
  'import.preview': defineCall({
    summary: 'Show how files would be read.',
    input: previewRequest,
    output: importPreview,
  }),
  'import.run': defineCall({
    summary: 'Import files into a graph.',
    input: importRequest,
    output: importReport,
    event: progress,
  }),
};
