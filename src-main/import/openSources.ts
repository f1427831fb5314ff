import { FragError } from '../api/FragError.js';
import type { ImportSources, ReadOptions } from '../api/importing.js';
import { storageError } from '../runtime/storageError.js';
import { describeForeign } from './formats/foreignFormats.js';
import { notAGraph, type OpenContext, type Part } from './formats/Format.js';
import { chooseFormat, readableFormats } from './formats/formats.js';
import { findKuzuExports } from './formats/kuzu/findKuzuExports.js';
import { settleTables } from './formats/table/settleTables.js';
import { isHeaderFile } from './formats/table/tableFormats.js';
import { asSentence } from './ImportLog.js';
import { CutShort, type InputFile } from './input/InputFile.js';
import { listInputs } from './input/listInputs.js';
import { OpenedFile } from './input/OpenedFile.js';
import { OverLimit } from './limits.js';

/** A part that is ready to read, or a file that cannot be. */
export interface Source {
  name: string;
  input: InputFile;
  file: OpenedFile | null;
  part: Part | null;
  problem: FragError | null;
  /** The user named it or set its format, so a problem stops the import. Otherwise it is passed over. */
  required: boolean;
}

/** Finds the files, detects how to read each, and puts them in reading order. */
export async function openSources(
  { paths, options, fileOptions, roles = [] }: ImportSources,
  strict: boolean,
): Promise<Source[]> {
  const optionsFor = (name: string): ReadOptions => {
    const own = Object.entries(Object.hasOwn(fileOptions, name) ? fileOptions[name]! : {});
    const merged: ReadOptions = { ...options, ...Object.fromEntries(own.filter(([, value]) => value !== undefined)) };
    const chosen = Object.values(merged.columns ?? {}).some((column) => column !== undefined);
    return { ...merged, format: merged.format?.toLowerCase(), columns: chosen ? merged.columns : undefined };
  };
  const listed = await listInputs(paths);
  const kuzuFiles = await findKuzuExports(listed);
  const inputs = listed.filter(({ name }) => kuzuFiles.get(name) !== null);
  const context: OpenContext = { strict, optionsFor, headerFiles: new Map(), kuzuFiles };
  const sources: Source[] = [];
  for (const input of inputs.toSorted((a, b) => Number(isHeaderFile(b.name)) - Number(isHeaderFile(a.name)))) {
    sources.push(...(await openSource(input, context, input.picked || Object.hasOwn(fileOptions, input.name))));
  }
  const settle = settleTables(
    sources.flatMap(({ part }) => part ?? []),
    roles,
  );
  for (const source of sources) {
    const part = source.part && settle(source.part);
    if (part !== source.part) Object.assign(source, { part, problem: null });
  }
  return sources.sort((a, b) => (a.part?.stage ?? 3) - (b.part?.stage ?? 3));
}

async function openSource(input: InputFile, context: OpenContext, required: boolean): Promise<Source[]> {
  const source: Source = { name: input.name, input, file: null, part: null, problem: null, required };
  try {
    const file = (source.file = await OpenedFile.open(input, context.optionsFor(input.name).encoding));
    if (file.sampleIsWhole && file.encoding && file.sample.trim() === '')
      throw refusal(input.name, 'the file is empty');
    const format = chooseFormat(file, context);
    const { format: chosen, columns, delimiter } = context.optionsFor(input.name);
    const isChosen = format !== null && (chosen ?? columns ?? delimiter) !== undefined;
    const foreign = isChosen ? null : describeForeign(file, format?.id ?? null);
    if (foreign) throw refusal(input.name, `${foreign}. ${readableFormats}`);
    if (!format) throw refusal(input.name, notAGraph);
    const parts = await format.open(file, context);
    return parts.map((part) => ({
      ...source,
      name: part.name,
      part,
      problem: part.problem === undefined ? null : refusal(part.name, part.problem),
      // A workbook may have a sheet of notes beside its data.
      required: required && parts.length === 1,
    }));
  } catch (error) {
    const problem =
      error instanceof OverLimit || error instanceof CutShort
        ? refusal(input.name, error.message)
        : storageError(error, `read ${input.name}`);
    if (!(problem instanceof FragError) || problem.code === 'invalid-input') throw problem;
    return [{ ...source, problem }];
  }
}

export function refusal(name: string, reason: string): FragError {
  const advice = reason === notAGraph ? ` ${readableFormats} If it is a table of triples, set its columns.` : '';
  return new FragError('bad-file', `${name}: ${asSentence(reason)}${advice}`);
}
