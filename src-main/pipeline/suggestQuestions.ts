import type { Suggestion } from '../api/ask.js';
import { type Graph, isInverse, NodeKind, relationOf, type Step } from '../graph/Graph.js';
import { answerQuestion } from './answerQuestion.js';
import { nextLevels, type StepLevel } from './chains/nextLevels.js';
import { sampleNodes } from './chains/nodeSets.js';
import { type Level, startAt } from './chains/walk.js';
import type { PipelineContext } from './PipelineContext.js';
import { type Schema, schemaOf } from './schema/Schema.js';

interface Draft {
  question: string;
  topic: string;
  steps: Step[];
}

const mostTries = 40;
const mostAnswers = 30;

function wordsFor(schema: Schema, step: Step): { form: string; words: string } {
  const { form, text } = schema.read(relationOf(step));
  return { form: `${isInverse(step) ? '~' : ''}${form}`, words: text.replace(/^(has|is) /, '') };
}

/** "The capital of X", where the step can be said as a noun. */
function nounPhrase(schema: Schema, step: Step, of: string): string | null {
  const { form, words } = wordsFor(schema, step);
  if (form === 'noun') return `the ${words} of ${of}`;
  return form === '~nounOf' ? `the ${words} ${of}` : null;
}

function questionFor(schema: Schema, step: Step, about: string): string {
  const { form, words } = wordsFor(schema, step);
  const phrase = nounPhrase(schema, step, about);
  if (phrase) return `What ${/[^su]s$/.test(words) ? 'are' : 'is'} ${phrase}?`;
  const [verb = ''] = words.split(' ');
  if (form === '~noun') return `What has ${about} as its ${words}?`;
  if (form === 'nounOf') return `What is ${about} a ${words}?`;
  const participle = !verb.endsWith('s') && !form.endsWith('verb');
  if (form.startsWith('~')) return `What ${participle ? 'is ' : ''}${words} ${about}?`;
  return participle ? `What is ${about} ${words}?` : `${about} ${words} what?`;
}

function draftsFor(graph: Graph, schema: Schema, node: number): Draft[] {
  const sayable = (level: Level): StepLevel[] =>
    nextLevels(graph, level, 20).filter(({ move, nodes }) => {
      const { terms, typing } = schema.read(relationOf(move.step));
      const short = graph.name(nodes[0]!).length < 60;
      return !move.nameless && !typing && short && nodes.length <= mostAnswers && terms.length > 0 && terms.length < 4;
    });
  const [name, topic] = [graph.name(node), graph.id(node)];
  return sayable(startAt(node)).flatMap((first) => {
    const { step } = first.move;
    const phrase = first.nodes.length === 1 ? nounPhrase(schema, step, name) : null;
    const further = phrase ? sayable(first).filter(({ move }) => relationOf(move.step) !== relationOf(step)) : [];
    return [
      { question: questionFor(schema, step, name), topic, steps: [step] },
      ...further
        .slice(0, 2)
        .map(({ move }) => ({ question: questionFor(schema, move.step, phrase!), topic, steps: [step, move.step] })),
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
    (node) => graph.kinds[node] === NodeKind.entity && graph.name(node).length <= 40,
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
