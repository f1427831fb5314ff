import type { FilePreview, ImportPreview, ImportReport, RecordTablePreview } from '../../api/importing.js';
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

function recordTableLines({ name, rows, partial, kind, columns }: RecordTablePreview, style: Style): string[] {
  const cells = columns.map(({ name: column, role, origin, valueType, unit, target, samples }) => [
    column,
    target
      ? `${style.accent('link')} to ${target.table}.${target.column}`
      : role === 'value'
        ? role
        : style.accent(role),
    role === 'link' || role === 'skip' ? '' : [valueType, unit].filter(Boolean).join(', '),
    role === 'value' && origin === 'inferred' ? '' : origin,
    style.dim(samples.join(' · ')),
  ]);
  const size = `${partial ? 'over ' : ''}${counted(rows, 'row')}, each ${kind === 'edges' ? 'an edge' : 'an entity'}`;
  return [`${style.strong(oneLine(name))} ${style.dim(size)}`, ...table(style, cells), ''];
}

function faultLines(
  { skipped, problems, warnings }: ImportReport | ImportPreview,
  style: Style,
  title: string,
): string[] {
  const shown = problems.slice(0, fewProblems);
  return [
    ...section(style, title, [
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
  ];
}

export function previewView(preview: ImportPreview, style: Style): string[] {
  const { files, formats, tables, whole, suggestedName } = preview;
  const blocks = files.flatMap((file) => {
    const format = formats.find(({ id }) => id === file.format);
    const facts = [format ? `${format.name} (${format.id})` : file.format, file.encoding, file.compression];
    const triples = file.triples.slice(0, 8).map(({ head, relation, tail }) => [head, style.accent(relation), tail]);
    return [
      style.strong(oneLine(file.file)),
      style.dim(`  ${[...facts, bytes(file.bytes)].filter(Boolean).join(' · ')}`),
      ...tableLines(file, style),
      ...(file.problem ? [`  ${style.warning(file.problem)}`] : []),
      ...(triples.length > 0 && !tables.some((records) => records.file === file.file)
        ? ['', ...table(style, triples)]
        : []),
      '',
    ];
  });
  const faults = faultLines(preview, style, 'Would be skipped').slice(1);
  return [
    ...blocks,
    ...tables.flatMap((records) => recordTableLines(records, style)),
    ...(faults.length > 0 ? [...faults, ''] : []),
    ...(tables.length > 0
      ? [style.dim('To change what a column is for: --role table.column=name|id|value|link|skip')]
      : []),
    ...(tables.some(({ columns }) => columns.some(({ ambiguous }) => ambiguous))
      ? [
          style.dim(
            'To settle how one is read: --role table.column=value:day-first|month-first|decimal-point|decimal-comma|text',
          ),
        ]
      : []),
    ...(whole
      ? []
      : [style.dim('Only the start of the large files was read. --whole finds the warnings of the rest.')]),
    style.dim(`Nothing was imported. Without --graph it would be named ${quoted(suggestedName)}.`),
  ];
}

export function reportView(report: ImportReport, style: Style, verb: string): string[] {
  const { graph, statements, triples, entities, relations, skipped, files, seconds } = report;
  const sizes = [counted(triples, 'triple'), counted(entities, 'entity', 'entities'), counted(relations, 'relation')];
  const fileRows = files.map((file) => [file.file, file.format, number(file.statements), number(file.skipped)]);
  return [
    `${style.good('✓')} ${verb} ${style.strong(graph)} in ${duration(seconds * 1000)}: ${sizes.join(', ')}.`,
    style.dim(`  ${counted(statements, 'record')} read, ${number(skipped)} skipped`),
    ...(files.length > 1
      ? ['', ...table(style, fileRows, { headings: ['File', 'Format', 'Read', 'Skipped'], numeric: [2, 3] })]
      : []),
    ...faultLines(report, style, 'Skipped'),
    '',
    style.dim(`For questions to try: frag suggest --graph ${quoted(graph)}`),
  ];
}
