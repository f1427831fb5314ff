import { z } from 'zod';
import { type SettingField, settings } from '../../api/settings.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;

function fieldsOf(schema: JsonSchema, path: string[]): SettingField[] {
  if (schema.properties) {
    return Object.entries(schema.properties).flatMap(([name, inner]) => fieldsOf(inner as JsonSchema, [...path, name]));
  }
  const key = path.join('.');
  return [
    {
      key,
      title: schema.title ?? key,
      ...(schema.description ? { description: schema.description } : {}),
      type: schema.enum ? 'choice' : (schema.type as SettingField['type']),
      default: schema.default as SettingField['default'],
      ...(schema.minimum === undefined ? {} : { min: schema.minimum }),
      ...(schema.maximum === undefined ? {} : { max: schema.maximum }),
      ...(schema.enum ? { choices: schema.enum.map(String) } : {}),
    },
  ];
}

let fields: SettingField[] | undefined;

/** Every setting, read off the schema that defines it. */
export function settingFields(): SettingField[] {
  return (fields ??= fieldsOf(z.toJSONSchema(settings), []));
}
