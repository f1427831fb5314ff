import { createHash, type Hash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cancelledError, FragError } from '../../../api/FragError.js';
import { IdleTimeout } from '../../../inference/http/IdleTimeout.js';
import { networkCause } from '../../../inference/http/networkCause.js';
import { request } from '../../../inference/http/request.js';
import { retryAfterMs } from '../../../inference/http/retryAfterMs.js';
import { makeFolder } from '../../../runtime/makeFolder.js';
import { storageError, unlessMissing } from '../../../runtime/storageError.js';
import { flushPath } from '../../../runtime/writeFileAtomic.js';
import type { HubFile } from './listHubFiles.js';

export interface DownloadOptions {
  signal: AbortSignal;
  idleMs: number;
  /** The bytes of this file so far. */
  onBytes(bytes: number, phase: 'Downloading' | 'Checking'): void;
}

interface Interruption {
  cause: string;
  /** Null when trying again would not help. */
  waitMs: number | null;
}

const triesWithoutProgress = 3;
const pauseMs = 250;

export async function sizeOf(path: string): Promise<number> {
  return (await unlessMissing(stat(path)))?.size ?? 0;
}

/** Named by the hash, so that a part of an older version of the file is never continued. */
export function partPath(file: HubFile, target: string): string {
  return `${target}.${file.hash.value.slice(0, 12)}.part`;
}

function startHash({ hash, bytes }: HubFile): Hash {
  return hash.method === 'sha256' ? createHash('sha256') : createHash('sha1').update(`blob ${bytes}\0`);
}

async function matchesHash(file: HubFile, path: string, { signal, onBytes }: DownloadOptions): Promise<boolean> {
  if ((await unlessMissing(stat(path)))?.size !== file.bytes) return false;
  const hash = startHash(file);
  onBytes(file.bytes, 'Checking');
  for await (const chunk of createReadStream(path, { signal, highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  return hash.digest('hex') === file.hash.value;
}

async function fetchRest(
  file: HubFile,
  part: string,
  { signal, idleMs, onBytes }: DownloadOptions,
): Promise<Interruption | null> {
  const timeout = new IdleTimeout(idleMs, signal);
  const output = await open(part, 'a');
  try {
    let { size } = await output.stat();
    const headers = { 'accept-encoding': 'identity', ...(size > 0 && { range: `bytes=${size}-` }) };
    const response = await request(file.url, { headers, signal: timeout.signal });
    if (!response.ok) {
      const waitMs = retryAfterMs(response.headers.get('retry-after')) ?? pauseMs;
      const passing = (response.status === 429 || response.status >= 500) && waitMs <= idleMs;
      return { cause: `the server answered ${response.status}`, waitMs: passing ? waitMs : null };
    }
    // A server that ignores the range sends the bytes that are here already.
    const start = Number(/^bytes (\d+)-/.exec(response.headers.get('content-range') ?? '')?.[1] ?? 0);
    if (start > size) return { cause: 'the server sent the wrong part', waitMs: null };
    let known = size - start;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      timeout.touch();
      const fresh = chunk.subarray(known);
      known -= chunk.length - fresh.length;
      await output.appendFile(fresh);
      // The hash check refuses a file that is too long; there is no need to fill the disk with it.
      if ((size += fresh.length) > file.bytes) return null;
      onBytes(size, 'Downloading');
    }
    return size === file.bytes ? null : { cause: 'the server sent too little', waitMs: pauseMs };
  } catch (error) {
    if (signal.aborted) throw cancelledError();
    const explained = storageError(error, `write ${part}`);
    if (explained instanceof FragError) throw explained;
    return { cause: timeout.expired ? 'the server stopped sending' : networkCause(error, file.url), waitMs: pauseMs };
  } finally {
    timeout.end();
    await output.close();
  }
}

/** Continues from whatever arrived before. Only a file with the right hash ever gets the target's name. */
export async function downloadFile(file: HubFile, target: string, options: DownloadOptions): Promise<void> {
  if (await matchesHash(file, target, options)) return;
  const part = partPath(file, target);
  await makeFolder(dirname(target));
  await appendFile(part, '');
  for (let tries = 1, size = await sizeOf(part); size < file.bytes; tries++) {
    const interruption = await fetchRest(file, part, options);
    if (!interruption) break;
    const before = size;
    if ((size = await sizeOf(part)) > before) tries = 0;
    if (interruption.waitMs === null || tries >= triesWithoutProgress) {
      const share = Math.floor((100 * size) / file.bytes);
      throw new FragError(
        'remote',
        `The download of ${file.path} stopped at ${share}%: ${interruption.cause}. Download again to continue from there.`,
      );
    }
    await sleep(interruption.waitMs, undefined, { signal: options.signal });
  }
  if (!(await matchesHash(file, part, options))) {
    await rm(part, { force: true });
    throw new FragError(
      'remote',
      `${file.path} arrived with the wrong content: its hash does not match. It was deleted; download it again.`,
    );
  }
  await flushPath(part, 'file');
  await rename(part, target);
}
