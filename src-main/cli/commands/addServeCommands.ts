import { type Command, InvalidArgumentError } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { wholeNumber } from '../options.js';
import type { Session } from '../Session.js';

function portNumber(text: string): number {
  if (wholeNumber(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is at most 65535.');
}

function openInBrowser(session: Session, address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command!, [...args, address], { stdio: 'ignore', detached: true })
    .on('error', () => session.note('No browser could be started. Open the address yourself.'))
    .unref();
}

async function serve(session: Session, { port, open }: { port?: number; open?: boolean }): Promise<void> {
  const { startServer } = await import('../../server/startServer.js');
  const server = await startServer({ engine: await session.engine(), port });
  const { url, token } = server;
  const page = `${url}/#token=${token}`;
  try {
    // On one line, so that a program that started us need not wait for more.
    if (session.json) await session.write(`${JSON.stringify({ url, token, page })}\n`);
    else await session.write(`FRAG Desktop is at ${session.style.accent(page)}\n`);
    session.note('Only this machine can reach it. The HTTP API is described at /openapi.json. Ctrl-C stops it.');
    if (open) openInBrowser(session, page);
    if (!session.terminal.signal.aborted) await once(session.terminal.signal, 'abort');
  } finally {
    await server.close();
  }
}

export function addServeCommands(program: Command, session: Session): void {
  program
    .command('serve')
    .summary('Serve the app to a browser, with an HTTP API')
    .description('Serve the app to a browser, with an HTTP API, on loopback only. Each launch makes a new token.')
    .option('-p, --port <number>', 'the port (default: any free one)', portNumber)
    .option('--open', 'open it in your browser')
    .action((flags: { port?: number; open?: boolean }) => serve(session, flags));

  program
    .command('mcp')
    .summary('Serve your graphs to AI assistants over MCP')
    .description('Serve your graphs to AI assistants, by the Model Context Protocol on standard input and output.')
    .option('-g, --graph <name>', 'the graph for calls that name none')
    .action(async ({ graph }: { graph?: string }) => {
      const { serveMcp } = await import('../../server/mcp/serveMcp.js');
      const { stdin, stdout, signal, env } = session.terminal;
      if (stdin.isTTY) session.note('Waiting for an MCP client on standard input. Ctrl-C stops it.');
      const defaultGraph = graph ?? (env.FRAG_GRAPH || undefined);
      await serveMcp(await session.engine(), { stdin, stdout, signal, defaultGraph });
    });
}
