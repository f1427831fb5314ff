import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { PresetName } from '../../../src-main/api/common.js';
import { createEngine } from '../../../src-main/engine/createEngine.js';
import { readQuestions } from '../../../src-main/learning/evaluation/readQuestionFile.js';

/** A table of triples as a store would hold it: opaque IRIs, with names only in labels. */
export function writeAsRdf(tsv: string, file: string): void {
  const rows = readFileSync(tsv, 'utf8').trimEnd().split('\n');
  const iris = new Map<string, string>();
  const iriOf = (name: string) => iris.get(name) ?? iris.set(name, `<http://example.org/e${iris.size}>`).get(name)!;
  const facts = rows
    .map((row) => row.split('\t') as [string, string, string])
    .map(([head, relation, tail]) => `${iriOf(head)} <http://example.org/${relation}> ${iriOf(tail)} .\n`);
  const label = '<http://www.w3.org/2000/01/rdf-schema#label>';
  const labels = [...iris].map(([name, iri]) => `${iri} ${label} ${JSON.stringify(name)}@en .\n`);
  writeFileSync(file, [...facts, ...labels].join(''));
}

export async function countingProxy(url: string) {
  const traffic = { requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    traffic.requests++;
    const upstream = forward(url, { method: request.method, headers: request.headers }, (reply) => {
      reply.on('data', (chunk) => (traffic.bytes += chunk.length));
      reply.pipe(response.writeHead(reply.statusCode!, reply.headers));
    });
    request.pipe(upstream.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/sparql`, traffic, server };
}

export interface Comparison {
  /** An empty folder to work in. */
  folder: string;
  /** The file to import. */
  file: string;
  url: string;
  namedGraph?: string;
  questionFile: string;
  /** How many questions to take, evenly spaced. */
  count: number;
  preset?: PresetName;
  /** Gives each question a new engine, and so an empty cache, as one `frag ask` has. */
  cold?: boolean;
}

/** Asks the same questions of an imported graph and of an endpoint that holds it, with the app's own linking. */
export async function compareWithLocal({
  folder,
  file,
  url,
  namedGraph,
  questionFile,
  count,
  preset,
  cold,
}: Comparison) {
  const all = await readQuestions(questionFile);
  const lines = Array.from({ length: count }, (_, n) =>
    JSON.stringify(all[Math.floor((n * all.length) / count)]!.fields),
  );
  const [home, path] = [join(folder, 'home'), join(folder, 'questions.jsonl')];
  const proxy = await countingProxy(url);
  let engine = await createEngine({ home });
  const evaluate = async (graph: string, questions: string[]) => {
    writeFileSync(path, questions.join('\n'));
    return (await engine.call('eval.run', { graph, path, variants: [{ preset: preset ?? 'default' }] })).runs[0]!
      .results;
  };
  try {
    await engine.call('import.run', { graph: 'local', paths: [file] });
    await engine.call('graphs.addRemote', { graph: 'remote', url: proxy.url, namedGraph });
    const local = await evaluate('local', lines);
    Object.assign(proxy.traffic, { requests: 0, bytes: 0 });
    const remote = [];
    for (const questions of cold ? lines.map((line) => [line]) : [lines]) {
      await engine.close();
      engine = await createEngine({ home });
      remote.push(...(await evaluate('remote', questions)));
    }
    return { local, remote, requests: proxy.traffic.requests / count, bytes: proxy.traffic.bytes / count };
  } finally {
    await engine.close();
    proxy.server.close().closeAllConnections();
  }
}
