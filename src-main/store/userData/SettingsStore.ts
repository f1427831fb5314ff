import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { toErrorData } from '../../api/FragError.js';
import { type SettingChanges, type Settings, settings } from '../../api/settings.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';
import { changeSettings, checkChanges, unknownSettingError } from './changeSettings.js';
import { settingFields } from './settingFields.js';

/** Only what the user changed is stored, so that a later release's better defaults reach them. */
const storedSettings = z.object({ changes: z.record(z.string(), z.unknown()) });
type StoredSettings = z.infer<typeof storedSettings>;

export class SettingsStore {
  private readonly file: VersionedFile<StoredSettings>;
  private readonly defaults = settings.parse({});
  private loaded: { stored: StoredSettings | null; settings: Settings } = { stored: null, settings: this.defaults };

  constructor(home: string) {
    this.file = new VersionedFile(join(home, 'settings.json'), { format: 1, schema: storedSettings });
  }

  /** A file that cannot be read gives the defaults and the reason, so that questions are still answered. */
  async read(): Promise<{ settings: Settings; problem: string | null }> {
    try {
      return { settings: this.resolve(await this.file.read()), problem: null };
    } catch (error) {
      return {
        settings: this.resolve(null),
        problem: `The default settings are in use. ${toErrorData(error).message}`,
      };
    }
  }

  async update(changes: SettingChanges): Promise<Settings> {
    const checked = checkChanges(changes);
    return this.resolve(await this.file.update((stored) => ({ changes: { ...stored?.changes, ...checked } })));
  }

  /** Restores the defaults at and under a dotted key, or all of them. */
  async reset(group?: string): Promise<Settings> {
    const covers = (key: string): boolean => !group || key === group || key.startsWith(`${group}.`);
    if (group && !settingFields().some(({ key }) => covers(key))) throw unknownSettingError(group);
    if (!group) await this.setAsideIfDamaged();
    const without = (stored: StoredSettings | null): StoredSettings => ({
      changes: Object.fromEntries(Object.entries(stored?.changes ?? {}).filter(([key]) => !covers(key))),
    });
    return this.resolve(await this.file.update(without));
  }

  private async setAsideIfDamaged(): Promise<void> {
    try {
      await this.file.read();
    } catch (error) {
      if (toErrorData(error).code !== 'storage') throw error;
      await rename(this.file.path, `${this.file.path}.damaged-${Date.now()}`);
    }
  }

  private resolve(stored: StoredSettings | null): Settings {
    if (stored !== this.loaded.stored) {
      this.loaded = { stored, settings: stored ? changeSettings(this.defaults, stored.changes) : this.defaults };
    }
    return this.loaded.settings;
  }
}
