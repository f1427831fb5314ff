import type { GraphAnswer, StageTrace } from '../../api/answer.js';
import { FragError } from '../../api/FragError.js';
import type { GenerationSettings, PipelineSettings } from '../../api/pipelineSettings.js';
import type { Plan } from '../../api/plan.js';
import type { Generation, GenerationOptions, TextGenerator } from '../../inference/TextGenerator.js';
import { exactTest } from '../../learning/evaluation/exactness.js';
import type { Triple } from '../../learning/evaluation/readQuestionFile.js';
import { timed, traceOf } from '../generation/modelCall.js';
import type { PipelineRequest } from '../PipelineContext.js';
import type { ModelReply, Proposal } from './readProposal.js';
import { allowedMisses, trialGraph, trialQuestions } from './trial.js';
import { weighProposal } from './weighProposal.js';
import type { Brief, BriefRequest } from './writeBrief.js';

/** The two steps that need the graph, which a worker holds. `triples` is a graph to use in its place. */
export interface PlannerJobs {
  brief(input: BriefRequest & { triples?: Triple[] }): Promise<Brief>;
  proposal(input: ModelReply & { triples?: Triple[] }): Promise<Proposal>;
}

export const mostPromptTokens = 3000;
/** Leaves room for the chat template. */
const aimedTokens = 2850;
const mostReadings = 3;
const mostFittings = 4;

const passedTrial = new WeakMap<TextGenerator, boolean>();

/** A sure answer is not put to a model, nor is anything that a person has corrected. */
export function needsPlanner(
  { abstained, confidence, trace }: GraphAnswer,
  { planBelow }: GenerationSettings,
): boolean {
  if (trace.stages.some(({ method }) => method === 'your correction')) return false;
  return abstained || (confidence ?? 0) < planBelow;
}

/** The app's own best plans. */
export function readingsOf(
  { reading, confidence, rivals = [] }: GraphAnswer,
  { rivalReach }: GenerationSettings,
): Plan[] {
  const best = Math.max(confidence ?? 0, ...rivals.map(({ chance }) => chance));
  const near = rivals.filter(({ chance }) => chance >= best * rivalReach).map((rival) => rival.reading);
  const readings = [...(reading ? [reading] : []), ...near];
  return [...new Map(readings.map(({ cypher, plan }) => [cypher, plan])).values()].slice(0, mostReadings);
}

/** One model's part in answering: it writes a plan, and the graph gives the answer. */
export class Planner {
  constructor(
    private readonly generator: TextGenerator,
    private readonly jobs: PlannerJobs,
    private readonly settings: PipelineSettings,
    private readonly options: GenerationOptions = {},
  ) {}

  /** If the model fails, the app's own reply comes back with a warning; only cancelling rejects. */
  improve(own: GraphAnswer, request: PipelineRequest): Promise<GraphAnswer> {
    const { generator, settings } = this;
    return timed(own, async () => {
      const start = performance.now();
      const { brief, generation, proposal } = await this.propose(request, readingsOf(own, settings.generation));
      const trusted = proposal.kind === 'invalid' || (await this.isTrusted());
      const { answer, outcome } = weighProposal(own, proposal, { model: generator.name, trusted }, settings);
      if (outcome === 'cited') this.options.onText?.(answer.text);
      const stage: StageTrace = {
        stage: 'generate',
        method: generator.name,
        input: brief.shown,
        output: Number(proposal.kind === 'plan'),
        unit: 'plans',
        ms: performance.now() - start,
        cutBy: null,
      };
      const usedPath = outcome === 'planned' || outcome === 'agreed' ? (answer.citations[0] ?? null) : null;
      const trace = { ...traceOf(generator, brief.prompt, generation, usedPath), outcome };
      return { ...answer, trace: { ...own.trace, stages: [...own.trace.stages, stage], generation: trace } };
    });
  }

  private async propose(
    request: PipelineRequest,
    readings: Plan[],
    graph: { triples?: Triple[] } = {},
  ): Promise<{ brief: Brief; generation: Generation; proposal: Proposal }> {
    const { temperature, maxTokens } = this.settings.generation;
    const brief = await this.fit({ request, readings, ...graph });
    const { prompt, grammar, sentences } = brief;
    const generation = await this.generator.generate(
      { prompt, grammar, temperature, maxTokens },
      { signal: this.options.signal },
    );
    // The start of a query is often a valid one that asks something else.
    const proposal: Proposal = generation.cut
      ? { kind: 'invalid', fault: `It was cut off after ${maxTokens} tokens. Raise pipeline.generation.maxTokens.` }
      : await this.jobs.proposal({
          question: request.question,
          output: generation.text,
          readings: brief.readings,
          sentences,
          ...graph,
        });
    return { brief, generation, proposal };
  }

  /** The brief is sized by an estimate, and made smaller until the model's own count fits. */
  private async fit(input: Omit<BriefRequest, 'tokens'> & { triples?: Triple[] }): Promise<Brief> {
    const { generator, settings, options } = this;
    for (let tokens = aimedTokens, fitting = 0; fitting < mostFittings; fitting++) {
      const brief = await this.jobs.brief({ ...input, tokens });
      const { promptTokens, contextTokens } = await generator.measure(brief.prompt, options.signal);
      const room = Math.min(
        mostPromptTokens,
        contextTokens - Math.min(settings.generation.maxTokens, contextTokens / 2),
      );
      if (brief.shown === 0 && brief.total > 0) break;
      if (promptTokens < room) return brief;
      tokens = Math.floor(0.95 * Math.min(tokens, brief.tokens) * (room / promptTokens));
    }
    throw new FragError('model', `The question and the schema do not fit in a prompt for ${generator.name}.`);
  }

  /** A model that writes under a grammar takes a trial, once. */
  private async isTrusted(): Promise<boolean> {
    const { generator, settings } = this;
    if (!generator.obeysGrammar || !settings.generation.trial) return true;
    if (!passedTrial.has(generator)) passedTrial.set(generator, await this.takeTrial());
    return passedTrial.get(generator)!;
  }

  private async takeTrial(): Promise<boolean> {
    let [passes, misses] = [0, 0];
    for (const { question, answers } of trialQuestions) {
      const { proposal } = await this.propose({ question, preset: 'default', route: 'auto' }, [], {
        triples: trialGraph,
      });
      const rows = proposal.kind === 'plan' ? (proposal.fields.table?.rows ?? []) : [];
      if (exactTest({ answers })(rows.map((row) => row.map((value) => ({ value }))))) passes++;
      else misses++;
      if (misses > allowedMisses || passes >= trialQuestions.length - allowedMisses) break;
    }
    return misses <= allowedMisses;
  }
}
