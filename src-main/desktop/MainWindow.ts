import { app, BrowserWindow, dialog, type IpcMainEvent, Menu, nativeTheme, screen } from 'electron';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { channels, type ShellCommand } from '../api/host.js';
import { packageRoot, resourcePath } from '../runtime/packagePaths.js';
import { appUrl, isAppUrl } from './appProtocol.js';
import type { Log } from './Log.js';
import { placeWindow } from './placeWindow.js';
import type { ShellMemory } from './ShellMemory.js';

export type IpcSource = Pick<IpcMainEvent, 'sender' | 'senderFrame'>;

interface WindowEvents {
  /** The page was closed, reloaded or crashed. */
  'page-gone': [];
  /** The user is closing the window, which may be prevented. */
  closing: [window: BrowserWindow, prevent: () => void];
}

/** The app's one window. On macOS the app outlives it, so it is made again when needed. */
export class MainWindow extends EventEmitter<WindowEvents> {
  private window: BrowserWindow | null = null;
  private listening = false;
  private readonly waiting: ShellCommand[] = [];

  constructor(
    private readonly memory: ShellMemory,
    private readonly log: Log,
  ) {
    super();
  }

  show(): BrowserWindow {
    if (!this.window) return (this.window = this.create());
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    return this.window;
  }

  /** Held back until the page listens. */
  command(command: ShellCommand): void {
    this.show();
    if (this.listening) this.post(channels.command, command);
    else this.waiting.push(command);
  }

  pageListens(): void {
    this.listening = true;
    for (const command of this.waiting.splice(0)) this.post(channels.command, command);
  }

  post(channel: string, ...args: unknown[]): void {
    if (this.window && !this.window.webContents.isDestroyed()) this.window.webContents.send(channel, ...args);
  }

  /** Whether a message comes from our own page, in this window's top frame. */
  isSource({ sender, senderFrame }: IpcSource): boolean {
    return sender === this.window?.webContents && senderFrame?.parent === null && isAppUrl(senderFrame.url);
  }

  private create(): BrowserWindow {
    const { bounds, maximized } = this.memory.state;
    const areas = screen.getAllDisplays().map((display) => display.workArea);
    const window = new BrowserWindow({
      ...placeWindow(bounds, screen.getPrimaryDisplay().workArea, areas),
      minWidth: 800,
      minHeight: 540,
      title: app.name,
      // Windows and macOS take the icon from the executable.
      ...(process.platform === 'linux' && { icon: resourcePath('icon.png') }),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#131317' : '#fbfbfc',
      webPreferences: {
        preload: join(packageRoot, 'out', 'preload', 'index.cjs'),
        sandbox: true,
        contextIsolation: true,
        nodeIntegration: false,
        webviewTag: false,
        spellcheck: false,
      },
    });
    if (maximized) window.maximize();
    window.on('close', (event) => {
      this.memory.update({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
      this.emit('closing', window, () => event.preventDefault());
    });
    window.on('closed', () => {
      this.window = null;
      this.pageGone();
    });
    this.watchPage(window);
    window.loadURL(appUrl).catch((error: unknown) => this.log.fault('The page did not load', error));
    return window;
  }

  private watchPage(window: BrowserWindow): void {
    const { webContents } = window;
    // Not the start of a navigation: one that is refused leaves the page as it was.
    webContents.on('did-navigate', () => this.pageGone());
    webContents.on('preload-error', (_event, _path, error) => this.log.fault('The preload failed', error));
    webContents.on('console-message', ({ level, message }) => level === 'error' && this.log.write(`Page: ${message}`));
    webContents.on('render-process-gone', (_event, { reason }) => {
      this.pageGone();
      if (reason !== 'clean-exit') void this.offerReload(window, reason);
    });
    webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
      const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
      if (isEditable || selectionText) Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
    });
  }

  private pageGone(): void {
    this.listening = false;
    this.emit('page-gone');
  }

  private async offerReload(window: BrowserWindow, reason: string): Promise<void> {
    this.log.write(`The page stopped: ${reason}`);
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window stopped working.',
      detail: 'Your graphs, history and labels are safe.',
      buttons: ['Reload', 'Close'],
      cancelId: 1,
    });
    if (window.isDestroyed()) return;
    if (response === 0) window.webContents.reload();
    else window.close();
  }
}
