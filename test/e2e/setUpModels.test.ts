import { AxeBuilder } from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readCatalogue } from '../../src-main/engine/models/readCatalogue.js';
import { listenOnLoopback } from '../support/listenOnLoopback.js';
import { describeWith, needs } from '../support/requirements.js';
import { filmRows } from '../support/testEngine.js';
import { testWeights } from '../support/testWeights.js';
import { button, goTo } from './steps.js';
import { appNeeds, eventually, useApp } from './useApp.js';

/** A mirror that has the real encoder. It starts to send any language model, and never finishes. */
async function mirror() {
  const listings = await readCatalogue();
  const requests = [];
  const server = await listenOnLoopback(({ url }, response) => {
    requests.push(url);
    const { kind, files } = listings.find(({ repository }) => url.includes(`/${repository}/`));
    const content = (path) => (kind === 'gguf' ? Buffer.alloc(1e6) : readFileSync(join(testWeights.minilm, path)));
    const file = files.find(({ path }) => url.endsWith(`/${path}`));
    if (!file) response.end(JSON.stringify(files.map(({ path }) => ({ path, size: content(path).length, oid: 'ab' }))));
    else if (kind === 'gguf') response.write(content(file.path).subarray(0, 4e5));
    else response.end(content(file.path));
  });
  vi.stubEnv('HF_ENDPOINT', server.url);
  onTestFinished(() => (vi.unstubAllEnvs(), server.close()));
  return requests;
}

describeWith([...appNeeds, needs.weights], 'setting up models in the window', () => {
  const app = useApp({ films: filmRows });

  test('asks first, shows the download, and keeps the encoder when the rest is cancelled', async () => {
    const requests = await mirror();
    const page = await app.open({ graph: 'films' });
    const dialog = page.getByRole('dialog');
    await goTo(page, 'Models');
    await button(page, 'Set up models').click();
    const writer = dialog.getByRole('switch', { name: /^Use qwen/ });
    await writer.click();
    await button(dialog, 'Download 24 MB').waitFor();
    await writer.click();
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('[role=dialog]').analyze();
    expect([violations, requests]).toEqual([[], []]);

    await dialog.getByRole('button', { name: /^Download [\d.]+ GB$/ }).click();
    await page.getByText(/^Downloading qwen/).waitFor();
    await eventually(() => page.getByRole('combobox', { name: 'Ranker' }).inputValue()).toBe('all-minilm-l6-v2');
    await button(page, 'Cancel').click();
    await button(page, 'Set up models').click();
    await dialog.getByText('all-minilm-l6-v2 stays the ranker.').waitFor();
    expect(await dialog.getByRole('switch').count()).toBe(1);
  });
});
