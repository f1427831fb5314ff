import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { summarise } from '../../../src-main/learning/evaluation/summarise.js';
import { dataPath, describeWith, needs } from '../../support/requirements.js';
import { temporaryFolder } from '../../support/temporaryFolder.js';
import { compareReplies, sampleFile } from './compareReplies.js';
import { compareWithLocal, writeAsRdf } from './compareWithLocal.js';
import { sparqlServers } from './sparqlServers.js';

describeWith([needs.sparqlServer, needs.data], 'MetaQA on an Oxigraph server', () => {
  it("gives a Hits@1 within 0.03 of the imported graph's", { timeout: 600_000 }, async () => {
    const folder = mkdtempSync(join(tmpdir(), 'frag-remote-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    const file = join(folder, 'metaqa.nt');
    writeAsRdf(dataPath('qa/metaqa/kg.tsv'), file);
    const { url, stop } = await sparqlServers.oxigraph.start(file, folder);
    onTestFinished(stop);

    const questionFile = dataPath('qa/metaqa/train.jsonl');
    const { local, remote, requests } = await compareWithLocal({ folder, file, url, questionFile, count: 40 });
    const [here, there] = [summarise(local), summarise(remote)];
    const time = `${Math.round(there.latencyMs.p50)} ms at the median`;
    console.info(`Hits@1 ${there.hits1.toFixed(3)} remote, ${here.hits1.toFixed(3)} local.`);
    console.info(`A question took ${requests.toFixed(1)} requests and ${time}.`);
    expect(here.hits1).toBeGreaterThan(0.5);
    expect(there.hits1).toBeGreaterThanOrEqual(here.hits1 - 0.03);
    expect(requests).toBeLessThan(40);
  });
});

const conversations = [
  ['What is the capital of Kenya?', 'what about Ghana?'],
  ['What is the total area of the countries in South America?'],
  ['Which country has the largest area?'],
  ['Tell me about Japan'],
];

for (const [name, server] of Object.entries(sparqlServers)) {
  const suite = () =>
    it('gives the replies of the imported graph', async () => {
      const folder = temporaryFolder();
      const { url, stop } = await server.start(sampleFile, folder);
      onTestFinished(stop);
      for (const { question, local, remote } of await compareReplies(folder, url, conversations)) {
        expect(local.gist[0], question).toMatch(/^\[/);
        expect(remote.gist, question).toEqual(local.gist);
      }
    });
  describeWith([server.needs], `the sample graph on ${name}`, suite, { mayAlwaysSkip: name !== 'oxigraph' });
}
