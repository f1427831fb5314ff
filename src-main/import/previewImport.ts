import { basename, dirname, resolve } from 'node:path';
import type { FilePreview, ImportPreview, PreviewRequest } from '../api/importing.js';
import { NodeKind } from '../graph/Graph.js';
import type { GraphTables } from '../store/GraphTables.js';
import { memorySource } from '../store/memorySource.js';
import { stringAt } from '../store/stringColumn.js';
import { own } from '../text/meaning/namespaces.js';
import { finishTables } from './draft/finishTables.js';
import { notAGraph } from './formats/Format.js';
import { formatList } from './formats/formats.js';
import { stemOf } from './formats/table/Table.js';
import { namingAdvice } from './namingAdvice.js';
import { openSources, refusal, type Source } from './openSources.js';
import { readSources } from './readSources.js';
import { startSession } from './startSession.js';

// Far more is read than is shown, because names often come long after the facts that use them.
const totalBytes = 3 * 2 ** 20;
const shownTriples = 8;

/** Reads the files just as an import would, large ones only in part unless asked, and tells what it found. */
export async function previewImport(request: PreviewRequest): Promise<ImportPreview> {
  const sources = await openSources(request, false);
  const session = startSession(request.language, false, () => {});
  const share = request.whole ? Infinity : shareOfBudget(sources);
  const { read, recordTables } = await readSources(sources, request.roles ?? [], session, {
    budgetOf: ({ part }) => share / (part?.format === 'jsonld' ? 8 : 1),
  });
  for (const { source, reading } of read) {
    if (reading.statements > 0) continue;
    source.problem ??= refusal(source.name, source.part?.format === 'json' ? notAGraph : 'there are no facts in it');
  }

  const tables = finishTables(session.draft);
  const triples = firstTriples(tables);
  const triplesOf = new Map(read.map(({ source, file }) => [source, triples[file]!]));
  const files = sources.map((source): FilePreview => ({
    file: source.name,
    bytes: source.input.bytes,
    format: source.part?.format ?? null,
    encoding: source.file?.encoding?.name ?? null,
    compression: source.file?.compression ?? null,
    table: source.part?.table ?? null,
    triples: triplesOf.get(source) ?? [],
    problem: source.problem?.message ?? null,
  }));
  return {
    suggestedName: suggestName(request.paths),
    files,
    formats: formatList,
    tables: recordTables,
    schema: await memorySource(tables).schema(),
    whole: !read.some(({ reading }) => reading.isPartial),
    warnings: [...session.log.warnings, ...namingAdvice(tables)],
    skipped: read.reduce((sum, { reading }) => sum + reading.skipped, 0),
    problems: session.log.problems,
  };
}

/** How much each file may take, once the small ones have had what they need. */
function shareOfBudget(sources: Source[]): number {
  const sizes = sources.map(({ input, file }) => (file?.compression ? Infinity : input.bytes)).sort((a, b) => a - b);
  let left = totalBytes;
  while (sizes.length > 1 && sizes[0]! < left / sizes.length) left -= sizes.shift()!;
  return left / sizes.length;
}

/** For each file. Facts between named things go first, as they show best whether the file was understood. */
function firstTriples({ nodes, relations, triples, files }: GraphTables): FilePreview['triples'][] {
  const shown = files.map(() => ({ telling: [] as number[], others: [] as number[] }));
  const nameOf = (node: number): string => stringAt(nodes.names, node).slice(0, 200);
  const isEdgeNode = (node: number): boolean =>
    nodes.kinds[node] === NodeKind.nameless && stringAt(nodes.ids, node).startsWith(own.edge);
  triples.files.forEach((file, triple) => {
    const { telling, others } = shown[file]!;
    if (telling.length === shownTriples || isEdgeNode(triples.heads[triple]!)) return;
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
