import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { seedGraph } from '../support/seedGraph.js';
import { temporaryFolder } from '../support/temporaryFolder.js';
import type { Row } from '../support/testEngine.js';

const script = fileURLToPath(new URL('endurance.ts', import.meta.url));
const probe = fileURLToPath(new URL('reportMemory.cjs', import.meta.url));
const megabyte = 2 ** 20;

test(
  '5,000 questions with cancellations leave memory flat and no handle open',
  { timeout: 600_000 },
  async ({ annotate }) => {
    const home = temporaryFolder();
    const rows = Array.from({ length: 1000 }, (_, film): Row => [`Film ${film}`, 'directed_by', `Maker ${film % 300}`]);
    await seedGraph(home, 'films', rows);
    // The script does not call `process.exit`, so a handle that was left open would keep it from ending.
    const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--expose-gc', '--import', 'tsx', script], {
      env: { ...process.env, FRAG_HOME: home, NODE_OPTIONS: `--require ${JSON.stringify(probe)}` },
    });
    const { outcomes, warm, end, running } = JSON.parse(stdout);

    await annotate(JSON.stringify({ outcomes, warm, end }));
    expect(stderr).toBe('');
    expect(outcomes.answered).toBeGreaterThanOrEqual(4000);
    expect(outcomes.cancelled).toBeGreaterThan(500);
    expect(outcomes.answered + outcomes.cancelled).toBe(5000);
    expect(end.mainBytes - warm.mainBytes).toBeLessThan(2 * megabyte);
    expect(end.workerBytes - warm.workerBytes).toBeLessThan(2 * megabyte);
    expect({ files: end.files, started: end.workersStarted, running }).toEqual({
      files: warm.files,
      started: 1,
      running: 0,
    });
  },
);
