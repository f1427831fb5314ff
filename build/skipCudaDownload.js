// Runs as this package's `preinstall`, so before any dependency's `postinstall`.
//
// On Linux x64, onnxruntime-node's installer downloads hundreds of megabytes of CUDA libraries, and fails without
// internet. Its own switch for skipping that is an environment variable, and npm heeds `allowScripts` only in the root
// project: a package can set neither for those who install it. So this makes skipping the installer's default.
// ONNXRUNTIME_NODE_INSTALL still decides when it is set, and `frag models cuda` fetches the libraries later.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const skipByDefault = `
// Added by frag-desktop: the CUDA libraries are downloaded only when asked for.
if (process.argv.length < 3 && !Object.keys(process.env).some((name) => /onnxruntime_node_install/i.test(name))) {
  process.exit(0);
}
`;

/** A project that asks for the package itself has chosen its usual install. */
function projectUsesOnnxItself() {
  const file = join(process.env.npm_config_local_prefix ?? '.', 'package.json');
  if (!existsSync(file)) return false;
  const { name, dependencies, devDependencies, optionalDependencies } = JSON.parse(readFileSync(file, 'utf8'));
  const wanted = { ...dependencies, ...devDependencies, ...optionalDependencies };
  return name !== 'frag-desktop' && 'onnxruntime-node' in wanted;
}

try {
  const installer = createRequire(import.meta.url).resolve('onnxruntime-node/script/install.js');
  const source = readFileSync(installer, 'utf8');
  if (!source.includes(skipByDefault) && !projectUsesOnnxItself()) {
    // A new file, as the old one may be a hard link into a package store.
    writeFileSync(`${installer}.new`, source.replace("'use strict';\n", `$&${skipByDefault}`));
    renameSync(`${installer}.new`, installer);
  }
} catch {
  // The package is optional: if its installer then fails, npm leaves it out and `frag doctor` says how to add it.
}
