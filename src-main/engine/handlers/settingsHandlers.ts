import type { Handlers } from '../../api/contract.js';
import type { settingsCalls } from '../../api/settings.js';
import { settingFields } from '../../store/userData/settingFields.js';
import type { Services } from '../Services.js';

export function settingsHandlers({ settings }: Services): Handlers<keyof typeof settingsCalls> {
  // Copies, so that a caller in this process cannot alter what the engine holds.
  return {
    'settings.get': async () => structuredClone((await settings.read()).settings),
    'settings.describe': async () => structuredClone(settingFields()),
    'settings.update': async ({ changes }) => structuredClone(await settings.update(changes)),
    'settings.reset': async ({ key }) => structuredClone(await settings.reset(key)),
  };
}
