import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import { needs, requirement } from '../../support/requirements.js';

export const jarsOf = (server: string) => join(packageRoot, '.cache', server);

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function serve(command: string, path: string, argumentsFor: (port: number) => string[], cwd?: string) {
  const port = await freePort();
  const server = spawn(command, argumentsFor(port), { stdio: 'ignore', cwd });
  const exited = once(server, 'exit');
  const stop = async () => {
    server.kill('SIGKILL');
    await exited;
  };
  const url = `http://127.0.0.1:${port}${path}`;
  for (let tries = 0; tries < 900 && server.exitCode === null; tries++) {
    const reply = await fetch(`${url}?query=ASK%7B%7D`).catch(() => null);
    if ((await reply?.text()) && reply!.ok) return { url, stop };
    await sleep(100);
  }
  await stop();
  throw new Error(`${command} did not start a server at ${url}.`);
}

const java = (server: string) => ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', join(jarsOf(server), '*')];
const fetched = (server: string) =>
  requirement([jarsOf(server)], `${server} is missing; run \`npm run test:fetch:servers\`, which needs Java and Maven`);

/** Real servers. Each loads an N-Triples or Turtle file, keeps its store under `folder`, and serves on loopback. */
export const sparqlServers = {
  oxigraph: {
    needs: needs.sparqlServer,
    start(file: string, folder: string) {
      const store = ['--location', join(folder, 'oxigraph')];
      execFileSync(needs.sparqlServer.path, ['load', ...store, '--file', file], { stdio: 'pipe' });
      return serve(needs.sparqlServer.path, '/query', (port) => [
        'serve-read-only',
        ...store,
        '--bind',
        `127.0.0.1:${port}`,
      ]);
    },
  },
  fuseki: {
    needs: fetched('fuseki'),
    start(file: string, folder: string) {
      const main = 'org.apache.jena.fuseki.main.cmds.FusekiMainCmd';
      const options = (port) => [...java('fuseki'), main, '--localhost', `--port=${port}`, `--file=${file}`, '/graph'];
      return serve('java', '/graph/sparql', options, folder);
    },
  },
  blazegraph: {
    needs: fetched('blazegraph'),
    async start(file: string, folder: string) {
      const [properties, empty] = [join(folder, 'blazegraph.properties'), join(folder, 'blazegraph')];
      mkdirSync(empty);
      // Triples with no inference, as Wikidata's service has them.
      const settings = [
        'com.bigdata.journal.AbstractJournal.bufferMode=DiskRW',
        'com.bigdata.journal.AbstractJournal.file=blazegraph.jnl',
        'com.bigdata.rdf.sail.truthMaintenance=false',
        'com.bigdata.rdf.store.AbstractTripleStore.axiomsClass=com.bigdata.rdf.axioms.NoAxioms',
      ];
      writeFileSync(properties, settings.join('\n'));
      const main = join(import.meta.dirname, 'BlazegraphServer.java');
      const server = await serve(
        'java',
        '/sparql',
        (port) => [...java('blazegraph'), main, `${port}`, properties, empty],
        folder,
      );
      const headers = { 'content-type': 'text/turtle; charset=utf-8' };
      const reply = await fetch(server.url, { method: 'POST', headers, body: readFileSync(file) });
      const said = await reply.text();
      if (reply.ok) return server;
      await server.stop();
      throw new Error(`Blazegraph did not load ${file}: ${said}`);
    },
  },
};
