import { unescape } from 'node:querystring';
import type { Handlers } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import type { Credentials, remoteCalls } from '../../api/remote.js';
import type { Services } from '../Services.js';

/** An address is shown and exported, so a password typed into it moves to where secrets are kept. */
function splitCredentials(address: string): { url: string; credentials?: Credentials } {
  const url = new URL(address);
  if (!url.username && !url.password) return { url: address };
  const [user, password] = [unescape(url.username), unescape(url.password)];
  url.username = url.password = '';
  return { url: url.href, credentials: { type: 'basic', user, password } };
}

export function remoteHandlers({ library }: Services): Handlers<keyof typeof remoteCalls> {
  return {
    async 'graphs.addRemote'({ graph, credentials: given, ...options }, { signal }) {
      // Adding a remote graph again changes its address or credentials, and keeps the user's work on it.
      if ((await library.find(graph))?.remote === null) {
        throw new FragError('already-exists', `There is already a graph named "${graph}". Choose another name.`);
      }
      const { url, credentials: inAddress } = splitCredentials(options.url);
      const [endpoint, credentials] = [{ ...options, url }, given ?? inAddress];
      const { SparqlSource } = await import('../../store/remote/SparqlSource.js');
      const { triples } = await new SparqlSource(endpoint, credentials).check(signal);
      return library.addRemote(graph, endpoint, credentials, triples ?? 0);
    },
  };
}
