import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { profilePaths } from '../src-main/engine/models/appArmor.js';

/** Lets one binary make user namespaces, and restricts it in nothing else. */
function profileFor(binary: string): string {
  // AppArmor matches the resolved path, and reads it as a glob.
  const pattern = realpathSync(binary).replace(/["\\*?[\]{}^@]/g, '\\$&');
  return `abi <abi/4.0>,
include <tunables/global>

profile ${basename(profilePaths.checkout)} "${pattern}" flags=(unconfined) {
  userns,
}
`;
}

/** Writes a profile for a checkout's Electron to `file`, and gives the command that installs it; null if it is installed. */
export function offerAppArmorProfile(binary: string, file: string, installed = profilePaths.checkout): string | null {
  const profile = profileFor(binary);
  if (existsSync(installed) && readFileSync(installed, 'utf8') === profile) return null;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, profile);
  return `sudo cp '${file.replaceAll("'", "'\\''")}' ${installed} && sudo apparmor_parser -r ${installed}`;
}
