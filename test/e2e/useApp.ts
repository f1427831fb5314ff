import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { type RunningServer, startServer } from '../../src-main/server/startServer.js';
import { needs, requirement } from '../support/requirements.js';
import { seedGraph } from '../support/seedGraph.js';
import { type Row, type TestEngine, testEngine } from '../support/testEngine.js';
import { launchBrowser } from './launchBrowser.js';

const renderer = requirement(
  [process.env.FRAG_RENDERER, join(packageRoot, 'out', 'renderer')],
  'the renderer is not built; run `npm run build`',
);

export const appNeeds = [needs.browser, renderer];

interface OpenOptions extends BrowserContextOptions {
  graph?: string;
  browser?: Browser;
}

/**
 * A real engine, server and Chromium for one suite. With `graphs` it starts with those, and otherwise as a first
 * launch does. A test fails if its page logs an error or contacts anything but the server.
 */
export function useApp(graphs: Record<string, readonly Row[]> = {}) {
  // A test is a long journey, and a busy machine takes ten times as long over it. Each step has its own limit.
  vi.setConfig({ testTimeout: 360_000 });
  const home = mkdtempSync(join(tmpdir(), 'frag-e2e-'));
  const app = { open } as { engine: TestEngine; server: RunningServer; browser: Browser; open: typeof open };

  beforeAll(async () => {
    for (const [name, rows] of Object.entries(graphs)) await seedGraph(home, name, rows);
    [app.engine, app.browser] = await Promise.all([testEngine({ home }), launchBrowser()]);
    app.server = await startServer({ engine: app.engine, rendererDir: renderer.path });
  });

  afterAll(async () => {
    await app.browser?.close();
    await app.server?.close();
    await app.engine?.dispose();
    rmSync(home, { recursive: true, force: true });
  });

  async function open({ graph, browser = app.browser, ...options }: OpenOptions = {}): Promise<Page> {
    const { url, token } = app.server;
    const context = await browser.newContext({
      viewport: { width: 1200, height: 800 },
      reducedMotion: 'reduce',
      storageState: {
        cookies: [],
        origins: graph ? [{ origin: url, localStorage: [{ name: 'graph', value: graph }] }] : [],
      },
      ...options,
    });
    const page = await context.newPage();
    page.setDefaultTimeout(60_000);
    const problems: string[] = [];
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack ?? error.message));
    page.on(
      'request',
      (request) => new URL(request.url()).origin !== url && problems.push(`Requested ${request.url()}`),
    );
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    await page.goto(`${url}/#token=${token}`);
    await page.locator('main').getByRole('heading', { level: 1 }).waitFor();
    return page;
  }

  return app;
}

/** For what the page shows a moment after an action. */
export const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 60_000 });
