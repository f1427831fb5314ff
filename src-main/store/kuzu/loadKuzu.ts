import { existsSync } from 'node:fs';
import { createRequire, Module } from 'node:module';
import { constants } from 'node:os';
import { join, toNamespacedPath } from 'node:path';
import { FragError } from '../../api/FragError.js';
import { firstLine } from '../../inference/firstLine.js';

export type Kuzu = typeof import('kuzu').default;

type Platform = Pick<NodeJS.Process, 'platform' | 'arch'>;

// Not named `require`: the build would then declare one of its own beside it.
const requireHere = createRequire(import.meta.url);
let loaded: Kuzu | undefined;

function unusable(cause: string, cure: string): FragError {
  return new FragError('storage', `Kùzu, the database that graphs are stored in, cannot be loaded: ${cause}. ${cure}`);
}

function cureFor(cause: string, { platform }: Platform): string {
  if (platform === 'win32')
    return 'Install the Microsoft Visual C++ Redistributable (x64). If that is there, install FRAG Desktop again.';
  if (/GLIBC|CXXABI|ld-linux|libstdc\+\+|relocating/.test(cause))
    return "It needs glibc and libstdc++, so Alpine and other musl systems won't do.";
  return 'Install FRAG Desktop again.';
}

function findBinary(folder: string, { platform, arch }: Platform): string {
  const binary = [join(folder, 'kuzujs.node'), join(folder, 'prebuilt', `kuzujs-${platform}-${arch}.node`)].find(
    existsSync,
  );
  if (binary) return binary;
  if (/^((linux|darwin)-(x64|arm64)|win32-x64)$/.test(`${platform}-${arch}`)) {
    throw unusable(`its library is missing from ${folder}`, 'Install FRAG Desktop again.');
  }
  throw unusable(
    `it has no build for ${platform} ${arch}`,
    platform === 'win32'
      ? 'Use the x64 build of Node or of FRAG Desktop, which Windows 11 on ARM runs by emulation.'
      : 'It runs on Linux and macOS (x64 and arm64) and on Windows (x64).',
  );
}

/**
 * Kùzu's package has no entry point until its install script has copied one up, and npm 12 and pnpm do not run that
 * script. So this finds the files in either place, and stands in for the module that opens the binary.
 */
export function loadKuzuFrom(folder: string | undefined, machine: Platform = process): Kuzu {
  if (!folder) throw unusable('its package is not installed', 'Install FRAG Desktop again.');
  const binary = findBinary(folder, machine);
  const scripts = existsSync(join(folder, 'index.js'))
    ? folder
    : join(folder, 'kuzu-source', 'tools', 'nodejs_api', 'src_js');
  try {
    const native = new Module(requireHere.resolve(join(scripts, 'kuzu_native.js')));
    // As Kùzu's own loader does, so that its extensions can link to it.
    if (machine.platform === 'linux')
      process.dlopen(native, binary, constants.dlopen.RTLD_LAZY | constants.dlopen.RTLD_GLOBAL);
    else process.dlopen(native, toNamespacedPath(binary));
    native.loaded = true;
    requireHere.cache[native.id] = native;
    return requireHere(join(scripts, 'index.js')) as Kuzu;
  } catch (error) {
    throw unusable(firstLine(error), cureFor(firstLine(error), machine));
  }
}

export function loadKuzu(): Kuzu {
  const folders = (requireHere.resolve.paths('kuzu') ?? []).map((modules) => join(modules, 'kuzu'));
  return (loaded ??= loadKuzuFrom(folders.find((folder) => existsSync(join(folder, 'package.json')))));
}
