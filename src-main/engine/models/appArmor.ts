import { readFileSync } from 'node:fs';

/** Ubuntu from 23.10 lets only programs with an AppArmor profile make the user namespaces that Chromium's sandbox needs. */
export function restrictsSandboxes(setting = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'): boolean {
  try {
    return readFileSync(setting, 'utf8').trim() === '1';
  } catch {
    return false;
  }
}

/** Where the deb puts its profile, and where `npm start` asks for a checkout's to be put. */
export const profilePaths = { deb: '/etc/apparmor.d/frag-desktop', checkout: '/etc/apparmor.d/frag-desktop-checkout' };
