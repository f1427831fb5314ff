import type { Command } from 'commander';
import type { EntitySummary, FactGroup } from '../../api/explore.js';
import { findStep } from '../findRelation.js';
import { graphOption, type InGraph, limitOption, offsetOption, type Paging, wholeNumber } from '../options.js';
import { counted, listed, number, oneLine } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { table } from '../output/table.js';
import type { Session } from '../Session.js';
import { pathLine, stepName } from '../views/answerView.js';
import { pageNote } from '../views/pageNote.js';

function neighbourNames({ neighbours }: FactGroup): string[] {
  return neighbours.map(({ kind, name, id, edges = [] }) => {
    const details = edges.map(
      (edge) => ` (${edge.map(({ name, values }) => `${name}: ${values.join(', ')}`).join('; ')})`,
    );
    return (kind === 'nameless' ? `• ${id}` : name) + details.join('');
  });
}

function factsView({ entity, facts }: { entity: EntitySummary; facts: FactGroup[] }, style: Style): string[] {
  const { id, name, description, aliases } = entity;
  const rows = facts.map((group) => [
    style.accent(stepName(group.step)),
    style.dim(group.total > 1 ? number(group.total) : ''),
    listed(neighbourNames(group), Infinity, group.total),
  ]);
  return [
    oneLine(style.strong(name) + (id === name ? '' : `  ${style.dim(id)}`)),
    ...(description ? [oneLine(description)] : []),
    ...(aliases.length > 0 ? [style.dim(`Also: ${listed(aliases, 8)}`)] : []),
    '',
    ...table(style, rows, { numeric: [1] }),
  ];
}

async function showFacts(
  session: Session,
  entity: string,
  { relation, limit, offset, ...flags }: InGraph & Paging & { relation?: string },
): Promise<void> {
  const graph = await session.chooseGraph(flags.graph);
  if (relation === undefined) {
    return session.show(await session.call('entities.facts', { graph, entity, perRelation: limit }), factsView);
  }
  const step = findStep(await session.call('graphs.get', { graph }), relation);
  await session.show(
    await session.call('entities.neighbours', { graph, entity, step, limit, offset }),
    (group, style) =>
      group.neighbours.length === 0
        ? 'There are none. A ~ before the relation follows it backwards.'
        : [...neighbourNames(group).map(oneLine), ...pageNote(style, offset, group.neighbours.length, group.total)],
  );
}

export function addExploreCommands(program: Command, session: Session): void {
  program
    .command('search')
    .description('Find entities by name')
    .argument('[text...]', 'a name or a part of one (default: list the best connected)')
    .addOption(graphOption())
    .addOption(limitOption('how many', 10))
    .action(async (words: string[], { limit, ...flags }: InGraph & Paging) => {
      const graph = await session.chooseGraph(flags.graph);
      const found = await session.call('entities.search', { graph, text: words.join(' '), limit });
      await session.show(found, (entities, style) => {
        const rows = entities.map(({ id, name, degree, description }) => [
          name,
          counted(degree, 'fact'),
          id === name ? '' : style.dim(id),
          description,
        ]);
        return rows.length > 0 ? table(style, rows, { numeric: [1], indent: '' }) : 'No entity has such a name.';
      });
    });

  program
    .command('facts')
    .description("List an entity's facts")
    .argument('<entity>', 'its id or name')
    .addOption(graphOption())
    .option('--relation <relation>', 'page through one relation; "~relation" is backwards')
    .addOption(limitOption('how many for each relation', 10))
    .addOption(offsetOption())
    .action((entity: string, flags: InGraph & Paging) => showFacts(session, entity, flags));

  program
    .command('paths')
    .description('Find the shortest paths between two entities')
    .argument('<from>', 'an id or a name')
    .argument('<to>', 'an id or a name')
    .addOption(graphOption())
    .option('--max-hops <number>', 'the longest path to look for', wholeNumber, 4)
    .addOption(limitOption('how many', 10))
    .action(async (from: string, to: string, { maxHops, limit, ...flags }: InGraph & Paging & { maxHops: number }) => {
      const graph = await session.chooseGraph(flags.graph);
      const found = await session.call('entities.paths', { graph, from, to, maxHops, limit });
      await session.show(found, ({ paths, cut }, style) => [
        ...paths.map((path) => pathLine(path, style)),
        ...(paths.length === 0 ? [`No path was found within ${counted(maxHops, 'hop')}.`] : []),
        ...(cut ? [style.dim('The search stopped at a bound, so there may be more.')] : []),
      ]);
    });
}
