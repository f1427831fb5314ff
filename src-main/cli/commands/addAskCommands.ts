import { type Command, Option } from 'commander';
import type { AskEvent } from '../../api/ask.js';
import { type PresetName, presetName, type RouteChoice, routeChoice } from '../../api/common.js';
import type { SettingChanges } from '../../api/settings.js';
import { findAnswer } from '../findById.js';
import { readStandardInput } from '../input.js';
import { collect, graphOption, type InGraph, limitOption, llmOption, setOption } from '../options.js';
import { counted, oneLine } from '../output/format.js';
import { harmless } from '../output/harmless.js';
import { table } from '../output/table.js';
import type { Session } from '../Session.js';
import { type AnswerDetail, answerDetails, headline } from '../views/answerView.js';

interface AskFlags extends InGraph, AnswerDetail {
  preset?: PresetName;
  route: RouteChoice;
  llm?: string;
  entity?: string[];
  after?: string;
  set?: SettingChanges;
  history: boolean;
}

async function ask(session: Session, words: string[], flags: AskFlags): Promise<void> {
  const { preset, route, llm, entity: entities, set: settings, history: remember } = flags;
  const typed = words.join(' ');
  const question = typed === '-' ? await readStandardInput(session.terminal) : typed;
  const graph = await session.chooseGraph(flags.graph);

  const earlier = flags.after === 'last' ? undefined : flags.after;
  const after = flags.after === undefined ? undefined : (await findAnswer(session, graph, earlier)).id;

  let streamed = '';
  const showLive = (event: AskEvent): Promise<void> => {
    if (event.type === 'retrieved') {
      return session.write(`${session.style.dim(`From the graph: ${oneLine(harmless(event.answer.text))}`)}\n\n`);
    }
    const text = harmless(event.text);
    streamed += text;
    return session.write(session.style.strong(text));
  };
  const live = session.style.interactive && !session.json;
  const request = { graph, question, preset, route, llm, entities, settings, remember, after };
  const answer = await session.call('ask', request, live ? showLive : undefined);

  await session.show(answer, (shown, style) => [
    ...(streamed ? [''] : []),
    ...(streamed.trim() === shown.text.trim() ? [] : [headline(shown, style)]),
    ...answerDetails(shown, style, flags),
  ]);
}

export function addAskCommands(program: Command, session: Session): void {
  program
    .command('ask')
    .summary('Answer a question, with the paths that prove it')
    .description('Answer a question, with the paths that prove it. "Not in this graph" is an answer too, and exits 0.')
    .argument('<question...>', 'the question, or - to read it from standard input')
    .addOption(graphOption())
    .addOption(new Option('--preset <preset>', 'the pipeline').choices(presetName.options))
    .addOption(new Option('--route <route>', 'force the kind of search').choices(routeChoice.options).default('auto'))
    .addOption(llmOption())
    .option('--entity <id or name>', "pin the question's entity in place of linking; may be repeated", collect)
    .option('--after <id>', 'follow up a past answer, by its id or "last"')
    .addOption(setOption())
    .option('--explain', 'show the Cypher, entities, rival readings, stages, timings and prompt')
    .option('--all', 'show every row and path')
    .option('--no-history', 'keep the question out of the history')
    .action((words: string[], flags: AskFlags) => ask(session, words, flags));

  program
    .command('suggest')
    .description('Suggest questions that a graph can answer')
    .addOption(graphOption())
    .addOption(limitOption('how many', 6))
    .action(async ({ graph, limit }: InGraph & { limit: number }) => {
      const found = await session.call('ask.suggest', { graph: await session.chooseGraph(graph), limit });
      await session.show(found, (suggestions, style) => {
        const rows = suggestions.map(({ question, hops, kind }) => [style.dim(kind ?? counted(hops, 'hop')), question]);
        return rows.length > 0 ? table(style, rows, { indent: '' }) : 'No questions could be made from this graph.';
      });
    });
}
