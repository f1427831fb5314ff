import type { Command } from 'commander';
import { PassThrough } from 'node:stream';
import { createProgram } from '../src-main/cli/createProgram.js';
import { Session } from '../src-main/cli/Session.js';

const marker = '<!-- Made from --help by `npm run docs:cli`. Edit only above this line. -->';

function helpOf(command: Command): string {
  let text = '';
  command.configureOutput({ writeOut: (piece) => (text += piece) }).outputHelp();
  // The page says once that every command takes these.
  const common = /\n\nGlobal Options:\n( .*\n?)+|\n {2}-h, --help .*/g;
  return (command.parent ? text.replace(common, '\n').replace(/\nOptions:\n+(?!\s)/, '') : text).replace(
    /\n{3,}/g,
    '\n\n',
  );
}

function sections(command: Command, parents: string[]): string[] {
  const names = [...parents, command.name()];
  const heading = `${'#'.repeat(Math.max(3, names.length + 1))} ${names.join(' ')}`;
  const own = `${heading}\n\n\`\`\`text\n${helpOf(command).trim()}\n\`\`\`\n`;
  return [own, ...command.commands.flatMap((child) => sections(child, names))];
}

/** The page with everything below its marker made afresh. */
export function withCliReference(page: string): string {
  const stream = new PassThrough();
  const terminal = { stdin: stream, stdout: stream, stderr: stream, env: {}, signal: new AbortController().signal };
  const reference = sections(createProgram(new Session(terminal, false)), []);
  return [`${page.split(marker)[0]}${marker}\n`, ...reference].join('\n');
}
