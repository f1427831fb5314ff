import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Loads an RDF file into a new store at `location`, and serves it on loopback. */
export async function startOxigraph(binary: string, file: string, location: string) {
  execFileSync(binary, ['load', '--location', location, '--file', file], { stdio: 'pipe' });
  const address = `127.0.0.1:${await freePort()}`;
  const server = spawn(binary, ['serve-read-only', '--location', location, '--bind', address], { stdio: 'ignore' });
  const exited = once(server, 'exit');
  const stop = async () => {
    server.kill();
    await exited;
  };
  const url = `http://${address}/query`;
  for (let tries = 0; tries < 300 && server.exitCode === null; tries++) {
    const reply = await fetch(`${url}?query=ASK%7B%7D`).catch(() => null);
    if (await reply?.text()) return { url, stop };
    await sleep(100);
  }
  await stop();
  throw new Error(`Oxigraph did not start on ${address}.`);
}
