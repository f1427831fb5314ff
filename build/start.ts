import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../src-main/runtime/packagePaths.js';
import { buildApp } from './buildApp.js';
import { electronPackage, findElectron, hasDisplay } from './findElectron.js';

const downloadTimeMs = 5 * 60_000;
/** A failure this early is one of launching, such as a missing library or a sandbox that the system forbids. */
const launchTimeMs = 15_000;
const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const args = process.argv.slice(2);
let stopping = false;

function run(command: string, commandArgs: string[], env = process.env): Promise<number> {
  // npm moved to the package's folder, but the user's paths are relative to where they were.
  const child = spawn(command, commandArgs, { stdio: 'inherit', env, cwd: process.env.INIT_CWD });
  const pass = (signal: NodeJS.Signals): void => {
    stopping = true;
    child.kill(signal);
  };
  for (const signal of stopSignals) process.on(signal, pass);
  return new Promise((resolve) => child.on('error', () => resolve(1)).on('exit', (code) => resolve(code ?? 1)));
}

function downloadElectron(): string | undefined {
  if (process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) return undefined;
  console.error('Downloading Electron, once. To use your browser instead: npm start -- --browser');
  spawnSync(process.execPath, [join(electronPackage, 'install.js')], { stdio: 'ignore', timeout: downloadTimeMs });
  return findElectron();
}

/** Gives the app's exit code, or the reason that it could not be opened. */
async function openDesktopApp(): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display';
  const electron = findElectron() ?? downloadElectron();
  if (!electron) return "Electron's binary is not installed and was not downloaded";
  const started = performance.now();
  // An editor built on Electron may leave ELECTRON_RUN_AS_NODE set in its terminal.
  const env = { FRAG_NODE: process.execPath, ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const code = await run(electron, [packageRoot, ...args], env);
  return code !== 0 && !stopping && performance.now() - started < launchTimeMs ? 'Electron could not start' : code;
}

function serve(): Promise<number> {
  const port = args.findIndex((arg) => /^(-p$|--port)/.test(arg));
  const portArgs = port < 0 ? [] : args.slice(port, port + (args[port]!.includes('=') ? 1 : 2));
  const open = hasDisplay() && process.stdout.isTTY ? ['--open'] : [];
  return run(process.execPath, [join(packageRoot, 'out', 'main', 'cli.js'), 'serve', ...portArgs, ...open]);
}

await buildApp();
const outcome = args.includes('--browser') ? undefined : await openDesktopApp();
if (typeof outcome === 'string') console.error(`${outcome}, so the browser version is being served.`);
process.exitCode = typeof outcome === 'number' ? outcome : await serve();
