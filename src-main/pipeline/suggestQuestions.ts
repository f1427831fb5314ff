import type { Suggestion } from '../api/ask.js';
import { type Graph, isInverse, NodeKind, relationOf, type Step } from '../graph/Graph.js';
import { literalValue } from '../text/literalValue.js';
import { answerQuestion } from './answerQuestion.js';
import { nextLevels, type StepLevel } from './chains/nextLevels.js';
import { sampleNodes } from './chains/nodeSets.js';
import { type Level, startAt } from './chains/walk.js';
import type { PipelineContext } from './PipelineContext.js';
import { nounPhrase, phraseQuestion } from './schema/phraseQuestion.js';
import { type Schema, schemaOf } from './schema/Schema.js';

interface Draft {
  question: string;
  topic: string;
  steps: Step[];
}

const mostTries = 40;
const mostAnswers = 30;

function draftsFor(graph: Graph, schema: Schema, node: number): Draft[] {
  const sayable = (level: Level): StepLevel[] =>
    nextLevels(graph, level, 20).filter(({ move, nodes }) => {
      const { terms, typing } = schema.read(relationOf(move.step));
      const short = graph.name(nodes[0]!).length < 60;
      return !move.nameless && !typing && short && nodes.length <= mostAnswers && terms.length > 0 && terms.length < 4;
    });
  const [name, topic] = [graph.name(node), graph.id(node)];
  const ask = ({ move, nodes }: StepLevel, about: string): string => {
    const names = Array.from(sampleNodes(nodes, 3), (answer) => graph.name(answer));
    return phraseQuestion(schema.read(relationOf(move.step)), isInverse(move.step), about, names);
  };
  return sayable(startAt(node)).flatMap((first) => {
    const { step } = first.move;
    const single = first.nodes.length === 1 && !literalValue(graph.name(first.nodes[0]!));
    const phrase = single ? nounPhrase(schema.read(relationOf(step)), isInverse(step), name) : null;
    const further = phrase
      ? sayable(first).filter(({ move }) => relationOf(move.step) !== relationOf(step) && !isInverse(move.step))
      : [];
    return [
      { question: ask(first, name), topic, steps: [step] },
      ...further
        .slice(0, 2)
        .map((second) => ({ question: ask(second, phrase!), topic, steps: [step, second.move.step] })),
    ];
  });
}

async function draftQuestions({ source }: PipelineContext): Promise<Draft[]> {
  const hubs = (await source.search('', 8)).map(({ id }) => id);
  const { graph } = await source.neighbourhood(hubs, 2, { fanOut: 6, maxEdges: 5000 });
  // The best connected nodes tend to be types and tags; the things that people ask about lie next to them.
  const nodes = hubs
    .map((id) => graph.find(id))
    .filter((node) => node >= 0)
    .flatMap((hub) => [...sampleNodes(graph.targets.subarray(graph.offsets[hub], graph.offsets[hub + 1]), 4), hub]);
  const askable = [...new Set(nodes)].filter(
    (node) => graph.kinds[node] === NodeKind.entity && /^\p{L}.{1,39}$/u.test(graph.name(node)),
  );
  return askable.flatMap((node) => draftsFor(graph, schemaOf(source), node));
}

/** Questions written from the graph's own relations. Each is asked first, and kept only if it is read as it was meant. */
export async function suggestQuestions(context: PipelineContext, limit: number): Promise<Suggestion[]> {
  const drafts = await draftQuestions(context);
  const { relations } = context.source;
  const kept: Draft[] = [];
  const staleness = (draft: Draft): number =>
    kept.filter(({ steps }) => steps.at(-1) === draft.steps.at(-1)).length * 2 +
    kept.filter(({ topic }) => topic === draft.topic).length * 1.5 +
    (draft.steps.length > 1 === (kept.length % 3 === 2) ? 0 : 1) +
    (isInverse(draft.steps.at(-1)!) ? 0.5 : 0);
  for (let tries = 0; tries < mostTries + limit && kept.length < limit && drafts.length > 0; tries++) {
    const draft = drafts.sort((first, second) => staleness(first) - staleness(second)).shift()!;
    const answer = await answerQuestion({ question: draft.question, preset: 'default', route: 'auto' }, context);
    const read = answer.chains[0]?.branches[0];
    const meant = draft.steps.map((step) => `${relations[relationOf(step)]!.id} ${isInverse(step)}`).join();
    if (
      read?.topic.id === draft.topic &&
      read.steps.map(({ relation, inverse }) => `${relation} ${inverse}`).join() === meant
    )
      kept.push(draft);
  }
  return kept.map(({ question, steps }) => ({ question, hops: steps.length }));
}
