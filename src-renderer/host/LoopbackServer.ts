import type { CallMessage, CallName, ErrorData } from '../api.js';
import type { NamedFile } from './browserFiles.js';
import { CallError, cancellation } from './CallError.js';
import type { TransferOptions } from './Host.js';
import { readLines } from './readLines.js';

const unreachable: ErrorData = {
  code: 'internal',
  message: 'FRAG is no longer running. Start it again with “frag serve”, and open the link that it prints.',
};

interface Uploaded {
  path: string;
  folder: string;
}

/** The HTTP API of `frag serve`. */
export class LoopbackServer {
  private readonly batchOfPath = new Map<string, string>();

  constructor(private readonly token: string) {}

  start(name: CallName, input: unknown, onMessage: (message: CallMessage) => void): () => void {
    const controller = new AbortController();
    this.stream(name, input, onMessage, controller.signal).catch(() => {
      if (!controller.signal.aborted) onMessage({ type: 'error', error: unreachable });
    });
    return () => controller.abort();
  }

  /** Returns the server's paths of the chosen files, and of chosen folders as a whole. */
  async upload(files: NamedFile[], { signal, onProgress }: TransferOptions): Promise<string[]> {
    const batch = crypto.randomUUID();
    const total = files.reduce((sum, { file }) => sum + file.size, 0);
    const paths = new Set<string>();
    let sent = 0;
    for (const { name, file } of files) {
      const report = (bytes: number): void =>
        onProgress({ phase: 'Reading files', done: sent + bytes, total, unit: 'bytes' });
      report(0);
      const { path, folder } = await this.send(`/upload?${new URLSearchParams({ batch, name })}`, file, report, signal);
      paths.add(name.includes('/') ? `${folder}/${name.split('/')[0]}` : path);
      sent += file.size;
    }
    for (const path of paths) this.batchOfPath.set(path, batch);
    return [...paths];
  }

  discard(paths: string[]): void {
    const batches = new Set(paths.flatMap((path) => this.batchOfPath.get(path) ?? []));
    for (const path of paths) this.batchOfPath.delete(path);
    for (const batch of batches) {
      const headers = { Authorization: `Bearer ${this.token}` };
      // The server clears what is left when it stops.
      fetch(`/upload?batch=${batch}`, { method: 'DELETE', headers }).catch(() => {});
    }
  }

  private async stream(
    name: CallName,
    input: unknown,
    onMessage: (message: CallMessage) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const response = await fetch(`/api/${name}`, {
      method: 'POST',
      headers: {
        Authorization: `Bearer ${this.token}`,
        Accept: 'application/x-ndjson',
        'Content-Type': 'application/json',
      },
      body: JSON.stringify(input),
      signal,
    });
    if (!response.ok) return onMessage({ type: 'error', error: (await response.json()).error });
    let finished = false;
    for await (const line of readLines(response.body!)) {
      const message: CallMessage = JSON.parse(line);
      finished = message.type !== 'event';
      onMessage(message);
    }
    if (!finished) throw new CallError(unreachable);
  }

  // Only XMLHttpRequest reports how much of a body has been sent.
  private send(url: string, file: File, onSent: (bytes: number) => void, signal: AbortSignal): Promise<Uploaded> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return reject(cancellation());
      const request = new XMLHttpRequest();
      const abort = (): void => request.abort();
      request.open('POST', url);
      request.responseType = 'json';
      request.setRequestHeader('Authorization', `Bearer ${this.token}`);
      request.setRequestHeader('Content-Type', 'application/octet-stream');
      request.upload.onprogress = (event) => onSent(event.loaded);
      request.onloadend = () => {
        signal.removeEventListener('abort', abort);
        if (request.status >= 200 && request.status < 300) resolve(request.response);
        else reject(signal.aborted ? cancellation() : new CallError(request.response?.error ?? unreachable));
      };
      signal.addEventListener('abort', abort);
      request.send(file);
    });
  }
}
