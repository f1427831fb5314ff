import { expect, test } from 'vitest';
import { watchDownloads } from '../packaging/watchDownloads.js';
import { describeWith, needs } from '../support/requirements.js';
import { fragCommand, suiteFolder } from './fragCommand.js';

describeWith([needs.build], 'frag models setup', () => {
  const frag = fragCommand(suiteFolder());

  test('shows its plan, and downloads nothing without a yes', async () => {
    const { attempts, env } = await watchDownloads();
    const setup = (...args: string[]) => frag.run(['models', 'setup', ...args], { env });

    const unasked = await setup('--llm', 'llama-3-8b-instruct');
    expect(unasked.stdout).toMatch(/all-minilm-l6-v2 +ranker[^]*llama-3-8b-instruct +generator · 4.9 GB · Llama 3/);
    expect([unasked.code, unasked.stderr]).toEqual([2, expect.stringMatching(/Download 4.9 GB and use .*--yes/)]);

    const { models } = JSON.parse((await setup('--llm', 'none', '--dry-run', '--json')).stdout);
    expect(models).toMatchObject([{ name: 'all-minilm-l6-v2', role: 'ranker', installed: false }]);
    expect(attempts).toEqual([]);
  });
});
