import { caseOf, judge, type Judgement, neverSure, sureEnough } from './account/judge.js';
import { preferComplete } from './account/preferComplete.js';
import { correctionsFor } from './feedback/correctionsFor.js';
import { linkRequest } from './link/linkRequest.js';
import { modelsOf } from './Models.js';
import type { PipelineContext, PipelineRequest } from './PipelineContext.js';
import { settledPlan } from './propose/settledPlan.js';
import type { Outcome } from './reply/Outcome.js';
import { withQuotations } from './reply/quoteSentences.js';
import { Replier } from './reply/Replier.js';
import { hearEncoder } from './rerank/hearEncoder.js';
import { mostHeard, rerank, withSecondOpinion } from './rerank/rerank.js';
import { routeQuestion, searchesFor } from './routeQuestion.js';
import { type Pool, poolReadings } from './score/pools.js';
import type { Tracer } from './Tracer.js';
import { Understanding } from './Understanding.js';

/** The `default` preset. docs/answering.md defines its nouns. */
export async function answerWithPlans(
  request: PipelineRequest,
  context: PipelineContext,
  tracer: Tracer,
): Promise<Outcome> {
  const { source, settings, neural, cancellation } = context;
  const models = modelsOf(context);
  const previous = request.previous?.plan;

  // 1. Link the words to entities, values, types, properties, numbers and dates.
  const { linked, candidates } = await linkRequest(request, context, tracer);
  const corrections = await correctionsFor(linked, previous, context);

  // 2. Route: the hop classifier sets the effort.
  const routing = await routeQuestion(
    request.question,
    request.route === 'auto' ? corrections.route : request.route,
    context,
    tracer,
  );
  const reply = new Replier(linked, candidates, routing, context, tracer);

  // 3. Propose plans from the schema, unless a correction or a set form settles it.
  const settled = settledPlan(linked, corrections, previous);
  if (settled) return reply.settled(settled);
  const understanding = new Understanding(linked, routing.deeperThan, {
    source,
    settings: settings.default,
    weights: models.parserFor(linked.lexicon),
    cancellation,
  });
  const { scorer } = understanding;
  const judged = (pools: Pool[]): Judgement | null =>
    pools.length > 0 ? judge(caseOf(pools, scorer, models.idle), models.judge) : null;
  let pools: Pool[] = [];
  let judgement: Judgement | null = null;
  for (const { beam, enough } of searchesFor(routing, linked, settings.default)) {
    const { drafts } = understanding.propose(beam);
    tracer.record({
      stage: 'search',
      method: `beam of ${beam}`,
      input: linked.question.content.length,
      output: drafts.length,
      unit: 'plans',
    });

    // 4. Score them, and try the best on the graph.
    pools = poolReadings((await understanding.score(drafts)).filter((reading) => !corrections.rejects(reading)));
    tracer.record({
      stage: 'rank',
      method: 'built-in ranker',
      input: drafts.length,
      output: pools.length,
      unit: 'plans',
    });

    // 5. Account for every word. In doubt, search more widely, and then hear the ranking model.
    judgement = judged(pools);
    if (judgement && !judgement.fault && judgement.confidence >= enough) break;
    judgement &&= neverSure(judgement);
  }
  if (!judgement) return withQuotations(await reply.unread(scorer, models.idle), request.question, context);
  const complete = judgement.confidence < sureEnough && preferComplete(pools, scorer, models.idle);
  if (complete) [pools, judgement] = [complete, neverSure(judged(complete)!)];
  if (neural.ranker && judgement.confidence < sureEnough) {
    const before = pools;
    const hearings = rerank(
      await hearEncoder(linked.question, pools.slice(0, mostHeard), source, neural),
      models.reranker,
    );
    pools = hearings.map(({ pool }) => pool);
    judgement = withSecondOpinion(judged(pools)!, hearings, before, models.reranker);
    tracer.record({
      stage: 'rerank',
      method: neural.ranker.name,
      input: before.length,
      output: pools.length,
      unit: 'plans',
    });
  }

  // 6. Reply: the answer, "did you mean", "I did not understand" or "not in this graph".
  return withQuotations(await reply.judged(pools, judgement, scorer, models.idle), request.question, context);
}
