import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findElectron, hasDisplay } from '../../build/findElectron.js';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { firstMatch, suiteFolder } from '../cli/fragCommand.js';
import { firstJourney, writeJourneyGraph } from '../e2e/firstJourney.js';
import { describeWith, needs, requirement } from '../support/requirements.js';

const packaged = process.env.FRAG_PACKAGED_APP;
const electron = requirement([packaged ?? findElectron()], "Electron's binary is missing; run `npx install-electron`");
const display = requirement([hasDisplay() ? packageRoot : undefined], 'there is no display');
const requirements = [electron, display, needs.build];

test.runIf(process.env.FRAG_REQUIRE_ELECTRON)('real Electron can be launched here', () => {
  expect(requirements.flatMap(({ missing }) => missing ?? [])).toEqual([]);
});

describeWith(
  requirements,
  'real Electron',
  () => {
    const folder = suiteFolder();
    const env = { ...process.env, FRAG_HOME: join(folder, 'home'), ELECTRON_RUN_AS_NODE: undefined };
    const switches = [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ];
    const launch = (...args: string[]) =>
      spawn(electron.path, [...(packaged ? [] : [packageRoot]), ...switches, ...args], { env });

    test('opens a file from a second instance, runs the first journey, and closes in order', async () => {
      // Playwright's own launcher needs --inspect, which a packaged app's fuses forbid.
      const app = launch('--remote-debugging-port=0');
      onTestFinished(() => void app.kill());
      const [, endpoint] = await firstMatch(app.stderr, /DevTools listening on (ws:\S+)\s/);
      const browser = await chromium.connectOverCDP(endpoint!);
      const page = await vi.waitUntil(() => browser.contexts()[0]?.pages()[0], 60_000);
      await page.getByRole('main').waitFor();
      expect(await page.evaluate('[location.origin, typeof require, typeof frag.start]')).toEqual([
        'frag://app',
        'undefined',
        'function',
      ]);

      // No test can answer a native dialog, so the file comes as it does from "Open with".
      const chooseFile = async (_click: unknown, file: string) => void (await once(launch(file), 'exit'));
      await firstJourney(page, { file: writeJourneyGraph(folder), chooseFile });

      const exit = once(app, 'exit');
      void (await browser.newBrowserCDPSession()).send('Browser.close').catch(() => {});
      expect(await exit).toEqual([0, null]);
      const log = readFileSync(join(env.FRAG_HOME, 'desktop', 'frag.log'), 'utf8');
      expect(log).toMatch(/Closed\n$/);
      expect(log).not.toMatch(/Uncaught|Unhandled|Page:|failed/);
    });
  },
  { mayAlwaysSkip: true },
);
