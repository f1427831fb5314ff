import type { GraphAnswer } from '../api/answer.js';
import type { RouteName } from '../api/common.js';
import { tokenize } from '../text/tokenize.js';
import { noEntity, noFact } from './answer/decline.js';
import { describeEntities } from './answer/describeEntities.js';
import { type Reply, replyOf } from './answer/replyText.js';
import { answerWithChains, type Outcome } from './answerWithChains.js';
import { aliasesOf } from './feedback/aliasesOf.js';
import { correctedRoute, findCorrections } from './feedback/findCorrections.js';
import { unlinkedName } from './judge/unlinkedName.js';
import { likeliestTopics, linkEntities, pinEntities } from './link/linkEntities.js';
import { modelsOf } from './Models.js';
import { retrievePaths } from './paper/retrievePaths.js';
import type { PipelineContext, PipelineRequest } from './PipelineContext.js';
import { parseQuestion } from './question/parseQuestion.js';
import type { Question } from './question/Question.js';
import { routeQuestion } from './routeQuestion.js';
import { schemaOf } from './schema/Schema.js';
import { Tracer } from './Tracer.js';

const noReply: Omit<Reply, 'text'> = {
  kind: 'list',
  answers: [],
  answerCount: 0,
  count: null,
  verdict: null,
  citations: [],
};

/** The `paper` preset: the answer is read off the best paths. */
async function answerWithPaths(
  question: Question,
  route: RouteName,
  context: PipelineContext,
  tracer: Tracer,
): Promise<Outcome> {
  const topics = likeliestTopics(question.topics);
  const ids = topics.map((topic) => topic.entity.id);
  const { answers, paths } = await retrievePaths(question.text, ids, route, context, tracer);
  const result =
    answers.length > 0
      ? replyOf(question.asks, answers, answers.length, null)
      : noFact(topics[0]!, null, [], context.source);
  return { topics, paths, result };
}

/** Answers from the graph alone: link, route, then the preset's retrieval. A language model may reword the result afterwards. */
export async function answerQuestion(request: PipelineRequest, context: PipelineContext): Promise<GraphAnswer> {
  const { question: text, preset } = request;
  const { source } = context;
  const tracer = new Tracer();
  const tokens = tokenize(text);

  const aliases = [...(context.adapted?.aliases ?? []), ...aliasesOf(context.labels)];
  const { topics, candidates } = request.entities?.length
    ? await pinEntities(text, tokens, source, request.entities, aliases)
    : await linkEntities(text, tokens, source, { weights: modelsOf(context).linker, aliases });
  const corrections = await findCorrections(tokens, topics, context);
  tracer.record({
    stage: 'link',
    method: request.entities?.length ? 'given' : 'names and aliases',
    input: candidates.length,
    output: topics.length,
    unit: 'entities',
  });

  const choice = request.route === 'auto' ? (correctedRoute(corrections) ?? 'auto') : request.route;
  const { route, complexity, deeperThan, method } = await routeQuestion(text, choice, context);
  tracer.record({ stage: 'route', method, input: 1, output: 1, unit: 'questions' });

  const question = parseQuestion(text, tokens, topics, deeperThan, schemaOf(source));
  let outcome: Outcome;
  if (question.topics.length === 0) {
    outcome = {
      topics: [],
      result: await noEntity(unlinkedName(text, tokens, [], [])?.text ?? null, candidates, source),
    };
  } else if (preset === 'paper') outcome = await answerWithPaths(question, route, context, tracer);
  else outcome = await answerWithChains(question, candidates, corrections, context, tracer);

  const { result, chains = [], paths = [], confidence = null, warnings = [] } = outcome;
  const abstention = 'reason' in result ? result : null;
  return {
    question: text,
    preset,
    ...('reason' in result ? { ...noReply, text: result.message } : result),
    abstained: abstention !== null,
    abstention,
    confidence,
    textSource: 'graph',
    route,
    entities: describeEntities(text, tokens, outcome.topics, candidates),
    chains,
    chosenChain: chains.length > 0 ? 0 : null,
    paths,
    timings: tracer.timings(),
    trace: {
      routeConfidence: Math.max(complexity, 1 - complexity),
      routeForced: choice !== 'auto',
      stages: tracer.stages,
      generation: null,
    },
    warnings,
  };
}
