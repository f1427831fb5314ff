// Compares MetaQA behind a SPARQL server with MetaQA imported: the figures of docs/remote-graphs.md.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { presetName } from '../../../src-main/api/common.js';
import { summarise } from '../../../src-main/learning/evaluation/summarise.js';
import { compareWithLocal, writeAsRdf } from './compareWithLocal.js';
import { sparqlServers } from './sparqlServers.js';

const { values } = parseArgs({
  options: {
    questions: { type: 'string', default: '600' },
    split: { type: 'string', default: 'test' },
    preset: { type: 'string', default: 'default' },
    cold: { type: 'boolean', default: false },
    server: { type: 'string', default: 'oxigraph' },
    // To try another server: write the RDF, load it there, and give its address.
    'write-rdf': { type: 'string' },
    url: { type: 'string' },
    'named-graph': { type: 'string' },
  },
});
if (!process.env.FRAG_DATA) throw new Error('Set FRAG_DATA to the folder of public data.');
const metaqa = join(process.env.FRAG_DATA, 'qa', 'metaqa');
const tsv = join(metaqa, 'kg.tsv');

async function measure(folder: string, url: string) {
  const { local, remote, requests, bytes } = await compareWithLocal({
    folder,
    file: tsv,
    url,
    namedGraph: values['named-graph'],
    questionFile: join(metaqa, `${values.split}.jsonl`),
    count: Number(values.questions),
    preset: presetName.parse(values.preset),
    cold: values.cold,
  });
  const perQuestion = { requests, kilobytes: bytes / 1000 };
  console.log(JSON.stringify({ local: summarise(local), remote: summarise(remote), perQuestion }, null, 2));
  for (const [at, { question, hits1, answers }] of remote.entries()) {
    if (local[at]!.hits1 && !hits1) console.error(`Right only locally: ${question} (${answers[0] ?? 'declined'})`);
  }
}

async function measureOnServer(folder: string) {
  const file = join(folder, 'metaqa.nt');
  writeAsRdf(tsv, file);
  const server = await sparqlServers[values.server].start(file, folder);
  await measure(folder, server.url).finally(server.stop);
}

if (values['write-rdf']) writeAsRdf(tsv, values['write-rdf']);
else {
  const folder = mkdtempSync(join(tmpdir(), 'frag-remote-'));
  await (values.url ? measure(folder, values.url) : measureOnServer(folder)).finally(() =>
    rmSync(folder, { recursive: true, force: true }),
  );
}
