import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../support/listenOnLoopback.js';
import { onPath, requirement } from '../support/requirements.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import { filmRows, toTsv } from '../support/testEngine.js';
import { directorLabel, graph, otherProcessOn, whoDirected } from './scene.js';

const recorder = fileURLToPath(new URL('recordNetwork.cjs', import.meta.url));
const strace = requirement(onPath('strace'), 'strace is not installed, so native code is not watched');

test('with nothing remote configured, import, ask and train open no network connection', async ({ annotate }) => {
  const folder = temporaryFolder();
  const [log, file] = [join(folder, 'network.log'), join(folder, 'films.tsv')];
  const trace = join(folder, 'system-calls.log');
  for (const path of [log, trace]) writeFileSync(path, '');
  writeFileSync(file, toTsv(filmRows));
  if (strace.missing) await annotate(strace.missing);
  const engine = otherProcessOn(join(folder, 'home'), [
    ...(strace.missing ? [] : [strace.path, '-f', '-qq', '--seccomp-bpf', '-e', 'trace=socket', '-o', trace]),
    ...['env', `NODE_OPTIONS=--require ${JSON.stringify(recorder)}`, `FRAG_TEST_NETWORK_LOG=${log}`],
  ]);
  const seen = () => ({
    byNode: readFileSync(log, 'utf8') !== '',
    bySystem: /AF_INET/.test(readFileSync(trace, 'utf8')),
  });

  await engine.call('import.run', { graph, paths: [file] });
  expect(await whoDirected(engine)).toMatchObject({ name: 'Ridley Scott', sentTo: [] });
  await whoDirected(engine, 'Jaws', { preset: 'paper', settings: { memoryBudgetMb: 0 } });
  await engine.call('labels.add', { graph, label: directorLabel('Alien', 'Ridley Scott') });
  await engine.call('learning.train', { graph });
  expect(seen()).toEqual({ byNode: false, bySystem: false });

  // The watchers must be able to see one.
  const { url, close } = await listenOnLoopback((_, response) => response.writeHead(404).end());
  onTestFinished(close);
  await expect(engine.call('graphs.addRemote', { graph: 'remote', url })).rejects.toMatchObject({ code: 'remote' });
  expect(seen()).toEqual({ byNode: true, bySystem: !strace.missing });
});
