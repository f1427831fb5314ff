import { FragError } from '../../api/FragError.js';
import type { Expression, Plan } from '../../api/plan.js';
import { checkPlan } from '../../plan/checkPlan.js';
import { bindNames } from '../../plan/cypher/bindNames.js';
import { parseCypher } from '../../plan/cypher/parseCypher.js';
import { promptText, shortened } from '../generation/promptText.js';
import type { PipelineContext } from '../PipelineContext.js';
import { answerWithPlan, type PlanAnswer } from '../reply/answerWithPlan.js';
import { NamedPlan } from '../reply/NamedPlan.js';
import { type Cited, citeSentences } from './citeSentences.js';
import type { Brief } from './writeBrief.js';

export interface ModelReply extends Pick<Brief, 'readings' | 'sentences'> {
  question: string;
  output: string;
}

/** What a model's reply comes to, once it has been checked and run. */
export type Proposal =
  | ({ kind: 'plan' } & PlanAnswer)
  | ({ kind: 'sentences' } & Cited)
  | { kind: 'missing'; thing: string }
  | { kind: 'invalid'; fault: string };

/** A model with no grammar may fence its reply, or put a word before it. */
function bareReply(output: string): string {
  const fenced = /^\s*```(?:\w*\n)?([^]*?)```\s*$/.exec(output) ?? /^```\w*\n([^]*?)\n```/m.exec(output);
  return (fenced?.[1] ?? output).trim().replace(/^(?:cypher|query|reply):\s*/i, '');
}

function readsGraph(column: Expression): boolean {
  switch (column.kind) {
    case 'constant':
    case 'date':
      return false;
    case 'arithmetic':
      return readsGraph(column.left) || readsGraph(column.right);
    case 'aggregate':
    case 'function':
      return !column.of || readsGraph(column.of);
    case 'result':
      return readsGraph(column.query.columns[0]!);
    default:
      return true;
  }
}

/** The only way from a model's words to the graph: they become a plan, which can do nothing but read. */
async function planOf(reply: string, readings: Plan[], { source }: PipelineContext): Promise<Plan> {
  const number = /^\W*reading\W*(\d+)\W*$/i.exec(reply)?.[1];
  if (number !== undefined) {
    const chosen = readings[Number(number) - 1];
    if (!chosen) throw new FragError('invalid-input', `There is no reading ${number.slice(0, 10)}.`);
    return chosen;
  }
  const schema = await source.schema();
  const plan = await bindNames(parseCypher(reply, schema), schema, (name) => source.resolve(name));
  checkPlan(plan, schema, source.relations);
  if (plan.kind === 'query' && !plan.columns.every(readsGraph))
    throw new FragError('invalid-input', 'It returns a value of its own, and not one of the graph.');
  const [missing] = (await NamedPlan.of(plan, source)).missing;
  if (missing !== undefined) throw new FragError('not-found', `This graph has no entity with the id "${missing}".`);
  return plan;
}

export async function readProposal(
  { question, output, readings, sentences }: ModelReply,
  context: PipelineContext,
): Promise<Proposal> {
  const reply = bareReply(output);
  if (reply === '') return { kind: 'invalid', fault: 'It is empty.' };
  const [, word, rest = ''] = /^\W*(missing|answer)\b\W*([^]*)/i.exec(reply) ?? [];
  if (word?.toLowerCase() === 'missing')
    return { kind: 'missing', thing: shortened(promptText(rest).replace(/\.$/, ''), 60) };
  if (word) {
    const cited = citeSentences(rest, sentences, question);
    return cited ? { kind: 'sentences', ...cited } : { kind: 'invalid', fault: 'It cites no sentence of the graph.' };
  }
  let plan: Plan;
  try {
    plan = await planOf(reply, readings, context);
  } catch (error) {
    if (!(error instanceof FragError && ['invalid-input', 'not-found'].includes(error.code))) throw error;
    return { kind: 'invalid', fault: shortened(promptText(error.message), 300) };
  }
  const { source, settings, cancellation } = context;
  const asksHowMany = /\bhow many\b/i.test(question);
  return { kind: 'plan', ...(await answerWithPlan(plan, source, settings, cancellation, { asksHowMany })) };
}
