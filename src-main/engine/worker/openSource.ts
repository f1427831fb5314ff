import type { GraphSource } from '../../graph/GraphSource.js';
import type { Triple } from '../../learning/evaluation/readQuestionFile.js';
import type { LocalSource } from '../../store/LocalSource.js';
import { sharedSource } from '../../store/sharedSource.js';
import type { SparqlSource } from '../../store/remote/SparqlSource.js';
import type { GraphHandle, WorkerHost } from './GraphHandle.js';

export type ExplorableSource = LocalSource | SparqlSource;

export async function openSource(
  handle: Exclude<GraphHandle, { type: 'none' }>,
  kuzu: Pick<WorkerHost, 'queryEdges' | 'queryRows'>,
): Promise<ExplorableSource> {
  if (handle.type === 'local') return sharedSource(handle.shared, kuzu);
  const { SparqlSource } = await import('../../store/remote/SparqlSource.js');
  return new SparqlSource(handle.endpoint, handle.credentials, handle.switches);
}

export async function sourceOfTriples(triples: Triple[]): Promise<GraphSource> {
  const { memorySource } = await import('../../store/memorySource.js');
  const { tablesOfTriples } = await import('../../learning/evaluation/tablesOfTriples.js');
  return memorySource(tablesOfTriples(triples));
}
