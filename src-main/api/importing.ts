import { z } from 'zod';
import { count, inGraph, progress } from './common.js';
import { defineCall } from './defineCall.js';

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

export const importSources = z.object({
  /** Files or folders. */
  paths: z.array(z.string()).min(1, 'Name at least one file or folder.'),
  /** For every file. */
  options: readOptions.default({}),
  /** For one file, by the `file` that the preview gives. */
  fileOptions: z.record(z.string(), readOptions).default({}),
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

export const importPreview = z.object({
  suggestedName: z.string(),
  files: z.array(filePreview),
  formats: z.array(z.object({ id: z.string(), name: z.string() })),
});
export type ImportPreview = z.infer<typeof importPreview>;

export const importProblem = z.object({ file: z.string(), line: count.nullable(), reason: z.string() });
export type ImportProblem = z.infer<typeof importProblem>;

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
    input: importSources,
    output: importPreview,
  }),
  'import.run': defineCall({
    summary: 'Import files into a graph.',
    input: importRequest,
    output: importReport,
    event: progress,
  }),
};
