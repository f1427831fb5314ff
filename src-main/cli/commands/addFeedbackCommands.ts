import type { Command } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { LabelContent } from '../../api/learning.js';
import {
  addLabelOptions,
  givesResult,
  labelFields,
  labelOfAnswer,
  type LabelOptions,
  resultFields,
} from '../buildLabel.js';
import { findAnswer, findLabels } from '../findById.js';
import { graphOption, type InGraph, limitOption, offsetOption, type Paging } from '../options.js';
import { counted, number } from '../output/format.js';
import type { Session } from '../Session.js';
import { section } from '../output/table.js';
import { historyView } from '../views/historyView.js';
import { labelView } from '../views/labelView.js';
import { pageNote } from '../views/pageNote.js';
import { rivalLines } from '../views/resultView.js';
import { writeExport } from '../writeExport.js';

const addExamples = `
Examples:
  frag feedback add --wrong                  the latest answer was wrong
  frag feedback add --answer "Ridley Scott"  this is what it should have been
  frag feedback add --cypher "MATCH (m:Movie) RETURN max(m.released)"
  frag feedback add "Who made Alien?" --entity Alien --step "directed by"`;

function wrongUsage(message: string): never {
  throw new FragError('invalid-input', message);
}

async function addLabel(
  session: Session,
  question: string | undefined,
  flags: InGraph & LabelOptions & { for?: string },
): Promise<void> {
  if (question !== undefined && flags.for !== undefined) wrongUsage('Give a question or --for, not both.');
  const graph = await session.chooseGraph(flags.graph);
  const fields = await labelFields(session, graph, flags);
  if (Object.keys(fields).every((field) => field === 'source')) {
    wrongUsage(
      'Say something about it: --right, --wrong, --answer, --truth, --unanswerable, --cypher, --step, --entity or --route.',
    );
  }
  // A bare verdict on a question is on the answer that it gets now.
  const bareVerdict = fields.verdict && !givesResult(fields);
  const judged =
    question === undefined
      ? await findAnswer(session, graph, flags.for)
      : bareVerdict && (await session.call('ask', { graph, question, llm: 'none', entities: flags.entity }));
  const label = judged
    ? { question: judged.question, ...labelOfAnswer(judged, fields) }
    : { question: question!, ...fields };
  await session.show(await session.call('labels.add', { graph, label }), ({ effect, ...added }, style) => [
    ...labelView(added, style),
    ...(effect ? [effect.applied ? effect.message : style.warning(effect.message)] : []),
    ...section(
      style,
      'Readings that give it; choose one with --cypher',
      rivalLines((effect?.rivals.length ?? 0) > 1 ? effect!.rivals : [], style, true),
    ),
  ]);
}

async function changeLabel(
  session: Session,
  id: string,
  flags: InGraph & LabelOptions & { question?: string },
): Promise<void> {
  const graph = await session.chooseGraph(flags.graph);
  const changes = await labelFields(session, graph, flags);
  if (flags.question !== undefined) changes.question = flags.question;
  if (Object.keys(changes).length === 0) wrongUsage('Say what to change, such as --wrong or --answer.');
  const [old] = await findLabels(session, graph, [id]);
  const label: LabelContent = { ...old!, ...changes };
  // The old path led to the old answers, so new ones of either replace both, and are right unless told otherwise.
  if (givesResult(changes)) {
    for (const field of resultFields) Object.assign(label, { [field]: changes[field] });
    label.verdict = changes.verdict ?? 'right';
  }
  await session.show(await session.call('labels.update', { graph, id: old!.id, label }), labelView);
}

async function exportLabels(session: Session, { output, ...flags }: InGraph & { output?: string }): Promise<void> {
  const graph = await session.chooseGraph(flags.graph);
  if (session.json && output === undefined) {
    let text = '';
    const result = await session.call('labels.export', { graph }, (chunk) => (text += chunk.text));
    const lines = text.split('\n').filter(Boolean);
    return session.printJson({ ...result, records: lines.map((line): unknown => JSON.parse(line)) });
  }
  const result = await writeExport(session, output, (onChunk) => session.call('labels.export', { graph }, onChunk));
  if (output !== undefined) await session.show(result, ({ labels }) => `Wrote ${counted(labels, 'label')}.`);
}

export function addFeedbackCommands(program: Command, session: Session): void {
  const feedback = program.command('feedback').description('Correct answers, and manage the labels that record it');
  const command = (name: string, description: string): Command =>
    feedback.command(name).description(description).addOption(graphOption());

  addLabelOptions(command('add', 'Label a question, or judge a past answer'))
    .argument('[question]', 'the question (default: the latest one asked)')
    .option('--for <id>', 'the past answer to judge')
    .addHelpText('after', addExamples)
    .action((question: string | undefined, flags: InGraph) => addLabel(session, question, flags));

  command('list', 'List labels, newest first')
    .option('--search <text>', 'only those that hold this text')
    .addOption(limitOption('how many', 20))
    .addOption(offsetOption())
    .action(async ({ graph, ...page }: InGraph & Paging) => {
      const result = await session.call('labels.list', { graph: await session.chooseGraph(graph), ...page });
      await session.show(result, ({ labels, total }, style) =>
        labels.length === 0
          ? 'No labels were found.'
          : [
              ...labels.flatMap((label) => labelView(label, style)),
              ...pageNote(style, page.offset, labels.length, total),
            ],
      );
    });

  addLabelOptions(command('change', 'Change a label; a new --answer, --truth, --cypher or --step replaces its result'))
    .argument('<id>', "the label's id")
    .option('--question <text>', 'reword the question')
    .action((id: string, flags: InGraph) => changeLabel(session, id, flags));

  command('delete', 'Delete labels')
    .argument('<ids...>', 'their ids')
    .action(async (given: string[], flags: InGraph) => {
      const graph = await session.chooseGraph(flags.graph);
      const ids = (await findLabels(session, graph, given)).map(({ id }) => id);
      await session.call('labels.delete', { graph, ids });
      await session.show({ deleted: ids.length }, ({ deleted }) => `Deleted ${counted(deleted, 'label')}.`);
    });

  command('import', 'Add the lines of a question file, or of an export, as labels')
    .argument('<questions.jsonl>', 'one object a line, with `question` and `answers`')
    .addOption(limitOption('read only the first so many'))
    .action(async (path: string, { limit, ...flags }: InGraph & { limit?: number }) => {
      const graph = await session.chooseGraph(flags.graph);
      await session.show(
        await session.call('labels.import', { graph, path, limit }),
        ({ labels, duplicates }, style) => [
          `Added ${counted(labels, 'label')}${duplicates > 0 ? `; ${number(duplicates)} were there already` : ''}.`,
          ...(labels > 0 ? [style.dim('`frag train` learns from them.')] : []),
        ],
      );
    });

  command('export', 'Write the labels to standard output, as a question file')
    .option('-o, --output <file>', 'write to this file')
    .action((flags: InGraph) => exportLabels(session, flags));

  command('uncertain', 'List the past answers most worth labelling')
    .addOption(limitOption('how many', 10))
    .action(async ({ graph, limit }: InGraph & Paging) => {
      const found = await session.call('learning.uncertain', { graph: await session.chooseGraph(graph), limit });
      await session.show(found, (entries, style) =>
        entries.length === 0
          ? 'No past answer is waiting for a label.'
          : [...historyView(entries, style), '', style.dim('To judge one: frag feedback add --for <id> --right')],
      );
    });
}
