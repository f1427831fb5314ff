import { basename, dirname, resolve } from 'node:path';
import { FragError } from '../api/FragError.js';
import type { FilePreview, ImportPreview, ImportSources } from '../api/importing.js';
import type { GraphTables } from '../store/GraphTables.js';
import { stringAt } from '../store/stringColumn.js';
import { finishTables } from './draft/finishTables.js';
import { notAGraph } from './formats/Format.js';
import { formatList } from './formats/formats.js';
import { stemOf } from './formats/table/Table.js';
import { openSources, refusal } from './openSources.js';
import { Reading } from './Reading.js';
import { startSession } from './startSession.js';

// Far more is read than is shown, because names often come long after the facts that use them.
const totalBytes = 3 * 2 ** 20;
const shownTriples = 8;

/** Reads the start of each file just as an import would, and tells what it found. */
export async function previewImport(request: ImportSources): Promise<ImportPreview> {
  const sources = await openSources(request, false);
  const session = startSession(request.language, false, () => {});
  for (const source of sources) {
    session.draft.startFile(source.name, source.part?.format ?? '');
    if (source.problem || !source.part) continue;
    const reading = new Reading(
      source.name,
      session,
      totalBytes / sources.length / (source.part.format === 'jsonld' ? 8 : 1),
    );
    try {
      await reading.run(source.part.read);
      if (reading.statements === 0)
        source.problem = refusal(source.name, source.part.format === 'json' ? notAGraph : 'there are no facts in it');
    } catch (error) {
      if (!(error instanceof FragError)) throw error;
      source.problem = error;
    }
  }

  session.records.write();
  const triples = firstTriples(finishTables(session.draft));
  const files = sources.map(({ name, input, file, part, problem }, index): FilePreview => ({
    file: name,
    bytes: input.bytes,
    format: part?.format ?? null,
    encoding: file?.encoding?.name ?? null,
    compression: file?.compression ?? null,
    table: part?.table ?? null,
    triples: triples[index]!,
    problem: problem?.message ?? null,
  }));
  return { suggestedName: suggestName(request.paths), files, formats: formatList };
}

/** For each file. Facts between named things go first, as they show best whether the file was understood. */
function firstTriples({ nodes, relations, triples, files }: GraphTables): FilePreview['triples'][] {
  const shown = files.map(() => ({ telling: [] as number[], others: [] as number[] }));
  const nameOf = (node: number): string => stringAt(nodes.names, node).slice(0, 200);
  triples.files.forEach((file, triple) => {
    const { telling, others } = shown[file]!;
    if (telling.length === shownTriples) return;
    const tells =
      !relations[triples.relations[triple]!]!.bookkeeping &&
      nameOf(triples.heads[triple]!) !== '' &&
      nameOf(triples.tails[triple]!) !== '';
    if (tells) telling.push(triple);
    else if (others.length < shownTriples) others.push(triple);
  });
  const describe = (node: number): string => nameOf(node) || stringAt(nodes.ids, node);
  return shown.map(({ telling, others }) =>
    [...telling, ...others].slice(0, shownTriples).map((triple) => ({
      head: describe(triples.heads[triple]!),
      relation: relations[triples.relations[triple]!]!.name,
      tail: describe(triples.tails[triple]!),
    })),
  );
}

function suggestName(paths: string[]): string {
  const path = resolve(paths[0] ?? '');
  const stem = stemOf(basename(path));
  const saysNothing = /^(kg|kb|graph|data|triples|train|nodes|edges|entities|relationships|export|dump)$/i.test(stem);
  const folder = basename(dirname(path));
  const plainFolder = /^(downloads|desktop|documents|tmp|temp|data|)$/i.test(folder) || /^[\da-f-]{16,}$/.test(folder);
  return ((saysNothing && !plainFolder ? folder : stem) || 'graph').slice(0, 100);
}
