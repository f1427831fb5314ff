import type { RouteName } from '../../api/common.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Tracer } from '../Tracer.js';
import { bm25Ranker } from './bm25Ranker.js';
import { extractSubgraph } from './extractSubgraph.js';
import { pruneEntities } from './pruneEntities.js';
import { pruneRelations } from './pruneRelations.js';
import { rankPaths } from './rankPaths.js';
import { type Evidence, readAnswers } from './readAnswers.js';
import type { Retrieval } from './Retrieval.js';
import { searchPaths } from './searchPaths.js';

/** FRAG's flexible retrieval: lines 7 to 17 of the paper's Algorithm 1. */
export async function retrievePaths(
  question: string,
  topicIds: string[],
  route: RouteName,
  { source, settings: { paper: settings }, neural, cancellation }: PipelineContext,
  tracer: Tracer,
): Promise<Evidence> {
  const hops = route === 'simple' ? settings.simpleHops : settings.complexHops;
  const ranker = neural.ranker ?? bm25Ranker;
  const retrieval: Retrieval = { question, topicIds, route, hops, settings, ranker, tracer, cancellation };

  const neighbourhood = await extractSubgraph(source, retrieval);
  const nearby = pruneEntities(neighbourhood, retrieval);
  const relations = await pruneRelations(nearby, retrieval);
  const paths = searchPaths(nearby, relations, retrieval);
  const best = await rankPaths(nearby, paths, retrieval);
  return readAnswers(best, topicIds);
}
