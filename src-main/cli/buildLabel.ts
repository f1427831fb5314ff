import { type Command, Option } from 'commander';
import type { Answer } from '../api/answer.js';
import { type RouteName, routeName } from '../api/common.js';
import { FragError } from '../api/FragError.js';
import type { EntityKey, LabelContent } from '../api/learning.js';
import { findStep } from './findRelation.js';
import { collect, wholeNumber } from './options.js';
import type { Session } from './Session.js';

export interface LabelOptions {
  right?: boolean;
  wrong?: boolean;
  answer?: string[];
  unanswerable?: boolean;
  truth?: 'yes' | 'no';
  cypher?: string;
  step?: string[];
  entity?: string[];
  mention?: string[];
  route?: RouteName;
  hops?: number;
  source?: LabelContent['source'];
}

/** A longer list is judged by its plan or chain alone. */
const mostJudgedAnswers = 200;

export function addLabelOptions(command: Command): Command {
  return command
    .addOption(new Option('--right', 'the answers or the path are right').conflicts('wrong'))
    .option('--wrong', 'the answers or the path are wrong')
    .option('--answer <id or name>', 'an answer; may be repeated', collect)
    .addOption(new Option('--unanswerable', 'the graph holds no answer').conflicts(['answer', 'step']))
    .addOption(new Option('--truth <yes or no>', 'the answer to a yes or no question').choices(['yes', 'no']))
    .addOption(new Option('--cypher <query>', 'what the question means').conflicts(['step', 'unanswerable']))
    .option('--step <relation>', 'a step of the path, in order; "~relation" is backwards; may be repeated', collect)
    .option('--entity <id or name>', 'an entity that the question is about; may be repeated', collect)
    .option('--mention <words>', "the question's words for the --entity in the same place, learnt as an alias", collect)
    .addOption(new Option('--route <route>', 'the kind of question').choices(routeName.options))
    .option('--hops <number>', 'how many hops it takes', wholeNumber)
    .addOption(new Option('--source <who>', 'who gives the label (default: person)').choices(['person', 'model']));
}

async function findEntity(session: Session, graph: string, text: string, mayBeValue: boolean): Promise<EntityKey> {
  try {
    const { entity } = await session.call('entities.facts', { graph, entity: text, perRelation: 0 });
    return { id: entity.id, name: entity.name };
  } catch (error) {
    if (!mayBeValue || !(error instanceof FragError) || error.code !== 'not-found') throw error;
    session.note(`No entity is named "${text}", so it is taken as a value, such as a date or a number.`);
    return { id: text, name: text };
  }
}

/** The fields of a label that the flags give, with names turned into ids. */
export async function labelFields(
  session: Session,
  graph: string,
  options: LabelOptions,
): Promise<Partial<LabelContent>> {
  const {
    right,
    wrong,
    answer,
    unanswerable,
    step,
    entity,
    mention = [],
    route,
    hops,
    source,
    truth,
    cypher,
  } = options;
  if (mention.length > (entity?.length ?? 0)) {
    throw new FragError('invalid-input', 'Each --mention needs an --entity that it stands for.');
  }
  const details = await session.call('graphs.get', { graph });
  const find = (texts: string[] | undefined, mayBeValue: boolean): Promise<EntityKey[]> | undefined =>
    texts && Promise.all(texts.map((text) => findEntity(session, graph, text, mayBeValue)));
  const run = cypher === undefined ? null : await session.call('query', { graph, cypher, remember: false });
  if (run) session.note(`That reads as “${run.reading!.text}”, and gives: ${run.text}`);
  const fields = {
    plan: run?.reading!.plan,
    truth: truth && truth === 'yes',
    verdict: wrong ? 'wrong' : right ? 'right' : undefined,
    answers: unanswerable ? [] : await find(answer, true),
    chain: step?.map((text) => findStep(details, text)),
    topics: (await find(entity, false))?.map((topic, index) => ({ ...topic, mention: mention[index] })),
    route,
    hops,
    source,
  } satisfies Partial<LabelContent>;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** The fields that say what the answer is, or how it is found. */
export const resultFields = ['answers', 'rows', 'truth', 'chain', 'plan'] as const;

export function givesResult(fields: Partial<LabelContent>): boolean {
  return resultFields.some((field) => fields[field] !== undefined);
}

/** A bare verdict is on what the answer said; anything more replaces that. */
export function labelOfAnswer(answer: Answer, fields: Partial<LabelContent>): Partial<LabelContent> {
  const key = ({ id, name }: EntityKey): EntityKey => ({ id, name });
  const about = { answerId: answer.id, ...(answer.entities.length > 0 && { topics: answer.entities.map(key) }) };
  if (!fields.verdict || givesResult(fields)) return { ...about, ...fields };

  const branches = answer.chosenChain === null ? [] : (answer.chains[answer.chosenChain]?.branches ?? []);
  const chain = branches[0]?.steps.map(({ relation, inverse }) => ({ relation, inverse }));
  const plan = answer.abstained ? undefined : answer.reading?.plan;
  // The things behind a count or a yes are not its answer.
  const isList = !plan || answer.kind === 'list';
  const listAnswers = isList && (!(chain ?? plan) || answer.answerCount <= mostJudgedAnswers);
  return {
    ...about,
    ...(chain && { chain, topics: branches.map(({ topic }) => key(topic)) }),
    ...(plan && { plan }),
    ...(answer.verdict !== null && { truth: answer.verdict }),
    ...(listAnswers && { answers: answer.answers.map(key) }),
    ...fields,
  };
}
