import type { Command } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { HeldBackScores, ModelVersion, TrainingReport } from '../../api/learning.js';
import { graphOption, type InGraph, wholeNumber } from '../options.js';
import { absent, counted, duration, moment, number, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { table } from '../output/table.js';
import type { Session } from '../Session.js';

const scoreNames: [keyof HeldBackScores, string][] = [
  ['hits1', 'Hits@1'],
  ['f1', 'F1'],
  ['routeAccuracy', 'Route accuracy'],
];

function trainingView(report: TrainingReport, style: Style): string[] {
  const { before, after, accepted, message, labels, heldBack, unusable, version, seconds } = report;
  const rows = scoreNames.flatMap(([score, name]) => {
    const [old, now] = [before[score], after[score]];
    if (old === null || now === null) return [];
    const points = (now - old) * 100;
    const change = points > 0 ? style.good(`+${points.toFixed(1)}`) : points < 0 ? style.bad(points.toFixed(1)) : '';
    return [[name, percent(old, 1), percent(now, 1), change]];
  });
  const facts = [
    counted(labels, 'label'),
    `${number(heldBack)} held back`,
    unusable > 0 && `${number(unusable)} unusable`,
    version === 0 ? 'the built-in model is in use' : `version ${version} is in use`,
    duration(seconds * 1000),
  ];
  return [
    `${accepted ? style.good('✓') : style.warning('!')} ${message}`,
    ...(rows.length > 0 ? ['', ...table(style, rows, { headings: ['', 'Before', 'After'], numeric: [1, 2, 3] })] : []),
    '',
    style.dim(facts.filter(Boolean).join(' · ')),
  ];
}

function versionsView(versions: ModelVersion[], style: Style): string[] {
  const rows = versions.map(({ version, active, trainedAt, outcome }) => [
    String(version),
    trainedAt ? moment(trainedAt) : 'built in',
    outcome ? number(outcome.labels) : absent,
    percent(outcome?.after.hits1 ?? null, 1),
    active ? style.good('in use') : '',
  ]);
  return table(style, rows, { headings: ['Version', 'Trained', 'Labels', 'Hits@1'], numeric: [0, 2, 3], indent: '' });
}

function previousVersion(versions: ModelVersion[]): number {
  const current = versions.find(({ active }) => active)?.version ?? 0;
  if (current === 0) throw new FragError('not-found', 'The built-in model is in use, so there is nothing to undo.');
  return Math.max(0, ...versions.map(({ version }) => version).filter((version) => version < current));
}

export function addTrainingCommands(program: Command, session: Session): void {
  program
    .command('train')
    .description('Retrain on the labels, and keep the result unless it is worse')
    .addOption(graphOption())
    .action(async (flags: InGraph) => {
      const graph = await session.chooseGraph(flags.graph);
      const report = await session.withProgress((onProgress) => session.call('learning.train', { graph }, onProgress));
      await session.show(report, trainingView);
    });

  program
    .command('versions')
    .description("List a graph's trained versions")
    .addOption(graphOption())
    .action(async ({ graph }: InGraph) =>
      session.show(await session.call('learning.versions', { graph: await session.chooseGraph(graph) }), versionsView),
    );

  program
    .command('rollback')
    .description('Go back, or forward, to a trained version')
    .argument('[version]', '0 is the built-in model (default: the one before that in use)', wholeNumber)
    .addOption(graphOption())
    .action(async (given: number | undefined, flags: InGraph) => {
      const graph = await session.chooseGraph(flags.graph);
      const version = given ?? previousVersion(await session.call('learning.versions', { graph }));
      await session.show(await session.call('learning.activate', { graph, version }), versionsView);
    });
}
