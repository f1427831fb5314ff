import { type Command, Option } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { Credentials } from '../../api/remote.js';
import { findRelation } from '../findRelation.js';
import { confirm, readSecret } from '../input.js';
import { collect, graphOption, type InGraph, wholeNumber } from '../options.js';
import { counted } from '../output/format.js';
import { harmless } from '../output/harmless.js';
import type { Session } from '../Session.js';
import { graphListView, graphView } from '../views/graphView.js';
import { writeExport } from '../writeExport.js';

interface RemoteFlags {
  namedGraph?: string;
  labelProperty?: string[];
  language: string;
  timeout: number;
  contact?: string;
  user?: string;
  secretEnv?: string;
  secretStdin?: boolean;
}

async function readCredentials(session: Session, flags: RemoteFlags): Promise<Credentials | undefined> {
  const { user, secretEnv, secretStdin } = flags;
  if (user !== undefined) {
    return { type: 'basic', user, password: await readSecret(session.terminal, 'The password', secretEnv) };
  }
  if (secretEnv === undefined && !secretStdin) return undefined;
  return { type: 'bearer', token: await readSecret(session.terminal, 'The token', secretEnv) };
}

function addRemoteCommand(graphs: Command, session: Session): void {
  graphs
    .command('add-remote')
    .summary('Add a SPARQL endpoint as a graph')
    .description('Add a SPARQL 1.1 endpoint as a graph. The words of questions asked of it are sent to that server.')
    .argument('<name>', "the graph's name")
    .argument('<url>', "the endpoint's address")
    .option('--named-graph <iri>', "the named graph to query (default: the endpoint's default graph)")
    .option('--label-property <iri>', 'a property that holds names, if it is not detected; may be repeated', collect)
    .option('--language <code>', 'the preferred language of names', 'en')
    .option('--timeout <seconds>', 'how long to wait for each query', wholeNumber, 30)
    .option('--contact <address>', 'your email or web address, sent in the User-Agent header; Wikidata requires one')
    .option('--user <name>', 'sign in with this user and a password; without it, the secret is a bearer token')
    .option('--secret-env <variable>', 'take the password or token from this environment variable')
    .addOption(new Option('--secret-stdin', 'take it from standard input').conflicts('secretEnv'))
    .action(async (graph: string, url: string, flags: RemoteFlags) => {
      const { namedGraph, labelProperty: labelProperties, language, timeout: timeoutSeconds, contact } = flags;
      const credentials = await readCredentials(session, flags);
      const request = { graph, url, namedGraph, labelProperties, language, timeoutSeconds, contact, credentials };
      await session.show(
        await session.call('graphs.addRemote', request),
        ({ name, endpoint }, style) => `Added ${style.strong(name)}. Questions asked of it go to ${endpoint}.`,
      );
    });
}

function addSwitchCommands(graphs: Command, session: Session): void {
  const switches = [
    { name: 'include', searched: true, description: 'Take a relation, such as sameAs, into the search' },
    { name: 'exclude', searched: false, description: 'Leave a relation out of the search' },
  ];
  for (const { name, searched, description } of switches) {
    graphs
      .command(name)
      .description(description)
      .argument('<relation>', 'its id or name')
      .addOption(graphOption())
      .action(async (text: string, flags: InGraph) => {
        const graph = await session.chooseGraph(flags.graph);
        const relation = findRelation(await session.call('graphs.get', { graph }), text);
        const details = await session.call('graphs.searchRelation', { graph, relation, searched });
        await session.show(details, () => harmless(`"${text}" is ${searched ? 'now' : 'no longer'} searched.`));
      });
  }
}

function addExportCommand(program: Command, session: Session): void {
  program
    .command('export')
    .description("Write a graph's triples to standard output")
    .addOption(graphOption())
    .addOption(
      new Option('--format <format>', 'the format (default: nt for an .nt file, else tsv)').choices(['tsv', 'nt']),
    )
    .option('-o, --output <file>', 'write to this file')
    .action(async ({ output, ...flags }: InGraph & { format?: 'tsv' | 'nt'; output?: string }) => {
      if (session.json && output === undefined) {
        throw new FragError('invalid-input', 'With --json, give --output too: the triples are not JSON.');
      }
      const graph = await session.chooseGraph(flags.graph);
      const format = flags.format ?? (output?.endsWith('.nt') ? 'nt' : 'tsv');
      const result = await writeExport(session, output, (onChunk) =>
        session.call('graphs.export', { graph, format }, onChunk),
      );
      if (output !== undefined) await session.show(result, ({ triples }) => `Wrote ${counted(triples, 'triple')}.`);
    });
}

export function addGraphCommands(program: Command, session: Session): void {
  const graphs = program.command('graphs').description('List and manage graphs');

  graphs
    .command('list', { isDefault: true })
    .description('List the graphs (the default)')
    .action(async () => session.show(await session.call('graphs.list', {}), graphListView));

  graphs
    .command('show')
    .description("Show a graph's size, files and relations")
    .argument('[name]', 'the graph')
    .addOption(graphOption())
    .action(async (name: string | undefined, flags: InGraph) => {
      const graph = await session.chooseGraph(name ?? flags.graph);
      await session.show(await session.call('graphs.get', { graph }), graphView);
    });

  graphs
    .command('rename')
    .description('Rename a graph')
    .argument('<name>', 'the graph')
    .argument('<new-name>', 'its new name')
    .action(async (graph: string, name: string) => {
      const renamed = await session.call('graphs.rename', { graph, name });
      await session.show(renamed, (shown, style) => `It is now named ${style.strong(shown.name)}.`);
    });

  graphs
    .command('delete')
    .description('Delete a graph with its history, labels and trained models')
    .argument('<name>', 'the graph')
    .option('-y, --yes', 'do not ask first')
    .action(async (graph: string, { yes }: { yes?: boolean }) => {
      await confirm(session.terminal, `Delete "${graph}" with its history, labels and trained models?`, yes);
      await session.call('graphs.delete', { graph });
      await session.show({ deleted: graph }, ({ deleted }, style) => `Deleted ${style.strong(deleted)}.`);
    });

  addSwitchCommands(graphs, session);
  addRemoteCommand(graphs, session);
  addExportCommand(program, session);
}
