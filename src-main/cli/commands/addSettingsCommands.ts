import type { Command } from 'commander';
import { FragError } from '../../api/FragError.js';
import type { SettingField, Settings } from '../../api/settings.js';
import { settingValue } from '../options.js';
import type { Style } from '../output/Style.js';
import { table } from '../output/table.js';
import type { Session } from '../Session.js';

type Setting = SettingField & { value: unknown };

/** The settings at or under a dotted key, each with its value. */
async function describe(session: Session, values: Settings, prefix?: string): Promise<Setting[]> {
  const fields = (await session.call('settings.describe', {})).filter(
    ({ key }) => prefix === undefined || key === prefix || key.startsWith(`${prefix}.`),
  );
  if (fields.length === 0) {
    throw new FragError('invalid-input', `There is no setting "${prefix}". \`frag settings\` lists them.`);
  }
  return fields.map((field) => ({
    ...field,
    value: field.key.split('.').reduce<unknown>((group, part) => Reflect.get(group as object, part), values),
  }));
}

function settingsView(settings: Setting[], style: Style): string[] {
  const rows = settings.map(({ key, value, title, choices, default: fallback }) => [
    key,
    value === fallback ? String(value) : `${style.accent(String(value))} ${style.dim(`(default ${fallback})`)}`,
    style.dim(choices ? `${title}: ${choices.join(', ')}` : title),
  ]);
  return table(style, rows, { indent: '', keepWhole: [0] });
}

export function addSettingsCommands(program: Command, session: Session): void {
  const settings = program.command('settings').description('Show and change the settings');
  const read = async (prefix?: string): Promise<Setting[]> =>
    describe(session, await session.call('settings.get', {}), prefix);

  settings
    .command('list', { isDefault: true })
    .description('List every setting with its value (the default)')
    .action(async () => session.show(await read(), settingsView));

  settings
    .command('get')
    .description("Print a setting's value")
    .argument('<key>', 'such as pipeline.paper.keptPaths')
    .action(async (key: string) => {
      const found = await read(key);
      await session.show(found, (shown, style) =>
        shown[0]?.key === key ? String(shown[0].value) : settingsView(shown, style),
      );
    });

  settings
    .command('set')
    .description('Change a setting, for the app and the command line alike')
    .argument('<key>', 'the setting')
    .argument('<value>', 'its new value')
    .action(async (key: string, text: string) => {
      const values = await session.call('settings.update', { changes: { [key]: settingValue(text) } });
      await session.show(await describe(session, values, key), settingsView);
    });

  settings
    .command('reset')
    .description('Restore defaults')
    .argument('[key]', 'a setting, or a group such as pipeline.paper (default: all)')
    .action(async (key: string | undefined) => {
      const values = await session.call('settings.reset', { key });
      await session.show(await describe(session, values, key), settingsView);
    });
}
