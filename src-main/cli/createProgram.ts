import { Command } from 'commander';
import { packageVersion } from '../runtime/packageVersion.js';
import { addAskCommands } from './commands/addAskCommands.js';
import { addDoctorCommand } from './commands/addDoctorCommand.js';
import { addEvalCommand } from './commands/addEvalCommand.js';
import { addExploreCommands } from './commands/addExploreCommands.js';
import { addFeedbackCommands } from './commands/addFeedbackCommands.js';
import { addGraphCommands } from './commands/addGraphCommands.js';
import { addHistoryCommands } from './commands/addHistoryCommands.js';
import { addImportCommand } from './commands/addImportCommand.js';
import { addModelCommands } from './commands/addModelCommands.js';
import { addSchemaCommands } from './commands/addSchemaCommands.js';
import { addQueryCommand } from './commands/addQueryCommand.js';
import { addServeCommands } from './commands/addServeCommands.js';
import { addSettingsCommands } from './commands/addSettingsCommands.js';
import { addTrainingCommands } from './commands/addTrainingCommands.js';
import { harmless } from './output/harmless.js';
import type { Session } from './Session.js';

const sections: Record<string, ((program: Command, session: Session) => void)[]> = {
  'Ask:': [addAskCommands, addQueryCommand, addHistoryCommands, addExploreCommands],
  'Graphs:': [addImportCommand, addGraphCommands, addSchemaCommands],
  'Improve and measure:': [addFeedbackCommands, addTrainingCommands, addEvalCommand],
  'Set up:': [addModelCommands, addSettingsCommands, addDoctorCommand],
  'Connect:': [addServeCommands],
};

const closingHelp = `
Examples:
  frag suggest
  frag ask "What is the capital of Peru?"
  frag import films.csv --graph films
  frag ask "Who directed Alien?" --graph films --json

Environment:
  FRAG_HOME    the data folder (default: this platform's usual place)
  FRAG_GRAPH   the graph to use when --graph is left out
  FRAG_DEBUG   set to 1 to see where an error arose
  NO_COLOR     set to turn colours off`;

/** Without this, a mistyped subcommand would be taken for an argument of the default one. */
function refuseUnknownSubcommand(parent: Command, chosen: Command): void {
  const [typed = '-'] = parent.args;
  if (typed.startsWith('-') || typed === 'help' || [chosen.name(), ...chosen.aliases()].includes(typed)) return;
  const known = parent.commands.map((command) => command.name()).join(', ');
  parent.error(`error: unknown command '${typed}'. There are ${known}.`);
}

function explainMistakes(command: Command, parents: string[] = []): void {
  const names = [...parents, command.name()];
  command.showHelpAfterError(`Run \`${names.join(' ')} --help\` to see what it takes.`);
  command.hook('preSubcommand', refuseUnknownSubcommand);
  for (const child of command.commands) explainMistakes(child, names);
}

export function createProgram(session: Session): Command {
  const { terminal, style, errorStyle } = session;
  const program = new Command('frag')
    .description('Ask a knowledge graph questions in plain language, offline, and see why each answer is true.')
    .version(packageVersion(), '-V, --version', 'print the version')
    .option('--json', 'print one JSON value on standard output')
    .helpOption('-h, --help', 'show this help')
    .exitOverride()
    .configureHelp({
      showGlobalOptions: true,
      styleTitle: style.strong,
      styleOptionText: style.accent,
      styleSubcommandText: style.accent,
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`.trim(),
    })
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      getOutHelpWidth: () => Math.min(style.width, 100),
      getErrHelpWidth: () => Math.min(errorStyle.width, 100),
      getOutHasColors: () => style.coloured,
      getErrHasColors: () => errorStyle.coloured,
      outputError: (text, write) => write(harmless(text).replace(/^error:/, errorStyle.bad)),
    })
    .addHelpText('after', closingHelp);
  for (const [heading, adders] of Object.entries(sections)) {
    program.commandsGroup(heading);
    for (const add of adders) add(program, session);
  }
  program.commandsGroup('Help:').helpCommand('help [command]', 'Show the help for a command');
  explainMistakes(program);
  return program;
}
