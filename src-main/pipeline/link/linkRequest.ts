import type { Schema } from '../../api/schema.js';
import type { Alias } from '../../learning/AdaptedModel.js';
import { memoizeFor } from '../../text/memoize.js';
import { nameKey, type Token, tokenize } from '../../text/tokenize.js';
import { carryOver } from '../context/carryOver.js';
import { aliasesOf } from '../feedback/aliasesOf.js';
import { modelsOf } from '../Models.js';
import type { PipelineContext, PipelineRequest } from '../PipelineContext.js';
import type { Tracer } from '../Tracer.js';
import { linkEntities, type Linking, pinEntities } from './linkEntities.js';
import { addDefinitions, type Linked, linkQuestion } from './linkQuestion.js';

type Request = Pick<PipelineRequest, 'question' | 'entities' | 'previous'>;

/** How far around its names a graph that is not in memory is fetched, to see which relations they have. */
const fetchedHops = 2;

const wordsForValues = memoizeFor(({ vocabulary }: Schema): Alias[] =>
  vocabulary.flatMap((term) =>
    term.kind === 'value'
      ? [term.name ?? [], term.synonyms].flat().map((text) => ({ mention: nameKey(text), entity: term.value }))
      : [],
  ),
);

/** The entities and values that a question may name, or those that the caller gave. */
export async function linkNames(
  { question, entities }: Request,
  context: PipelineContext,
  tracer?: Tracer,
): Promise<Linking & { tokens: Token[] }> {
  const { source } = context;
  const tokens = tokenize(question);
  const aliases = [
    ...(context.adapted?.aliases ?? []),
    ...aliasesOf(context.labels),
    ...wordsForValues(await source.schema()),
  ];
  const linking = entities?.length
    ? await pinEntities(question, tokens, source, entities, aliases)
    : await linkEntities(question, tokens, source, { weights: modelsOf(context).linker, aliases });
  tracer?.record({
    stage: 'link',
    method: entities?.length ? 'given' : 'names and aliases',
    input: linking.candidates.length,
    output: linking.topics.length,
    unit: 'entities',
  });
  return { ...linking, tokens };
}

export async function linkRequest(
  request: Request,
  context: PipelineContext,
  tracer?: Tracer,
): Promise<{ linked: Linked } & Linking> {
  const { source, cancellation } = context;
  const { tokens, ...linking } = await linkNames(request, context, tracer);
  const earlier = request.previous ? await carryOver(request.previous.plan, source, cancellation) : [];
  const linked = await linkQuestion(request.question, tokens, linking.candidates, source, fetchedHops, earlier);
  tracer?.record({
    stage: 'extract',
    method: 'surroundings',
    input: linking.topics.length,
    output: linked.things.length,
    unit: 'entities',
    cutBy: linked.cutBy,
  });
  addDefinitions(linked, context.adapted?.definitions);
  return { ...linking, linked };
}
