import { isInverse, relationOf } from '../../graph/Graph.js';
import { softmax } from '../../learning/logistic.js';
import { encodeLinks } from '../encoder/encodeLinks.js';
import type { Ranking } from '../Models.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Question } from '../question/Question.js';
import { schemaOf } from '../schema/Schema.js';
import type { Tracer } from '../Tracer.js';
import { stepsOf } from './Move.js';
import { allHops } from './Reading.js';
import { ReadingScorer } from './ReadingScorer.js';
import { type Candidate, type SearchOptions, searchReadings } from './searchReadings.js';
import { Walker } from './Walker.js';

export interface Ranked {
  walker: Walker;
  scorer: ReadingScorer;
  ranking: Ranking;
  /** Best first. */
  candidates: Candidate[];
  /** Every reading that the search met, of which a ranking model sees only the best. */
  searched: Candidate[];
}

/** Readings that end on the same nodes are one piece of evidence; the best of them speaks for all. */
export interface Evidence {
  best: Candidate;
  /** The one to show: the best, or its twin that runs with the edges. */
  shown: Candidate;
  chance: number;
}

export type Effort = Partial<Pick<SearchOptions, 'beamWidth' | 'reach' | 'favoured'>>;

const usualReach = 5;
const mostReranked = 80;
const fetchedFanOut = 25;

export function byScore(first: Candidate, second: Candidate): number {
  return second.score - first.score;
}

/** Extracts the topics' neighbourhood, searches it for readings of the question, and ranks them. */
export async function rankReadings(
  question: Question,
  context: PipelineContext,
  tracer: Tracer,
  effort: Effort = {},
): Promise<Ranked> {
  const { source, neural, cancellation } = context;
  const settings = context.settings.default;
  const models = modelsOf(context);

  const ids = question.topics.map((topic) => topic.entity.id);
  // Fetching is dear, so a hop is fetched only where the question has the words for it and it is not far-fetched.
  const hops = Math.min(settings.maxHops, question.words.length + 2, question.deeperThan[2]! > 0 ? Infinity : 3);
  const { graph, cutBy } = await source.neighbourhood(ids, hops, {
    fanOut: fetchedFanOut,
    maxEdges: settings.maxEdges,
  });
  tracer.record({
    stage: 'extract',
    method: 'neighbourhood',
    input: ids.length,
    output: graph.nodeCount,
    unit: 'entities',
    cutBy,
  });

  const walker = new Walker(graph, schemaOf(source), question, settings.frontierSample);
  const scorer = new ReadingScorer(question, models.builtIn.ranker);
  const search = searchReadings(walker, scorer, {
    maxHops: settings.maxHops,
    beamWidth: effort.beamWidth ?? settings.beamWidth,
    reach: effort.reach ?? usualReach,
    favoured: effort.favoured,
    cancellation,
  });
  const searched = search.candidates;
  tracer.record({
    stage: 'search',
    method: 'beam search over relation chains',
    input: ids.length,
    output: searched.length,
    unit: 'chains',
    cutBy: search.cutBy,
  });
  if (!neural.ranker) return { walker, scorer, ranking: models.builtIn, candidates: searched, searched };

  const leading = searched.filter(({ walk }, rank) => rank < mostReranked || effort.favoured?.(walk));
  await encodeLinks(
    question,
    leading.flatMap(({ reading }) => allHops(reading).map((hop) => hop.link)),
    schemaOf(source),
    neural,
  );
  const rescorer = new ReadingScorer(question, models.withEncoder.ranker);
  const candidates = leading.map(({ reading, walk }) => ({ ...rescorer.score(reading), walk })).sort(byScore);
  tracer.record({
    stage: 're-rank',
    method: neural.ranker.name,
    input: searched.length,
    output: candidates.length,
    unit: 'chains',
  });
  return { walker, scorer: rescorer, ranking: models.withEncoder, candidates, searched };
}

function outcomeOf({ walk, reading }: Candidate): string {
  const { nodes } = walk.level;
  if (reading.check) return `${reading.check.topic.entity.id} ${reading.hops.map((hop) => hop.link.identity).join()}`;
  return `${nodes.length} ${nodes[0]} ${nodes[nodes.length >> 1]} ${nodes.at(-1)}`;
}

/** The same relations with fewer steps against the edge, as where a graph states "borders" from both sides. */
function readsBetter(candidate: Candidate, best: Candidate): boolean {
  const [steps, bestSteps] = [stepsOf(candidate.reading.moves), stepsOf(best.reading.moves)];
  const alike =
    candidate.reading.topic === best.reading.topic && candidate.reading.moves.length === best.reading.moves.length;
  if (!alike || steps.map(relationOf).join() !== bestSteps.map(relationOf).join()) return false;
  return steps.filter(isInverse).length < bestSteps.filter(isInverse).length;
}

/** Pools the chances of candidates, given best first, by what they answer. Likeliest first. */
export function poolEvidence(candidates: Candidate[]): Evidence[] {
  const leading = candidates.slice(0, mostReranked);
  const chances = softmax(leading.map(({ score }) => score));
  const pools = new Map<string, Evidence>();
  for (const [index, candidate] of leading.entries()) {
    const key = outcomeOf(candidate);
    const pool = pools.get(key) ?? { best: candidate, shown: candidate, chance: 0 };
    if (candidate !== pool.best && readsBetter(candidate, pool.shown)) pool.shown = candidate;
    pool.chance = Math.min(1, pool.chance + chances[index]!);
    pools.set(key, pool);
  }
  return [...pools.values()].sort((first, second) => second.chance - first.chance);
}
