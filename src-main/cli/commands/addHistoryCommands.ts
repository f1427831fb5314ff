import type { Command } from 'commander';
import { FragError } from '../../api/FragError.js';
import { findAnswer, findAnswerIds } from '../findById.js';
import { graphOption, type InGraph, limitOption, offsetOption, type Paging } from '../options.js';
import { counted, moment, oneLine } from '../output/format.js';
import type { Session } from '../Session.js';
import { type AnswerDetail, answerDetails, headline } from '../views/answerView.js';
import { historyView } from '../views/historyView.js';
import { pageNote } from '../views/pageNote.js';

export function addHistoryCommands(program: Command, session: Session): void {
  const history = program.command('history').description('List, show and delete past answers');

  history
    .command('list', { isDefault: true })
    .description('List past questions, newest first (the default)')
    .addOption(graphOption())
    .option('--search <text>', 'only those that hold this text')
    .addOption(limitOption('how many', 20))
    .addOption(offsetOption())
    .action(async ({ graph, ...page }: InGraph & Paging) => {
      const result = await session.call('history.list', { graph: await session.chooseGraph(graph), ...page });
      await session.show(result, ({ entries, total }, style) =>
        entries.length === 0
          ? 'No past questions were found.'
          : [...historyView(entries, style), ...pageNote(style, page.offset, entries.length, total)],
      );
    });

  history
    .command('show')
    .description('Show a past answer')
    .argument('[id]', 'its id (default: the latest)')
    .addOption(graphOption())
    .option('--explain', 'show how it was found')
    .option('--all', 'show every answer and path')
    .action(async (id: string | undefined, flags: InGraph & AnswerDetail) => {
      const past = await findAnswer(session, await session.chooseGraph(flags.graph), id);
      await session.show(past, (answer, style) => [
        style.dim(`${moment(answer.askedAt)}  ${oneLine(answer.question)}`),
        headline(answer, style),
        ...answerDetails(answer, style, flags),
      ]);
    });

  history
    .command('delete')
    .description('Delete past answers; labels stay')
    .argument('[ids...]', 'their ids')
    .addOption(graphOption())
    .option('--all', 'the whole history')
    .action(async (given: string[], flags: InGraph & { all?: boolean }) => {
      if (given.length > 0 === Boolean(flags.all)) throw new FragError('invalid-input', 'Give either ids or --all.');
      const graph = await session.chooseGraph(flags.graph);
      const ids = flags.all ? 'all' : await findAnswerIds(session, graph, given);
      const deleted = ids === 'all' ? (await session.call('history.list', { graph, limit: 0 })).total : ids.length;
      await session.call('history.delete', { graph, ids });
      await session.show({ deleted }, () => `Deleted ${counted(deleted, 'past answer')}.`);
    });
}
