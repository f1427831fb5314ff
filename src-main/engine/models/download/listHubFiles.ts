import { z } from 'zod';
import { cancelledError, FragError } from '../../../api/FragError.js';
import { IdleTimeout } from '../../../inference/http/IdleTimeout.js';
import { networkCause } from '../../../inference/http/networkCause.js';
import { request } from '../../../inference/http/request.js';
import type { Listing } from '../readCatalogue.js';

export interface Hub {
  /** Hugging Face, or a mirror of it. */
  url: string;
  /** The longest silence before a request is given up. */
  idleMs: number;
}

export interface HubFile {
  path: string;
  url: string;
  bytes: number;
  /** The hub keeps small files in Git, and knows them only by Git's hash. */
  hash: { method: 'sha256' | 'git-sha1'; value: string };
}

export function defaultHub(): Hub {
  const url = (process.env.HF_ENDPOINT || 'https://huggingface.co').replace(/\/+$/, '');
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return { url, idleMs: 30_000 };
  throw new FragError('invalid-input', 'HF_ENDPOINT is not an http or https address.');
}

const hex = z.string().regex(/^[0-9a-f]+$/);
const tree = z.array(
  z.object({ path: z.string(), size: z.number().default(0), oid: hex, lfs: z.object({ oid: hex }).nullish() }),
);

async function fetchTree(
  { repository, revision }: Listing,
  hub: Hub,
  signal: AbortSignal,
): Promise<z.infer<typeof tree>> {
  const failure = (cause: string): FragError =>
    new FragError(
      'remote',
      `Could not look up ${repository} at ${new URL(hub.url).host}: ${cause}. Try again, or fetch the model another way and add its file.`,
    );
  const timeout = new IdleTimeout(hub.idleMs, signal);
  try {
    const response = await request(`${hub.url}/api/models/${repository}/tree/${revision}?recursive=true`, {
      signal: timeout.signal,
    });
    if (!response.ok) throw failure(`it answered ${response.status}`);
    return tree.parse(await response.json());
  } catch (error) {
    if (signal.aborted) throw cancelledError();
    if (error instanceof FragError) throw error;
    if (error instanceof SyntaxError || error instanceof z.ZodError) throw failure('its reply is not a list of files');
    throw failure(timeout.expired ? 'it did not answer' : networkCause(error, hub.url));
  } finally {
    timeout.end();
  }
}

/** Where each file of a model is, how large it is, and the hash that it must have. */
export async function listHubFiles(listing: Listing, hub: Hub, signal: AbortSignal): Promise<HubFile[]> {
  const published = await fetchTree(listing, hub, signal);
  return listing.files.flatMap(({ path, sha256, optional }): HubFile[] => {
    const file = published.find((candidate) => candidate.path === path);
    if (!file && optional) return [];
    if (!file) throw new FragError('remote', `${listing.repository} no longer has the file ${path}.`);
    const value = sha256 ?? file.lfs?.oid;
    const url = `${hub.url}/${listing.repository}/resolve/${listing.revision}/${path}`;
    return [
      {
        path,
        url,
        bytes: file.size,
        hash: value ? { method: 'sha256', value } : { method: 'git-sha1', value: file.oid },
      },
    ];
  });
}
