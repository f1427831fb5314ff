import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ProgressBar } from '../src-main/cli/output/ProgressBar.js';
import { Style } from '../src-main/cli/output/Style.js';
import { restrictsSandboxes } from '../src-main/engine/models/appArmor.js';
import { firstLine } from '../src-main/inference/firstLine.js';
import { packageRoot } from '../src-main/runtime/packagePaths.js';
import { offerAppArmorProfile } from './appArmorProfile.js';
import { buildApp } from './buildApp.js';
import { downloadElectron } from './downloadElectron.js';
import { electronPackage, findElectron, hasDisplay } from './findElectron.js';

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

/** Gives the reason if it fails. */
async function installElectron(): Promise<string | undefined> {
  if (process.env.ELECTRON_SKIP_BINARY_DOWNLOAD)
    return "Electron's binary is not installed, and its download is switched off";
  console.error('Downloading Electron, once. To use your browser instead: npm start -- --browser');
  const bar = new ProgressBar(process.stderr, new Style(process.stderr, process.env));
  const failure = await downloadElectron(electronPackage, { onProgress: (progress) => bar.update(progress) }).then(
    () => undefined,
    (error: unknown) => firstLine(error),
  );
  bar.clear();
  if (!failure) return undefined;
  console.error(`${failure}. Run npm start to try again; HTTPS_PROXY names a proxy, and ELECTRON_MIRROR a mirror.`);
  return 'Electron could not be downloaded';
}

/** Asked only after a launch has failed, since a terminal may lend its own profile to what it starts. */
function explainFailedLaunch(electron: string): string {
  const command =
    restrictsSandboxes() && offerAppArmorProfile(electron, join(packageRoot, '.cache', 'apparmor-profile'));
  if (!command) return 'Electron could not start';
  console.error(
    `AppArmor lets no program here use a sandbox without a profile. To allow this copy of Electron, run this once:\n\n  ${command}\n`,
  );
  return "AppArmor forbids Electron's sandbox";
}

/** Gives the app's exit code, or the reason that it could not be opened. */
async function openDesktopApp(): Promise<number | string> {
  if (!hasDisplay()) return 'There is no display';
  const failure = findElectron() ? undefined : await installElectron();
  const electron = findElectron();
  if (!electron) return failure ?? "Electron's binary is not installed";
  const started = performance.now();
  // An editor built on Electron may leave ELECTRON_RUN_AS_NODE set in its terminal.
  const env = { FRAG_NODE: process.execPath, ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const code = await run(electron, [packageRoot, ...args], env);
  return code !== 0 && !stopping && performance.now() - started < launchTimeMs ? explainFailedLaunch(electron) : code;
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
