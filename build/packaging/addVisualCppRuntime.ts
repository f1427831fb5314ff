import { existsSync } from 'node:fs';
import { copyFile, readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** The libraries of the Visual C++ runtime that a Windows binary names. */
async function runtimeLibrariesOf(binary: string): Promise<string[]> {
  const bytes = await readFile(binary);
  const names: string[] = [];
  // Searched as bytes, since a CUDA library is longer than a string may be.
  for (let at = bytes.indexOf('140'); at >= 0; at = bytes.indexOf('140', at + 1)) {
    const near = bytes.toString('latin1', Math.max(0, at - 9), at + 24).toLowerCase();
    names.push(...(/(?:msvcp|vcruntime|vcomp|concrt)140\w*\.dll/.exec(near) ?? []));
  }
  return names;
}

/**
 * Kùzu, ONNX Runtime and llama.cpp link to the Visual C++ runtime, which a fresh Windows lacks. Windows looks for an
 * addon's libraries in the addon's folder and not in Node's, so each such folder gets a copy. That needs no administrator.
 */
export async function addVisualCppRuntime(modules: string, source: string): Promise<void> {
  const files = (await readdir(modules, { recursive: true })).filter((file) => /\.(node|dll)$/i.test(file));
  // The copies join the list, as they need each other too.
  const binaries = files.map((file) => join(modules, file));
  for (const binary of binaries) {
    for (const name of await runtimeLibrariesOf(binary)) {
      const copy = join(dirname(binary), name);
      if (existsSync(copy)) continue;
      if (!existsSync(join(source, name))) {
        throw new Error(
          `${binary} needs ${name}, which is not in ${source}. Install the latest Visual C++ Redistributable.`,
        );
      }
      await copyFile(join(source, name), copy);
      binaries.push(copy);
    }
  }
}
