import { FragError } from '../../api/FragError.js';
import type { SettingChanges, SettingField, Settings } from '../../api/settings.js';
import { settingFields } from './settingFields.js';

type SettingValue = SettingChanges[string];

export function unknownSettingError(key: string): FragError {
  const ending = key.split('.').at(-1)!.toLowerCase();
  const near = settingFields().filter((field) => ending !== '' && field.key.toLowerCase().includes(ending));
  const advice =
    near.length > 0
      ? `Did you mean ${near.map((field) => `"${field.key}"`).join(' or ')}?`
      : '`frag settings` lists them.';
  return new FragError('invalid-input', `There is no setting "${key}". ${advice}`);
}

/** Reads text too, as a command line gives every value as text. Undefined when the value does not fit. */
function fit(
  { type, min = -Infinity, max = Infinity, choices }: SettingField,
  value: unknown,
): SettingValue | undefined {
  if (type === 'choice') return choices?.find((choice) => choice === value);
  if (type === 'boolean') return [true, false].find((choice) => String(choice) === String(value));
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number' || !Number.isFinite(number) || number < min || number > max) return undefined;
  return type === 'number' || Number.isInteger(number) ? number : undefined;
}

function expectation({ type, min, max, choices }: SettingField): string {
  if (type === 'choice') return `one of ${choices?.join(', ')}`;
  if (type === 'boolean') return 'true or false';
  const range = max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
  return `a ${type === 'integer' ? 'whole ' : ''}number ${range}`;
}

function fieldOf(key: string): SettingField | undefined {
  return settingFields().find((field) => field.key === key);
}

/** The changes with each value in its setting's type. Refuses an unknown key or a value out of range. */
export function checkChanges(changes: SettingChanges): SettingChanges {
  return Object.fromEntries(
    Object.entries(changes).map(([key, given]) => {
      const field = fieldOf(key);
      if (!field) throw unknownSettingError(key);
      const value = fit(field, given);
      if (value !== undefined) return [key, value];
      const message = `The setting "${key}" must be ${expectation(field)}, not ${JSON.stringify(given)}.`;
      throw new FragError('invalid-input', message);
    }),
  );
}

/** A copy with the changes made. Passes over those that this version does not know. */
export function changeSettings(base: Settings, changes: Record<string, unknown>): Settings {
  const changed = structuredClone(base);
  for (const [key, given] of Object.entries(changes)) {
    const field = fieldOf(key);
    const value = field && fit(field, given);
    if (value === undefined) continue;
    const path = key.split('.');
    const group = path.slice(0, -1).reduce<object>((outer, name) => Reflect.get(outer, name) as object, changed);
    Reflect.set(group, path.at(-1)!, value);
  }
  return changed;
}
