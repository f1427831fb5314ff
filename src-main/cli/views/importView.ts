import type { FilePreview, ImportPreview, ImportReport } from '../../api/importing.js';
import { bytes, counted, duration, number, oneLine, quoted } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

const fewProblems = 10;

function tableLines({ table: layout }: FilePreview, style: Style): string[] {
  if (!layout) return [];
  const { delimiter, header, columnNames, columns } = layout;
  const roles = Object.entries(columns).map(([role, position]) => {
    const name = header ? columnNames[position - 1] : undefined;
    return `${role}: column ${position}${name ? ` (${name})` : ''}`;
  });
  const shape = [delimiter && `delimiter ${JSON.stringify(delimiter)}`, header ? 'header row' : 'no header row'];
  return [style.dim(oneLine(`  ${[...shape, ...roles].filter(Boolean).join(' · ')}`))];
}

export function previewView({ files, formats, suggestedName }: ImportPreview, style: Style): string[] {
  const blocks = files.flatMap((file) => {
    const format = formats.find(({ id }) => id === file.format);
    const facts = [format ? `${format.name} (${format.id})` : file.format, file.encoding, file.compression];
    const triples = file.triples.slice(0, 8).map(({ head, relation, tail }) => [head, style.accent(relation), tail]);
    return [
      style.strong(oneLine(file.file)),
      style.dim(`  ${[...facts, bytes(file.bytes)].filter(Boolean).join(' · ')}`),
      ...tableLines(file, style),
      ...(file.problem ? [`  ${style.warning(file.problem)}`] : []),
      ...(triples.length > 0 ? ['', ...table(style, triples)] : []),
      '',
    ];
  });
  return [...blocks, style.dim(`Nothing was imported. Without --graph it would be named ${quoted(suggestedName)}.`)];
}

export function reportView(report: ImportReport, style: Style, verb: string): string[] {
  const { graph, statements, triples, entities, relations, skipped, problems, warnings, files, seconds } = report;
  const sizes = [counted(triples, 'triple'), counted(entities, 'entity', 'entities'), counted(relations, 'relation')];
  const fileRows = files.map((file) => [file.file, file.format, number(file.statements), number(file.skipped)]);
  const shown = problems.slice(0, fewProblems);
  return [
    `${style.good('✓')} ${verb} ${style.strong(graph)} in ${duration(seconds * 1000)}: ${sizes.join(', ')}.`,
    style.dim(`  ${counted(statements, 'record')} read, ${number(skipped)} skipped`),
    ...(files.length > 1
      ? ['', ...table(style, fileRows, { headings: ['File', 'Format', 'Read', 'Skipped'], numeric: [2, 3] })]
      : []),
    ...section(style, 'Skipped', [
      ...shown.map(({ file, line, reason }) =>
        oneLine(`  ${file}${line === null ? '' : `, line ${number(line)}`}: ${reason}`),
      ),
      ...(skipped > shown.length ? [style.dim(`  and ${number(skipped - shown.length)} more`)] : []),
    ]),
    ...section(
      style,
      'Warnings',
      warnings.map((warning) => `  ${style.warning(warning)}`),
    ),
    '',
    style.dim(`For questions to try: frag suggest --graph ${quoted(graph)}`),
  ];
}
