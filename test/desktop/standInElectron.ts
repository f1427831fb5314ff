import type * as Electron from 'electron';
import { EventEmitter } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import type { BrowserContext, Page } from 'playwright-core';
import { vi } from 'vitest';
import { preloadScript } from './standInPage.js';

// Chromium knows no frag: scheme, so the page runs at a secure origin whose every request is answered in this process.
const pageOrigin = 'https://app.localhost';
const appOrigin = 'frag://app';
const workArea = { x: 0, y: 0, width: 1920, height: 1080 };

function deferred<Value>() {
  let resolve!: (value: Value) => void;
  const promise = new Promise<Value>((settle) => (resolve = settle));
  return { promise, resolve };
}

export function preventable<Details extends object>(details?: Details) {
  const event = { ...details, defaultPrevented: false, preventDefault: () => void (event.defaultPrevented = true) };
  return event;
}

/** The `electron` module as far as the shell uses it, with Electron's rules on order and cloning, over real Chromium. */
export function standInElectron(browser: BrowserContext, { isPackaged = false, isFirstInstance = true } = {}) {
  const ready = deferred<void>();
  const exited = deferred<number>();
  let isReady = false;
  const whenReady = <Value>(what: string, value: Value) => {
    if (!isReady) throw new Error(`${what} cannot be used before the app is ready.`);
    return value;
  };
  const windows: BrowserWindow[] = [];
  const state = {
    schemes: [] as Electron.CustomScheme[],
    menu: null as Electron.MenuItemConstructorOptions[] | null,
    serve: undefined as ((request: { url: string }) => Promise<Response>) | undefined,
    handlers: new Map<string, (...args: unknown[]) => unknown>(),
  };

  let quitting = false;
  const app = Object.assign(new EventEmitter(), {
    name: 'FRAG Desktop',
    isPackaged,
    getVersion: () => '0.0.0',
    whenReady: () => ready.promise,
    setPath: vi.fn((_name: string, path: string) => statSync(path)),
    requestSingleInstanceLock: vi.fn(() => isFirstInstance),
    exit: exited.resolve,
    quit() {
      quitting = true;
      for (const window of [...windows]) window.close();
      quitting = false;
      const event = preventable();
      if (windows.length > 0) return;
      app.emit('will-quit', event);
      if (!event.defaultPrevented) exited.resolve(0);
    },
  });

  const ipcMain = Object.assign(new EventEmitter(), {
    handle(channel: string, handler: (...args: unknown[]) => unknown) {
      if (state.handlers.has(channel)) throw new Error(`Attempted to register a second handler for '${channel}'`);
      state.handlers.set(channel, handler);
    },
  });

  class BrowserWindow extends EventEmitter {
    readonly page = browser.newPage();
    bounds: Electron.Rectangle;
    private destroyed = false;
    private maximized = false;
    private deliveries: Promise<unknown> = Promise.resolve();
    readonly focus = vi.fn();
    readonly webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: vi.fn(),
      isDestroyed: () => this.destroyed,
      reload: vi.fn(),
      send: (channel: string, ...args: unknown[]) => {
        if (this.destroyed) throw new Error('Object has been destroyed');
        // As text: Playwright would walk a large answer for handles, value by value.
        const delivery = `standInFromShell(${JSON.stringify(channel)}, ${JSON.stringify(structuredClone(args))})`;
        this.deliveries = this.deliveries.then(async () => (await this.page).evaluate(delivery)).catch(() => {});
      },
    });

    constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
      super();
      const { x = 0, y = 0, width = 800, height = 600 } = whenReady('BrowserWindow', options);
      this.bounds = { x, y, width, height };
      windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    isDestroyed = () => this.destroyed;
    isMinimized = () => false;
    isMaximized = () => this.maximized;
    maximize = () => void (this.maximized = true);
    getNormalBounds = () => this.bounds;

    async loadURL(url: string) {
      const page = await this.page;
      await page.setViewportSize(this.bounds);
      await this.connect(page);
      await page.goto(url.replace(appOrigin, pageOrigin));
    }

    close() {
      const event = preventable();
      this.emit('close', event);
      if (event.defaultPrevented) return;
      this.destroyed = true;
      windows.splice(windows.indexOf(this), 1);
      void this.page.then((page) => page.close()).catch(() => {});
      this.emit('closed');
      if (!quitting && windows.length === 0) app.emit('window-all-closed');
    }

    private async connect(page: Page) {
      await page.route('**/*', async (route) => {
        const url = route.request().url();
        if (!url.startsWith(pageOrigin)) return route.abort();
        const reply = await state.serve!({ url: url.replace(pageOrigin, appOrigin) });
        const body = Buffer.from(await reply.arrayBuffer());
        if (route.request().isNavigationRequest()) this.webContents.emit('did-navigate');
        await route.fulfill({ status: reply.status, headers: Object.fromEntries(reply.headers), body });
      });
      await page.exposeBinding('standInToShell', async ({ frame }, way, channel, args) => {
        const senderFrame = { parent: frame.parentFrame(), url: frame.url().replace(pageOrigin, appOrigin) };
        const event = { sender: this.webContents, senderFrame };
        if (way === 'send') return void ipcMain.emit(channel, event, ...args);
        return structuredClone(await state.handlers.get(channel)!(event, ...args));
      });
      await page.addInitScript(preloadScript(readFileSync(this.options.webPreferences!.preload!, 'utf8')));
    }
  }

  const defaultSession = Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerLanguages: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
    webRequest: { onBeforeRequest: vi.fn() },
  });

  const module = {
    app,
    BrowserWindow,
    ipcMain,
    nativeTheme: { themeSource: 'system', shouldUseDarkColors: false },
    shell: { showItemInFolder: vi.fn(), openPath: vi.fn() },
    dialog: {
      showOpenDialog: vi.fn(async () => ({ canceled: true, filePaths: [] as string[] })),
      showSaveDialog: vi.fn(async () => ({ canceled: true, filePath: '' })),
      showMessageBox: vi.fn(async () => ({ response: 0 })),
      showMessageBoxSync: vi.fn(() => 1),
      showErrorBox: vi.fn((_title: string, message: string) => console.error(message)),
    },
    Menu: {
      buildFromTemplate: (template: Electron.MenuItemConstructorOptions[]) => template,
      setApplicationMenu: (menu: Electron.MenuItemConstructorOptions[] | null) => void (state.menu = menu),
    },
    protocol: {
      registerSchemesAsPrivileged(schemes: Electron.CustomScheme[]) {
        if (isReady) throw new Error('protocol.registerSchemesAsPrivileged should be called before app is ready');
        state.schemes = schemes;
      },
      handle: (_scheme: string, serve: typeof state.serve) => void (state.serve = whenReady('protocol.handle', serve)),
    },
    screen: {
      getPrimaryDisplay: () => whenReady('screen', { workArea }),
      getAllDisplays: () => whenReady('screen', [{ workArea }]),
    },
    session: {
      get defaultSession() {
        return whenReady('session', defaultSession);
      },
    },
  };

  const becomeReady = () => {
    isReady = true;
    ready.resolve();
  };
  return { module, state, windows, defaultSession, becomeReady, exited: exited.promise };
}
