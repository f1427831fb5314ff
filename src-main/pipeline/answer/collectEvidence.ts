import type { AnswerEntry, Chain, EvidencePath } from '../../api/answer.js';
import type { NodeRef } from '../../api/common.js';
import { arrowText, describeNode, describeStep, pathDescriber } from '../../graph/describePath.js';
import type { Relation } from '../../graph/Graph.js';
import { memoize } from '../../text/memoize.js';
import { type Followed, followReading } from '../chains/followReading.js';
import { type Move, stepsOf } from '../chains/Move.js';
import { hasNode } from '../chains/nodeSets.js';
import type { Evidence } from '../chains/rankReadings.js';
import type { Reading } from '../chains/Reading.js';
import type { Walker } from '../chains/Walker.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext } from '../PipelineContext.js';
import type { Topic } from '../question/Question.js';
import { schemaOf } from '../schema/Schema.js';
import { answerDescriber, orderAnswers } from './orderAnswers.js';

export interface Collected {
  chains: Chain[];
  paths: EvidencePath[];
  /** The first chain's answers, in full. */
  answers: AnswerEntry[];
  /** For a yes or no question, whether the first chain reaches the entity asked about. */
  verdict: boolean | null;
  cutBy: string | null;
}

// When a confident answer is wrong, a person needs other readings to choose from.
const alwaysKept = 3;
const leastRivalChance = 0.005;
const leastWideRivalChance = 0.2;

/** Following it in full means walking a hub. */
function isWide({ size, widest }: Reading): boolean {
  return Math.max(size, widest) > 5000;
}

function refOf({ entity }: Topic): NodeRef {
  return { id: entity.id, name: entity.name, kind: entity.kind };
}

function movesText(relations: readonly Relation[], topic: Topic, moves: Move[]): string {
  const parts = moves.map((move) => {
    if (move.kind === 'meet') return `(and ${movesText(relations, move.topic, move.moves)})`;
    const step = describeStep(relations, move.step);
    if (move.kind === 'step') return arrowText(step);
    const { word, bound } = move.operator;
    const measured = move.by === 'count' ? `number of ${step.name}` : step.name;
    return bound ? `(${measured}: ${word} ${bound.text})` : `(${word} by ${measured})`;
  });
  return [topic.entity.name, ...parts].join(' ');
}

function branchesOf(relations: readonly Relation[], { topic, moves }: Reading): Chain['branches'] {
  const starts = [{ topic, moves }, ...moves.filter((move) => move.kind === 'meet')];
  return starts.map((start) => ({
    topic: refOf(start.topic),
    steps: stepsOf(start.moves).map((step) => describeStep(relations, step)),
  }));
}

/** Follows the likeliest readings on the whole graph, and gives each answer the paths that prove it. */
export async function collectEvidence(walker: Walker, pools: Evidence[], context: PipelineContext): Promise<Collected> {
  const { source } = context;
  const settings = context.settings.default;
  const collected: Collected = { chains: [], paths: [], answers: [], verdict: null, cutBy: null };

  const describerOf = memoize(Infinity, pathDescriber);
  const entriesOf = ({ graph, prove }: Followed, nodes: number[], score: number): AnswerEntry[] =>
    nodes.map((node) => {
      const chain = collected.chains.length;
      const paths = prove(node).map((path) => {
        const { nodes, steps, text } = describerOf(graph)(path);
        return collected.paths.push({ nodes, steps, text, score, chain }) - 1;
      });
      const { id, name, kind } = describeNode(graph, node);
      return { id, name, kind, score, paths };
    });

  const kept = pools
    .slice(0, settings.keptChains)
    .filter(
      ({ best, chance }, rank) =>
        rank === 0 ||
        chance >= (isWide(best.reading) ? leastWideRivalChance : rank < alwaysKept ? 0 : leastRivalChance),
    );
  for (const [rank, { shown, chance }] of kept.entries()) {
    context.cancellation.throwIfAborted();
    const { reading } = shown;
    const followed = await followReading(source, reading, settings.maxEdges);
    const { graph, answers } = followed;
    const asked = reading.check ? graph.find(reading.check.topic.entity.id) : -1;
    const holds = asked >= 0 && hasNode(answers, asked);
    const listed =
      answers.length > settings.maxAnswers
        ? Math.min(settings.previewAnswers, settings.maxAnswers)
        : settings.maxAnswers;
    const limit = rank === 0 ? listed : Math.min(listed, settings.rivalAnswers);
    const describe = rank === 0 ? answerDescriber(graph, schemaOf(source), walker, pools) : null;
    const nodes = holds ? [asked] : orderAnswers(graph, answers, limit, modelsOf(context).answerOrder, describe);
    const entries = entriesOf(followed, nodes, chance);
    if (rank === 0) {
      const cutBy = followed.cutBy ?? (!holds && answers.length > limit ? `${settings.maxAnswers} answers` : null);
      Object.assign(collected, { answers: entries, verdict: reading.check ? holds : null, cutBy });
    }
    collected.chains.push({
      branches: branchesOf(source.relations, reading),
      text: movesText(source.relations, reading.topic, reading.moves),
      score: chance,
      answerCount: holds ? 1 : answers.length,
      answers: entries.slice(0, settings.rivalAnswers),
    });
  }
  return collected;
}
