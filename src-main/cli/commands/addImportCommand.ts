import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ColumnRole, columnRole, type ImportRequest, type ImportSources } from '../../api/importing.js';
import type { InGraph } from '../options.js';
import type { Session } from '../Session.js';
import { previewView, reportView } from '../views/importView.js';

type Column = string | number;

interface ImportFlags extends InGraph {
  preview?: boolean;
  whole?: boolean;
  add?: boolean;
  new?: boolean;
  strict?: boolean;
  format?: string;
  encoding?: string;
  delimiter?: string;
  header?: boolean;
  head?: Column;
  relation?: Column;
  tail?: Column;
  fileOptions?: ImportSources['fileOptions'];
  role?: ColumnRole[];
  language: string;
}

function column(text: string): Column {
  return /^\d+$/.test(text) ? Number(text) : text;
}

function delimiter(text: string): string {
  return text === 'tab' || text === '\\t' ? '\t' : text;
}

/** The engine checks its shape. */
function json(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('Write it like {"edges.csv": {"delimiter": ";", "columns": {"head": 2}}}.');
  }
}

/** `orders.buyer=link:customers.email`. The table's name ends at the first dot. */
function role(text: string, earlier: ColumnRole[] = []): ColumnRole[] {
  const [, table, column, role, detail] = /^([^.]+)\.(.+)=(\w+)(?:(?<=link|value):(.+))?$/.exec(text) ?? [];
  const [, targetTable, targetColumn] = /^([^.]+)(?:\.(.+))?/.exec(detail ?? '') ?? [];
  const details =
    role === 'link' ? { target: detail && { table: targetTable, column: targetColumn } } : { readAs: detail };
  const { data } = columnRole.safeParse({ table, column, role, ...details });
  if (data) return [...earlier, data];
  throw new InvalidArgumentError(
    'Write it like staff.email=id, orders.buyer=link:customers or orders.date=value:day-first. The roles are name, id, ' +
      'value, link and skip. A value can be text, day-first, month-first, decimal-point or decimal-comma.',
  );
}

function sourcesOf(paths: string[], flags: ImportFlags): ImportSources {
  const { format, encoding, delimiter, header, head, relation, tail, fileOptions = {}, language } = flags;
  const given = <Fields extends object>(fields: Fields): Partial<Fields> =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
  const columns = (head ?? relation ?? tail) === undefined ? undefined : given({ head, relation, tail });
  return {
    paths,
    options: given({ format, encoding, delimiter, header, columns }),
    fileOptions,
    roles: flags.role,
    language,
  };
}

/** Only a graph that the user named is ever replaced. */
async function chooseTarget(
  session: Session,
  sources: ImportSources,
  flags: ImportFlags,
): Promise<Pick<ImportRequest, 'graph' | 'mode'>> {
  if (flags.add) return { graph: await session.chooseGraph(flags.graph), mode: 'add' };
  if (flags.graph !== undefined) return { graph: flags.graph, mode: flags.new ? 'create' : 'replace' };
  return { graph: (await session.call('import.preview', sources)).suggestedName, mode: 'create' };
}

async function importFiles(session: Session, paths: string[], flags: ImportFlags): Promise<void> {
  const sources = sourcesOf(paths, flags);
  if (flags.preview || flags.whole)
    return session.show(await session.call('import.preview', { ...sources, whole: flags.whole }), previewView);

  const { graph, mode } = await chooseTarget(session, sources, flags);
  const existed = await session.call('graphs.get', { graph }).then(Boolean, () => false);
  const report = await session.withProgress((onProgress) =>
    session.call('import.run', { ...sources, graph, mode, strict: flags.strict }, onProgress),
  );
  const verb = !existed ? 'Imported' : mode === 'add' ? 'Added to' : 'Replaced';
  await session.show(report, (shown, style) => reportView(shown, style, verb));
}

export function addImportCommand(program: Command, session: Session): void {
  program
    .command('import')
    .summary('Make a graph from files')
    .description(
      'Make a graph from RDF, tables, SQLite, property-graph exports or GraphML, plain or compressed. ' +
        'Importing again under the same --graph replaces the facts, and keeps history, labels and trained models.',
    )
    .argument('<paths...>', 'files or folders')
    .option('-g, --graph <name>', "the graph's name (default: a new graph, named after the file)")
    .option('--preview', 'show how the files would be read, and import nothing')
    .option('--whole', 'preview large files to their end too, for every warning')
    .addOption(new Option('--add', "add to the graph's facts").conflicts('new'))
    .option('--new', 'refuse if the graph exists')
    .option('--strict', 'refuse at the first bad record, in place of skipping it')
    .option('--language <code>', 'the preferred language of names', 'en')
    .optionsGroup('To override what was detected:')
    .option('--format <id>', 'the format, by the id that --preview shows')
    .option('--encoding <name>', 'the text encoding, such as utf-16le or windows-1252')
    .option('--delimiter <character>', 'what separates columns; "tab" for a tab', delimiter)
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'the first row is data')
    .option('--head <column>', "the column of each triple's subject, by name or by position from 1", column)
    .option('--relation <column>', 'the column of its relation', column)
    .option('--tail <column>', 'the column of its object', column)
    .option(
      '--role <table.column=role>',
      'a column of records as name, id, value[:day-first…], link[:table[.column]] or skip; repeatable',
      role,
    )
    .option('--file-options <json>', 'the same for single files: {"a.csv": {"columns": {"head": 2}}}', json)
    .action((paths: string[], flags: ImportFlags) => importFiles(session, paths, flags));
}
