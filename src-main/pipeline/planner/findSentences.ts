import type { NodeRef, Path } from '../../api/common.js';
import type { Condition, Query } from '../../api/plan.js';
import type { SchemaProperty } from '../../api/schema.js';
import { pathOf } from '../../graph/describePath.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import { bm25Ranker } from '../paper/bm25Ranker.js';
import type { PipelineContext } from '../PipelineContext.js';
import { trialBounds } from '../Understanding.js';

/** A sentence that the graph holds, of a thing or of an edge. Its path ends in the sentence itself. */
export interface Sentence {
  text: string;
  /** The names of what it is said of. */
  about: string;
  path: Path;
}

const leastWords = 6;
const neighboursRead = 200;
const mostSearched = 16;
const mostKept = 30;
const segmenter = new Intl.Segmenter('en', { granularity: 'sentence' });

function sentencesOf(text: string, nodes: NodeRef[], steps: Path['steps']): Sentence[] {
  const about = nodes.map(({ name }) => name).join(', ');
  // GraphRAG and LightRAG join the descriptions of one thing with this mark.
  const parts = text.slice(0, 20_000).split(/"?<SEP>"?|\n/);
  return parts
    .flatMap((part) => Array.from(segmenter.segment(part), ({ segment }) => segment.trim()))
    .filter((sentence) => wordsOf(sentence).length >= 3)
    .map((sentence) => {
      const end: NodeRef = { id: JSON.stringify(sentence), name: sentence, kind: 'literal' };
      return { text: sentence, about, path: pathOf([...nodes, end], steps) };
    });
}

const stepOf = ({ relation, name }: Pick<SchemaProperty, 'relation' | 'name'>): Path['steps'][number] => ({
  relation,
  name,
  inverse: false,
});

async function sentencesAbout(id: string, held: SchemaProperty[], { source }: PipelineContext): Promise<Sentence[]> {
  const { entity, facts } = await source.explorer.facts(id, neighboursRead);
  const refOf = ({ id, name, kind }: NodeRef): NodeRef => ({ id, name, kind });
  const found = facts.flatMap(({ step, neighbours }) =>
    neighbours.flatMap((neighbour) => {
      if (!step.inverse && held.some(({ relation }) => relation === step.relation))
        return sentencesOf(neighbour.name, [refOf(entity)], [step]);
      return (neighbour.edges ?? []).flat().flatMap(({ name, values }) => {
        const property = held.find((one) => one.name === name);
        return property ? sentencesOf(values.join('\n'), [entity, neighbour].map(refOf), [step, stepOf(property)]) : [];
      });
    }),
  );
  const isDescribed = wordsOf(entity.description).length >= leastWords && found.length === 0;
  const description = stepOf({ relation: 'description', name: 'description' });
  return isDescribed ? sentencesOf(entity.description, [refOf(entity)], [description]) : found;
}

/** For a question that names nothing: the sentences that hold any of its words. */
async function sentencesWith(question: string, held: SchemaProperty[], context: PipelineContext): Promise<Sentence[]> {
  const { source, cancellation } = context;
  const { types } = await source.schema();
  const words = wordsOf(question).filter((word) => !isFunctionWord(word) && word.length > 3);
  const roots = words.slice(0, 8).map((word) => word.slice(0, Math.max(4, stemOf(word).length - 1)));
  const ofThings = held.filter(({ owner }) => types.some(({ id, edgesOf }) => id === owner && edgesOf === undefined));
  const found: Sentence[] = [];
  for (const property of roots.length > 0 ? ofThings.slice(0, mostSearched) : []) {
    const left = { kind: 'property', node: 'it', relation: property.relation } as const;
    const holds = (value: string): Condition => ({
      kind: 'compare',
      op: 'contains',
      left,
      right: { kind: 'constant', value },
    });
    const query: Query = {
      kind: 'query',
      nodes: [{ name: 'it', type: property.owner }],
      where: [{ kind: 'or', conditions: roots.map(holds) }],
      columns: [{ kind: 'node', node: 'it' }, left],
      limit: neighboursRead,
    };
    for (const [thing, text] of (await source.run(query, trialBounds(cancellation))).rows)
      if (thing!.node) found.push(...sentencesOf(String(text!.value), [thing!.node], [stepOf(property)]));
  }
  return found;
}

/** The sentences that bear most on a question, best first. */
export async function findSentences(
  question: string,
  entities: string[],
  context: PipelineContext,
): Promise<Sentence[]> {
  const held = (await context.source.schema()).properties.filter(({ role }) => role === 'sentence');
  const found = entities.length === 0 ? await sentencesWith(question, held, context) : [];
  for (const id of entities) found.push(...(await sentencesAbout(id, held, context)));
  const sentences = [...new Map(found.map((sentence) => [sentence.text, sentence])).values()];
  const scores = await bm25Ranker.score(
    question,
    sentences.map(({ about, text }) => `${about} ${text}`),
  );
  return [...sentences.keys()]
    .filter((at) => entities.length > 0 || scores[at]! > 0)
    .sort((first, second) => scores[second]! - scores[first]!)
    .slice(0, mostKept)
    .map((at) => sentences[at]!);
}
