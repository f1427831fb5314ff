// Run with `npx tsx test/import/parserSpeed.bench.ts`. It shows why N-Triples and delimited text have parsers of our own.
import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { type Quad, StreamParser } from 'n3';
import { GraphDraft } from '../../src-main/import/draft/GraphDraft.js';
import { finishTables } from '../../src-main/import/draft/finishTables.js';
import { QuadWriter } from '../../src-main/import/formats/rdf/QuadWriter.js';
import { readGraphTables } from '../../src-main/import/readGraphTables.js';
import { Reading } from '../../src-main/import/Reading.js';
import { startSession } from '../../src-main/import/startSession.js';
import { nTriplesFile, tsvFile } from '../bench/generatedFiles.js';
import { GeneratedGraph } from '../bench/GeneratedGraph.js';

async function cpuSeconds(work: () => Promise<unknown>) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function withCsvParse(path: string) {
  const draft = new GraphDraft('en');
  draft.startFile(path, 'delimited');
  const rows = createReadStream(path).pipe(parse({ delimiter: '\t' }));
  await finished(
    rows.on('data', ([head, relation, tail]) =>
      draft.add(draft.node(head), draft.relation(relation), draft.node(tail)),
    ),
  );
  finishTables(draft);
}

async function withN3(path: string) {
  const session = startSession('en', false, () => {});
  session.draft.startFile(path, 'ntriples');
  const writer = new QuadWriter(new Reading(path, session));
  await finished(
    createReadStream(path)
      .pipe(new StreamParser({ format: 'N-Triples' }))
      .on('data', (quad: Quad) => writer.add(quad)),
  );
  finishTables(session.draft);
}

const graph = new GeneratedGraph(Number(process.argv[2] ?? 1_000_000));
for (const [peer, path, withPeer] of [
  ['csv-parse', await tsvFile(graph), withCsvParse],
  ['N3.js', await nTriplesFile(graph), withN3],
] as const) {
  const ours = await cpuSeconds(() => readGraphTables({ paths: [path] }));
  const theirs = await cpuSeconds(() => withPeer(path));
  console.log(`${peer}: ${theirs.toFixed(1)} s of CPU, ours ${ours.toFixed(1)} s, ratio ${(theirs / ours).toFixed(1)}`);
}
