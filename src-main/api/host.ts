import type { CallName } from './contract.js';
import type { ErrorData } from './FragError.js';

/** One call yields any number of events, then one result or one error. */
export type CallMessage =
  { type: 'event'; event: unknown } | { type: 'result'; result: unknown } | { type: 'error'; error: ErrorData };

export type ViewName = 'ask' | 'explore' | 'schema' | 'graphs' | 'learn' | 'evaluate' | 'models' | 'settings';

/** What the native menu and the operating system ask of the window. */
export type ShellCommand =
  { type: 'show'; view: ViewName } | { type: 'import'; paths: string[] } | { type: 'open-graph'; graph: string };

export interface PickOptions {
  title: string;
  kind: 'files' | 'file' | 'folder';
}

/** `window.frag` in the desktop app. Only plain data and functions cross it, so no signals and no errors. */
export interface DesktopBridge {
  /** Starts a call, and returns the function that cancels it. */
  start(name: CallName, input: unknown, onMessage: (message: CallMessage) => void): () => void;
  /** Empty when the user cancels. */
  pickPaths(options: PickOptions): Promise<string[]>;
  pathOfFile(file: File): string;
  /** Asks where to save; false when the user cancels. */
  saveFile(suggestedName: string, content: Uint8Array): Promise<boolean>;
  /** Like `saveFile`, for a call whose events are text chunks, which go straight to disk. */
  saveExport(suggestedName: string, name: CallName, input: unknown): Promise<boolean>;
  /** Feeds the menu's recent graphs. */
  graphOpened(graph: string): void;
  onCommand(listener: (command: ShellCommand) => void): () => void;
}

/** The IPC channels between the shell and the preload. The page itself never sees them. */
export const channels = {
  start: 'frag:start',
  cancel: 'frag:cancel',
  message: 'frag:message',
  pickPaths: 'frag:pick-paths',
  saveFile: 'frag:save-file',
  saveExport: 'frag:save-export',
  graphOpened: 'frag:graph-opened',
  listening: 'frag:listening',
  command: 'frag:command',
} as const;

/** What the shell replies over IPC, which would garble a thrown error. */
export type Outcome = Exclude<CallMessage, { type: 'event' }>;
