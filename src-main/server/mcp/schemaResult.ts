import { z } from 'zod';
import { count } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import { type Schema, type SchemaProperty, type SchemaType, valueType } from '../../api/schema.js';

/** A model pays for every token, so an overview of a large schema gives each type only its commonest properties. */
const mostProperties = 150;
const mostTypes = 60;

const listedProperty = z.object({
  label: z.string().describe('For Cypher: a relationship type if it holds entities, else a property key.'),
  names: z.array(z.string()).optional(),
  holds: valueType,
  targets: z.array(z.string()).optional().describe('The labels of its values.'),
  unit: z.string().optional(),
  several: z.boolean().optional().describe('A member may have more than one value.'),
  range: z.array(z.number()).optional(),
  examples: z.array(z.string()).optional(),
});

const listedType = z.object({
  label: z.string(),
  names: z.array(z.string()).optional(),
  count,
  parents: z.array(z.string()).optional(),
  edgesOf: z.string().optional().describe("These are that relationship's own properties."),
  examples: z.array(z.string()).optional(),
  properties: z.array(listedProperty),
  moreProperties: count.optional().describe('How many are left out; ask for this type to see them.'),
});

export const schemaResult = z.object({
  types: z.array(listedType),
  moreTypes: z.array(z.string()).optional().describe('The labels of the types that are left out.'),
  definitions: z.array(z.object({ word: z.string(), type: z.string(), where: z.string() })),
});

function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

function namesOf({ label, name, synonyms }: SchemaType | SchemaProperty): string[] | undefined {
  const asWords = label.toLowerCase().replaceAll('_', ' ');
  return unlessEmpty([name, ...synonyms.slice(0, 4)].filter((word) => word.toLowerCase() !== asWords));
}

export function toSchemaResult(schema: Schema, only: string | undefined): z.infer<typeof schemaResult> {
  const labelOf = (id: string): string => schema.types.find((type) => type.id === id)?.label ?? id;
  const chosen = schema.types.filter(({ label }) => only === undefined || label === only);
  if (only !== undefined && chosen.length === 0)
    throw new FragError('not-found', `No type has the label "${only}". Leave out \`type\` to list them.`);
  const types = chosen.toSorted((first, second) => second.count - first.count);
  const shown = types.slice(0, mostTypes);
  const isSmall = only !== undefined || schema.properties.length <= mostProperties;
  const room = isSmall ? Infinity : Math.max(3, Math.floor(mostProperties / shown.length));
  const listProperty = (property: SchemaProperty): z.infer<typeof listedProperty> => ({
    label: property.label,
    names: namesOf(property),
    holds: property.valueType,
    targets: unlessEmpty(property.targets.slice(0, 2).map(labelOf)),
    unit: property.unit,
    several: !property.single || undefined,
    range: property.range,
    examples:
      property.valueType === 'text'
        ? unlessEmpty(property.commonValues.slice(0, property.unique ? 2 : 6).map(({ name }) => name.slice(0, 60)))
        : undefined,
  });
  return {
    types: shown.map((type) => {
      const own = schema.properties.filter(({ owner }) => owner === type.id).sort((a, b) => b.holders - a.holders);
      return {
        label: type.label,
        names: namesOf(type),
        count: type.count,
        parents: unlessEmpty(type.parents.map(labelOf)),
        edgesOf: schema.properties.find(({ relation }) => relation === type.edgesOf)?.label,
        examples: unlessEmpty(type.samples.slice(0, 2).map(({ name }) => name.slice(0, 60))),
        properties: own.slice(0, room).map(listProperty),
        moreProperties: own.length > room ? own.length - room : undefined,
      };
    }),
    moreTypes: unlessEmpty(types.slice(mostTypes).map(({ label }) => label)),
    definitions: schema.vocabulary.flatMap((term) =>
      term.kind === 'condition' ? { word: term.word, type: labelOf(term.type), where: term.written ?? '' } : [],
    ),
  };
}
