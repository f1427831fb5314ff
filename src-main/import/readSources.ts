import { FragError } from '../api/FragError.js';
import type { ColumnRole, ImportReport, RecordTablePreview } from '../api/importing.js';
import { withStorageErrors } from '../runtime/storageError.js';
import { Stage } from './formats/Format.js';
import { readableFormats } from './formats/formats.js';
import type { Source } from './openSources.js';
import { type ImportSession, Reading } from './Reading.js';

export interface SourceRead {
  source: Source;
  reading: Reading;
  /** Its number in the draft. */
  file: number;
}

export interface PreviewRules {
  /** How much content to read of a file. */
  budgetOf(source: Source): number;
}

/** Reads the sources into the session's draft. An import stops at a bad file; a preview notes it on the source, and goes on. */
export async function readSources(
  sources: Source[],
  roles: ColumnRole[],
  session: ImportSession,
  preview?: PreviewRules,
): Promise<{ read: SourceRead[]; recordTables: RecordTablePreview[] }> {
  const read: SourceRead[] = [];
  async function readEach(chosen: Source[]): Promise<void> {
    for (const source of chosen) {
      const { name, part, file, problem } = source;
      if (problem || !part) {
        session.log.warn(`Left out ${problem?.message.split(` ${readableFormats}`)[0]}`);
        continue;
      }
      const reading = new Reading(name, session, preview?.budgetOf(source));
      if (file?.encoding?.guessed)
        reading.warn(`it is not UTF-8, and was read as ${file.encoding.name}. If names look wrong, set the encoding`);
      read.push({ source, reading, file: session.draft.startFile(name, part.format) });
      try {
        await withStorageErrors(`read ${name}`, () => reading.run(part.read));
        if (reading.statements === 0) reading.warn('it holds no facts');
      } catch (error) {
        if (!preview || !(error instanceof FragError)) throw error;
        source.problem = error;
      }
    }
  }

  // Records go first, so that the other files can name their rows.
  const holdsRecords = ({ part }: Source): boolean => part?.stage === Stage.records;
  await readEach(sources.filter(holdsRecords));
  const recordTables = session.records.write(roles);
  await readEach(sources.filter((source) => !holdsRecords(source)));
  return { read, recordTables };
}

export function fileReport({ source, reading }: SourceRead): ImportReport['files'][number] {
  return { file: source.name, format: source.part!.format, statements: reading.statements, skipped: reading.skipped };
}
