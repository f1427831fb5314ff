// Before a release: npx tsx test/engine/storedFormats/freeze.ts
// It stores a data folder as this version writes it. Once released, that file is never changed or removed.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { packageRoot } from '../../../src-main/runtime/packagePaths.js';
import { filmRows, testEngine } from '../../support/testEngine.js';
import { contentsOf } from './contentsOf.js';

const graph = 'Films (é)';
const engine = await testEngine();
await engine.call('graphs.delete', { graph: 'countries' });
await engine.importRows(graph, filmRows);
await engine.importRows(
  graph,
  [
    ['Tenet', 'directed_by', 'Christopher Nolan'],
    ['Tenet', 'release_year', '2020'],
  ],
  'add',
);
await engine.call('graphs.searchRelation', { graph, relation: 'born_in', searched: false });
await engine.call('settings.update', { changes: { theme: 'dark', 'pipeline.paper.keptPaths': 8 } });

const ask = (question: string, preset?: 'paper') => engine.call('ask', { graph, question, preset });
const forgotten = await ask('who directed Jaws');
const judged = await ask('who directed Alien');
await ask('when was Vertigo released', 'paper');
await ask('who directed Nothing Known');
await engine.call('history.delete', { graph, ids: [forgotten.id] });

const chain = [{ relation: 'directed_by', inverse: false }];
for (const [film, , director] of filmRows.filter(([, relation]) => relation === 'directed_by')) {
  const label = {
    question: `who zorbled ${film}`,
    topics: [{ id: film }],
    answers: [{ id: director, name: director }],
  };
  await engine.call('labels.add', { graph, label: { ...label, chain, hops: 1 } });
}
const label = { question: judged.question, answerId: judged.id, source: 'model', route: 'simple' } as const;
const changed = await engine.call('labels.add', { graph, label });
await engine.call('labels.update', {
  graph,
  id: changed.id,
  label: { ...label, verdict: 'wrong', answers: [{ id: '1979' }] },
});
await engine.call('labels.delete', { graph, ids: [(await engine.call('labels.add', { graph, label })).id] });
await engine.call('learning.train', { graph });

const files = { 'expected.json': Buffer.from(JSON.stringify(await contentsOf(engine, graph))) } as Record<
  string,
  Buffer
>;
for (const path of readdirSync(engine.home, { recursive: true, encoding: 'utf8' })) {
  const file = join(engine.home, path);
  if (statSync(file).isFile()) files[path.replaceAll(sep, '/')] = readFileSync(file);
}
await engine.dispose();

const { version } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
writeFileSync(new URL(`${version}.zip`, import.meta.url), zipSync(files, { level: 9 }));
