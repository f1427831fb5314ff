import { contextBridge, ipcRenderer, type IpcRendererEvent, webUtils } from 'electron';
import {
  type CallMessage,
  channels,
  type DesktopBridge,
  type Outcome,
  type ShellCommand,
} from '../src-main/api/host.js';

const listeners = new Map<string, (message: CallMessage) => void>();
// A message for the page before a reload must not reach a call of the page after it.
const pageId = Math.random().toString(36).slice(2);
let calls = 0;

ipcRenderer.on(channels.message, (_event, id: string, message: CallMessage) => {
  const listener = listeners.get(id);
  if (message.type !== 'event') listeners.delete(id);
  listener?.(message);
});

async function request<Result>(channel: string, ...args: unknown[]): Promise<Result> {
  const outcome = (await ipcRenderer.invoke(channel, ...args)) as Outcome;
  if (outcome.type === 'error') throw new Error(outcome.error.message);
  return outcome.result as Result;
}

const bridge: DesktopBridge = {
  start(name, input, onMessage) {
    const id = `${pageId}-${++calls}`;
    ipcRenderer.send(channels.start, id, name, input);
    listeners.set(id, onMessage);
    return () => ipcRenderer.send(channels.cancel, id);
  },
  pickPaths: (options) => request(channels.pickPaths, options),
  pathOfFile: (file) => webUtils.getPathForFile(file),
  saveFile: (suggestedName, content) => request(channels.saveFile, suggestedName, content),
  saveExport: (suggestedName, name, input) => request(channels.saveExport, suggestedName, name, input),
  graphOpened: (graph) => ipcRenderer.send(channels.graphOpened, graph),
  onCommand(listener) {
    const forward = (_event: IpcRendererEvent, command: ShellCommand): void => listener(command);
    ipcRenderer.on(channels.command, forward);
    ipcRenderer.send(channels.listening);
    return () => void ipcRenderer.removeListener(channels.command, forward);
  },
};

contextBridge.exposeInMainWorld('frag', bridge);
