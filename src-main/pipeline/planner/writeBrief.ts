import type { Label } from '../../api/learning.js';
import type { Plan } from '../../api/plan.js';
import type { Schema } from '../../api/schema.js';
import type { Prompt } from '../../inference/TextGenerator.js';
import { checkPlan } from '../../plan/checkPlan.js';
import { queryOf, walkQuery } from '../../plan/walkPlan.js';
import { stemOf } from '../../text/english.js';
import { wordsOf } from '../../text/tokenize.js';
import { promptText, shortened } from '../generation/promptText.js';
import type { Linked } from '../link/linkQuestion.js';
import { linkRequest } from '../link/linkRequest.js';
import type { Thing } from '../link/Thing.js';
import { bm25Ranker } from '../paper/bm25Ranker.js';
import type { PipelineContext, PipelineRequest } from '../PipelineContext.js';
import { readingOf } from '../reply/answerWithPlan.js';
import { cypherText, stringText } from './cypherText.js';
import { estimateTokens, linesWithin } from './estimateTokens.js';
import { findSentences, type Sentence } from './findSentences.js';
import { instructions, sentenceInstructions } from './instructions.js';
import { namedThings, nameLine, nameOf, stepsOf } from './namedThings.js';
import { planGrammar } from './planGrammar.js';
import { type Leads, rankSchema } from './rankSchema.js';
import { SchemaPart } from './SchemaPart.js';

export interface BriefRequest {
  request: PipelineRequest;
  /** The built-in plans, best first. */
  readings: Plan[];
  /** The room for the whole prompt. */
  tokens: number;
}

/** What a model is told of one question, and what the numbers in its reply stand for. */
export interface Brief {
  prompt: Prompt;
  grammar: string;
  readings: Plan[];
  sentences: Sentence[];
  /** The schema's properties: how many are shown, and how many there are. */
  shown: number;
  total: number;
  /** The prompt's size, as estimated. */
  tokens: number;
}

/** The most of the room that each part may take. The schema has what is left. */
const shares = { names: 0.12, readings: 0.15, conversation: 0.12, labels: 0.12, words: 0.06, sentences: 0.3 };
const mostLabels = 3;

function leadsOf(things: Thing[], plans: Plan[], linked: Linked): Leads {
  const types = new Set(things.flatMap(({ kinds }) => kinds.slice(0, 1).map(({ type }) => type.id)));
  const [relations, nearRelations] = [new Set<string>(), new Set<string>()];
  for (const thing of things)
    for (const { relation } of stepsOf(thing, linked))
      (thing.is.kind === 'value' ? relations : nearRelations).add(relation);
  for (const query of plans.flatMap((plan) => queryOf(plan) ?? [])) {
    walkQuery(query, {
      node({ type, link }) {
        if (type !== undefined) types.add(type);
        for (const relation of link?.relations ?? []) relations.add(relation);
      },
      expression: (expression) => void (expression.kind === 'property' && relations.add(expression.relation)),
    });
  }
  return { types, relations, nearRelations };
}

/** The labels of people whose questions are most like this one, and whose plans still fit the graph. */
async function nearestLabels(
  question: string,
  { labels, source }: PipelineContext,
): Promise<(Label & { plan: Plan })[]> {
  const schema = await source.schema();
  const planned = labels.filter(
    (label): label is Label & { plan: Plan } =>
      label.source === 'person' && label.verdict === 'right' && !!label.plan && !label.follows,
  );
  const scores = await bm25Ranker.score(
    question,
    planned.map((label) => label.question),
  );
  const fits = ({ plan }: { plan: Plan }): boolean => {
    try {
      checkPlan(plan, schema, source.relations);
      return true;
    } catch {
      return false;
    }
  };
  return [...planned.keys()]
    .filter((at) => scores[at]! > 0)
    .sort((first, second) => scores[second]! - scores[first]! || second - first)
    .slice(0, mostLabels * 3)
    .map((at) => planned[at]!)
    .filter(fits)
    .slice(0, mostLabels);
}

/** The user's words for conditions and values, those that the question uses first. */
function vocabularyLines({ vocabulary }: Schema, question: string): string[] {
  const stems = new Set(wordsOf(question).map(stemOf));
  const entries = vocabulary.flatMap((term) => {
    if (term.kind === 'condition') return term.written ? { words: [term.word], meaning: cypherText(term.written) } : [];
    if (term.kind !== 'value') return [];
    return { words: [term.name ?? [], term.synonyms].flat(), meaning: stringText(term.written ?? term.value) };
  });
  const isUsed = ({ words }: { words: string[] }): number =>
    Number(words.flatMap(wordsOf).some((word) => stems.has(stemOf(word))));
  return entries
    .sort((first, second) => isUsed(second) - isUsed(first))
    .slice(0, 20)
    .map(({ words, meaning }) => `${promptText(words.join(', '))}: ${meaning}`);
}

/** Writes the prompt and the grammar for one question. */
export async function writeBrief(
  { request, readings, tokens }: BriefRequest,
  context: PipelineContext,
): Promise<Brief> {
  const { source } = context;
  const { question, previous } = request;
  const schema = await source.schema();
  const { linked } = await linkRequest(request, context);
  const things = namedThings(linked);
  const entities = things.filter(({ is }) => is.kind === 'entities');
  const labels = await nearestLabels(question, context);
  const cypherOf = async (plan: Plan): Promise<string> => cypherText((await readingOf(plan, source)).cypher);

  const asked = `Question: ${promptText(question)}`;
  const room = tokens - estimateTokens(instructions + asked);
  const sections: string[] = [];
  const add = <Item>(
    share: number,
    title: string,
    items: Item[],
    lineOf: (item: Item) => string,
    numbered = false,
  ): Item[] => {
    const kept = linesWithin(
      room * share - estimateTokens(title),
      items,
      (item) => (numbered ? '[00] ' : '') + lineOf(item),
    );
    const lines = kept.map((item, at) => (numbered ? `[${at + 1}] ` : '') + lineOf(item));
    if (kept.length > 0) sections.push([title, ...lines].join('\n'));
    return kept;
  };
  const withCypher = <Item extends { plan: Plan }>(items: Item[]): Promise<(Item & { cypher: string })[]> =>
    Promise.all(items.map(async (item) => ({ ...item, cypher: await cypherOf(item.plan) })));
  const pairLine = (pair: { question: string; cypher: string }): string =>
    `${promptText(shortened(pair.question, 200))} => ${pair.cypher}`;

  add(shares.words, "The owner's words:", vocabularyLines(schema, question), String);
  add(shares.labels, 'Confirmed by the owner:', await withCypher(labels), pairLine);
  add(
    shares.names,
    'The question may name:',
    [...new Set(things.map((thing) => nameLine(thing, linked, schema)))].filter(Boolean),
    String,
  );
  const likely = entities.filter(({ chance }) => chance >= 0.3).slice(0, 3);
  const found = await findSentences(
    question,
    likely.map(({ topics }) => topics[0]!.entity.id),
    context,
  );
  const sentenceLine = ({ about, text }: Sentence): string =>
    `${promptText(shortened(about, 80))}: ${promptText(shortened(text, 400))}`;
  const sentences = add(shares.sentences, `${sentenceInstructions}\nSentences:`, found, sentenceLine, true);
  add(
    shares.conversation,
    'The question before, which this one may build on:',
    await withCypher(previous ? [previous] : []),
    pairLine,
  );
  const offered = add(
    shares.readings,
    'Readings:',
    await withCypher(readings.map((plan) => ({ plan }))),
    ({ cypher }) => cypher,
    true,
  );

  const plans = [...offered, ...labels, ...(previous ? [previous] : [])].map(({ plan }) => plan);
  const ranked = rankSchema(schema, `${question} ${previous?.question ?? ''}`, leadsOf(things, plans, linked));
  const titles = ['The graph:', 'The part of the graph that seems to matter:'];
  const part = new SchemaPart(schema, ranked, room - estimateTokens([titles[1], ...sections, ''].join('\n\n')));
  const total = ranked.filter(({ property }) => property).length;
  const shown = part.properties.length;
  const names = [...new Set(entities.map(nameOf))];
  const user = [`${titles[Number(shown < total)]}\n${part.text}`, ...sections, asked].join('\n\n');
  return {
    prompt: { system: instructions, user },
    tokens: estimateTokens(instructions + user),
    grammar: planGrammar(part, { readings: offered.length, sentences: sentences.length, names }),
    readings: offered.map(({ plan }) => plan),
    sentences,
    shown,
    total,
  };
}
