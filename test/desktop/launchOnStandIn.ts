import type { MenuItemConstructorOptions } from 'electron';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { expect, onTestFinished, vi } from 'vitest';
import { packageRoot } from '../../src-main/runtime/packagePaths.js';
import { standInElectron } from './standInElectron.js';

interface Launch {
  home: string;
  args?: string[];
  env?: Record<string, string>;
  isFirstInstance?: boolean;
  /** A packaged app's `resources` folder, in which `app.asar` has been extracted to a folder of that name. */
  resources?: string;
  beforeReady?: (electron: ReturnType<typeof standInElectron>['module']) => void;
}

const faultEvents = ['uncaughtException', 'unhandledRejection'] as const;

/** Runs the built main bundle in this process, as Electron would. The app is closed when the test ends. */
export async function startOnStandIn(browser: Browser, launch: Launch) {
  const { home, args = [], env, isFirstInstance, resources, beforeReady } = launch;
  const context = await browser.newContext();
  const standIn = standInElectron(context, { isPackaged: Boolean(resources), isFirstInstance });
  const pageErrors: string[] = [];
  context.on('weberror', (error) => pageErrors.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && pageErrors.push(message.text()));

  const { argv } = process;
  const ownListeners = faultEvents.flatMap((event) => process.listeners(event as never) as unknown[]);
  for (const [name, value] of Object.entries({
    FRAG_HOME: home,
    FRAG_NODE: resources ? '' : process.execPath,
    ...env,
  })) {
    vi.stubEnv(name, value);
  }
  Object.assign(process, { argv: ['electron', ...(resources ? [] : ['.']), ...args], resourcesPath: resources });
  vi.resetModules();
  vi.doMock('electron', () => standIn.module);
  await import(join(resources ? join(resources, 'app.asar') : packageRoot, 'out', 'main', 'index.js'));
  process.argv = argv;
  beforeReady?.(standIn.module);
  standIn.becomeReady();

  const log = () => readFileSync(join(home, 'desktop', 'frag.log'), 'utf8');
  let quitting: Promise<number> | undefined;
  const quit = () => (quitting ??= Promise.resolve(standIn.module.app.quit()).then(() => standIn.exited));
  onTestFinished(async () => {
    await quit();
    await context.close();
    for (const event of faultEvents) {
      for (const listener of process.listeners(event as never)) {
        if (!ownListeners.includes(listener)) process.off(event, listener);
      }
    }
    vi.unstubAllEnvs();
    if (isFirstInstance !== false) expect(log()).not.toMatch(/Uncaught|Unhandled/);
  });

  const submenu = (...labels: string[]) =>
    labels.reduce(
      (items, label) => items.find((item) => (item.label ?? item.role) === label)!.submenu as typeof items,
      standIn.state.menu as MenuItemConstructorOptions[],
    );
  const clickMenu = (...labels: string[]) => {
    const item = submenu(...labels.slice(0, -1)).find(({ label }) => label === labels.at(-1));
    (item!.click as () => void)();
  };
  return { ...standIn, electron: standIn.module, pageErrors, log, quit, submenu, clickMenu };
}

/** Also waits for the page. */
export async function launchOnStandIn(browser: Browser, launch: Launch) {
  const app = await startOnStandIn(browser, launch);
  const window = await vi.waitUntil(() => app.windows[0], 10_000);
  const page = await window.page;
  await page.getByRole('main').waitFor();
  return { ...app, window, page };
}
