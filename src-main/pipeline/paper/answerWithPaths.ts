import { unlinkedName } from '../account/unlinkedName.js';
import { correctedRoute } from '../feedback/correctionsFor.js';
import { likeliestTopics } from '../link/linkEntities.js';
import { linkNames } from '../link/linkRequest.js';
import type { PipelineContext, PipelineRequest } from '../PipelineContext.js';
import { declined, notInGraph, unknownName } from '../reply/declines.js';
import { describeEntities } from '../reply/describeEntities.js';
import type { Outcome } from '../reply/Outcome.js';
import { replyOf } from '../reply/replyOf.js';
import { routeQuestion } from '../routeQuestion.js';
import type { Tracer } from '../Tracer.js';
import { readAsks } from '../words/readAsks.js';
import { covers } from '../words/Span.js';
import { retrievePaths } from './retrievePaths.js';

/** The `paper` preset: the answer is read off the best paths. */
export async function answerWithPaths(
  request: PipelineRequest,
  context: PipelineContext,
  tracer: Tracer,
): Promise<Outcome> {
  const { question } = request;
  const { tokens, topics: linked, candidates } = await linkNames(request, context, tracer);
  const routing = await routeQuestion(
    question,
    request.route === 'auto' ? correctedRoute(question, context.labels) : request.route,
    context,
    tracer,
  );
  const topics = likeliestTopics(linked);
  const entities = describeEntities(question, tokens, topics, candidates);
  if (topics.length === 0)
    return {
      routing,
      entities,
      ...declined(await unknownName(unlinkedName(question, tokens, [], [])?.text ?? null, candidates, context.source)),
    };

  const { answers, paths } = await retrievePaths(
    question,
    topics.map(({ entity }) => entity.id),
    routing.route,
    context,
    tracer,
  );
  if (answers.length === 0)
    return {
      routing,
      entities,
      paths,
      ...declined(notInGraph(`no path from ${topics[0]!.entity.name} was found`, [])),
    };
  const { asks } = readAsks(tokens.map(({ text }, at) => (topics.some((topic) => covers(topic, at)) ? '' : text)));
  return { routing, entities, paths, ...replyOf(asks, answers, answers.length, null) };
}
