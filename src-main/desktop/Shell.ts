import { type BrowserWindow, dialog, Menu, nativeTheme, shell } from 'electron';
import type { CallName } from '../api/contract.js';
import type { GraphSummary } from '../api/graphs.js';
import type { Settings } from '../api/settings.js';
import type { EngineProcess } from './EngineProcess.js';
import { pickPaths } from './fileDialogs.js';
import type { Log } from './Log.js';
import { MainWindow } from './MainWindow.js';
import { menuTemplate } from './menuTemplate.js';
import { PageCalls } from './PageCalls.js';
import { serveBridge } from './serveBridge.js';
import type { ShellMemory } from './ShellMemory.js';

const longJobs: Partial<Record<CallName, string>> = {
  'import.run': 'An import',
  'learning.train': 'Training',
  'eval.run': 'An evaluation',
  'models.download': 'A download',
  'models.setup': 'A download',
};
const callsThatGiveSettings: string[] = ['settings.get', 'settings.update', 'settings.reset'] satisfies CallName[];

/** Ties the window, the menu and the engine together. Made once the app is ready. */
export class Shell {
  readonly window: MainWindow;
  private readonly calls: PageCalls;

  constructor(
    private readonly home: string,
    engine: EngineProcess,
    private readonly memory: ShellMemory,
    private readonly log: Log,
  ) {
    nativeTheme.themeSource = memory.state.theme;
    this.window = new MainWindow(memory, log);
    this.window.on('closing', (window, prevent) => this.userKeepsJob(window) && prevent());
    this.calls = new PageCalls(engine, this.window, (name, result) => this.follow(name, result));
    const onGraphOpened = (graph: string): void => void (memory.addRecent(graph) && this.setMenu());
    serveBridge({ window: this.window, calls: this.calls, memory, log, onGraphOpened });
    this.setMenu();
  }

  open(paths: string[]): void {
    if (paths.length > 0) this.window.command({ type: 'import', paths });
    else this.window.show();
  }

  /** Keeps the title bar and the recent graphs in step with what the page learns. */
  private follow(name: string, result: unknown): void {
    if (callsThatGiveSettings.includes(name)) {
      const { theme } = result as Settings;
      if (this.memory.update({ theme })) nativeTheme.themeSource = theme;
    } else if (name === ('graphs.list' satisfies CallName)) {
      const names = (result as GraphSummary[]).map((graph) => graph.name);
      this.setRecent(this.memory.state.recentGraphs.filter((graph) => names.includes(graph)));
    }
  }

  private setRecent(recentGraphs: string[]): void {
    if (this.memory.update({ recentGraphs })) this.setMenu();
  }

  private setMenu(): void {
    const template = menuTemplate(process.platform, this.memory.state.recentGraphs, {
      command: (command) => this.window.command(command),
      importFrom: (kind) =>
        void pickPaths(this.window.show(), this.memory, { title: 'Import', kind }).then((paths) => this.open(paths)),
      clearRecent: () => this.setRecent([]),
      showLog: () => shell.showItemInFolder(this.log.path),
      showDataFolder: () => void shell.openPath(this.home),
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  private userKeepsJob(window: BrowserWindow): boolean {
    const job = this.calls.names.map((name) => longJobs[name as CallName]).find(Boolean);
    if (!job) return false;
    const choice = dialog.showMessageBoxSync(window, {
      type: 'question',
      message: `${job} is still running.`,
      detail: 'Closing the window stops it. Everything else stays as it is.',
      buttons: ['Keep Running', 'Stop and Close'],
      defaultId: 0,
      cancelId: 0,
    });
    return choice === 0;
  }
}
