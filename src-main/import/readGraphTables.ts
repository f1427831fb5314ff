import type { Progress } from '../api/common.js';
import { FragError } from '../api/FragError.js';
import type { ImportReport, ImportSources, RecordTablePreview } from '../api/importing.js';
import { withoutEnds } from '../graph/edgeNodes.js';
import { NodeKind } from '../graph/Graph.js';
import type { GraphTables } from '../store/GraphTables.js';
import { finishTables } from './draft/finishTables.js';
import { loadTables } from './draft/loadTables.js';
import { notAGraph } from './formats/Format.js';
import { readableFormats } from './formats/formats.js';
import { describeProblem } from './ImportLog.js';
import { limits } from './limits.js';
import { namingAdvice } from './namingAdvice.js';
import { openSources, refusal, type Source } from './openSources.js';
import { ProgressMeter } from './ProgressMeter.js';
import { fileReport, readSources } from './readSources.js';
import { startSession } from './startSession.js';

export type ReadReport = Omit<ImportReport, 'graph' | 'seconds'>;

export interface ReadGraphOptions {
  /** Refuse at the first bad record. */
  strict?: boolean;
  /** A graph to add the files to. */
  base?: GraphTables;
  signal?: { throwIfAborted(): void };
  onProgress?: (progress: Progress) => void;
}

/** Reads files of any format into one graph, in this process. */
export async function readGraphTables(
  { paths, options = {}, fileOptions = {}, roles = [], language = 'en' }: { paths: string[] } & Partial<ImportSources>,
  { strict = false, base, signal, onProgress }: ReadGraphOptions = {},
): Promise<{ tables: GraphTables; report: ReadReport; recordTables: RecordTablePreview[] }> {
  const sources = await openSources({ paths, options, fileOptions, roles, language }, strict);
  const readable = sources.filter(({ problem }) => problem === null);
  const fatal = sources.find(
    ({ problem, required }) =>
      problem && (required || readable.length === 0 || (strict && /cut off|damaged/.test(problem.message))),
  );
  if (fatal) throw fatal.problem;
  if (readable.length + (base?.files.length ?? 0) > limits.files) {
    throw new FragError(
      'invalid-input',
      `A graph can be made from at most ${limits.files.toLocaleString('en')} files.`,
    );
  }

  const totalBytes = [...new Set(readable.map(({ input }) => input))].reduce((sum, { bytes }) => sum + bytes, 0);
  const meter = new ProgressMeter(totalBytes, onProgress);
  const session = startSession(language, strict, (bytes) => {
    signal?.throwIfAborted();
    meter.advance(bytes);
  });
  if (base) loadTables(session.draft, base);
  const { read, recordTables } = await readSources(sources, roles, session);
  const files = read.map(fileReport);
  const statements = files.reduce((sum, file) => sum + file.statements, 0);
  if (statements === 0 || (session.draft.heads.length === 0 && !base)) {
    const [cause] = session.log.problems;
    throw cause ? new FragError('bad-file', describeProblem(cause)) : noFacts(readable, statements);
  }

  onProgress?.({ phase: 'Naming', done: 0, total: null, unit: 'triples' });
  const tables = finishTables(session.draft);
  const counted = withoutEnds(tables.relations);
  return {
    tables,
    recordTables,
    report: {
      statements,
      triples: counted.triples,
      entities: tables.nodes.kinds.reduce((sum, kind) => sum + Number(kind === NodeKind.entity), 0),
      relations: counted.relations.length,
      skipped: files.reduce((sum, file) => sum + file.skipped, 0),
      problems: session.log.problems,
      warnings: [...session.log.warnings, ...namingAdvice(tables)],
      files,
    },
  };
}

function noFacts(sources: Source[], statements: number): FragError {
  const names =
    sources
      .slice(0, 3)
      .map(({ name }) => name)
      .join(', ') + (sources.length > 3 ? ', …' : '');
  if (statements === 0)
    return refusal(names || 'The files', sources[0]?.part?.format === 'json' ? notAGraph : 'there are no facts in it');
  return refusal(
    names,
    'there are names in it but no facts. Import it together with the triples or edges, or add it to their graph; ' +
      `if its rows are pairs of linked things, set the format to "edges". ${readableFormats}`,
  );
}
