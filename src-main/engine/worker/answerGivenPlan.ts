import type { GraphAnswer } from '../../api/answer.js';
import type { ParsedInput } from '../../api/contract.js';
import { FragError } from '../../api/FragError.js';
import { answerWithPlan } from '../../pipeline/reply/answerWithPlan.js';
import { NamedPlan } from '../../pipeline/reply/NamedPlan.js';
import type { PipelineContext } from '../../pipeline/PipelineContext.js';
import { Tracer } from '../../pipeline/Tracer.js';
import { checkPlan } from '../../plan/checkPlan.js';

export type GivenPlan = Pick<ParsedInput<'query'>, 'cypher' | 'plan' | 'question' | 'maxRows'>;

/** Answers with a plan that the user wrote, as Cypher or as data. */
export async function answerGivenPlan(given: GivenPlan, context: PipelineContext): Promise<GraphAnswer> {
  const { source, settings, cancellation } = context;
  const tracer = new Tracer();
  const schema = await source.schema();
  let { plan } = given;
  if (!plan) {
    const { parseCypher } = await import('../../plan/cypher/parseCypher.js');
    const { bindNames } = await import('../../plan/cypher/bindNames.js');
    plan = await bindNames(parseCypher(given.cypher!, schema), schema, (name) => source.resolve(name));
  }
  checkPlan(plan, schema, source.relations);
  const { entities, missing } = await NamedPlan.of(plan, source);
  if (missing.length > 0) throw new FragError('not-found', `This graph has no entity with the id "${missing[0]}".`);
  tracer.record({ stage: 'read', method: given.plan ? 'given plan' : 'Cypher', input: 1, output: 1, unit: 'plans' });

  const { fields, cutBy } = await answerWithPlan(plan, source, settings, cancellation, { maxRows: given.maxRows });
  const output = fields.table?.rowCount ?? 0;
  tracer.record({ stage: 'run', method: 'whole graph', input: 1, output, unit: 'rows', cutBy });
  return {
    ...fields,
    question: given.question ?? fields.reading.text,
    preset: 'default',
    rivals: [],
    confidence: fields.abstained ? null : 1,
    textSource: 'graph',
    route: 'simple',
    entities: [...entities.values()]
      .filter(({ kind }) => kind === 'entity')
      .map(({ id, name }) => ({ id, name, description: '', score: 1, mention: null, pinned: true, alternatives: [] })),
    timings: tracer.timings(),
    trace: { routeConfidence: 1, routeForced: true, stages: tracer.stages, generation: null },
  };
}
