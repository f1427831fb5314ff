import { spawnSync } from 'node:child_process';

/** The shared libraries that a library asks for and that the system's loader cannot find. Empty where there is no `ldd`. */
export function missingLibraries(library: string): string[] {
  const { stdout } = spawnSync('ldd', [library], { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } });
  return [...new Set(Array.from((stdout ?? '').matchAll(/^\s*(\S+) => not found$/gm), ([, name]) => name!))];
}

/** ONNX Runtime's installer still calls its download "cuda12", so the version is read from the names that it links to. */
export function cudaProblem(missing: string[]): string | null {
  if (missing.length === 0) return null;
  const version = missing.map((name) => /^libcu(?:dart|blas|blasLt)\.so\.(\d+)/.exec(name)?.[1]).find(Boolean);
  const remedy = version ? `Install CUDA ${version}` : 'Install the packages that hold them';
  return `ONNX Runtime's CUDA library needs ${missing.join(', ')}, which cannot be found. ${remedy}, or add their folder to LD_LIBRARY_PATH.`;
}
