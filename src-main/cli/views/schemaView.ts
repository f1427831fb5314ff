import type { Schema, SchemaProperty, SchemaType, Term } from '../../api/schema.js';
import { counted, listed, number, oneLine, percent } from '../output/format.js';
import type { Style } from '../output/Style.js';
import { section, table } from '../output/table.js';

/** Above this, the overview lists each type on one line. */
const mostInFull = 60;

function nameOfType({ types }: Schema, id: string): string {
  return types.find((type) => type.id === id)?.name ?? id;
}

function valuesOf(schema: Schema, { valueType, targets, unit, precision }: SchemaProperty): string {
  if (valueType !== 'entity') return precision === 'year' ? 'year' : unit ? `${valueType} (${unit})` : valueType;
  return `→ ${
    targets
      .slice(0, 2)
      .map((id) => nameOfType(schema, id))
      .join(', ') || 'entity'
  }`;
}

function propertyRow(schema: Schema, type: SchemaType, property: SchemaProperty, style: Style): string[] {
  const { name, label, holders, single, role, symmetric, transitive, range, commonValues, distinctValues } = property;
  const notes = [role, !single && 'several', symmetric && 'symmetric', transitive && 'transitive'].filter(Boolean);
  const common = commonValues.map((value) => value.name);
  return [
    style.accent(name),
    style.dim(label === name ? '' : label),
    valuesOf(schema, property),
    percent(holders / type.count),
    style.dim(notes.join(', ')),
    range ? range.join(' to ') : common.length > 0 ? listed(common, role === 'sentence' ? 1 : 4, distinctValues) : '',
  ];
}

function typeLines(schema: Schema, type: SchemaType, style: Style): string[] {
  const parents = type.parents.map((id) => nameOfType(schema, id));
  const notes = [
    counted(type.count, type.edgesOf === undefined ? 'member' : 'edge'),
    type.members.kind === 'inferred' && type.edgesOf === undefined && 'inferred',
    parents.length > 0 && `a kind of ${listed(parents, 3)}`,
    type.synonyms.length > 0 && `also ${listed(type.synonyms, 5)}`,
  ];
  const samples = type.samples.map(({ name }) => name);
  const rows = schema.properties
    .filter(({ owner }) => owner === type.id)
    .map((property) => propertyRow(schema, type, property, style));
  return [
    oneLine(`${style.strong(type.name)}  ${style.dim(`:${type.label}`)}  ${notes.filter(Boolean).join(' · ')}`),
    ...(samples.length > 0 ? [style.dim(`  Such as ${listed(samples.slice(0, 3), 3)}`)] : []),
    ...table(style, rows, { numeric: [3] }),
  ];
}

export function typeView(schema: Schema, style: Style): string[] {
  return typeLines(schema, schema.types[0]!, style);
}

/** What a term is about, as the source spells it. */
export function subjectOf({ types, properties }: Schema, term: Term): string {
  if (term.kind === 'value') return term.written ?? term.value;
  const label =
    term.kind === 'property'
      ? properties.find(({ relation }) => relation === term.relation)?.label
      : types.find(({ id }) => id === term.type)?.label;
  return label ?? `${term.kind === 'property' ? term.relation : term.type} (no longer in the graph)`;
}

export function vocabularyLines(schema: Schema, style: Style): string[] {
  const rows = schema.vocabulary.map((term) =>
    term.kind === 'condition'
      ? [style.dim('word'), subjectOf(schema, term), `${style.accent(term.word)}: ${term.written ?? 'a condition'}`]
      : [
          style.dim(term.kind),
          subjectOf(schema, term),
          [...(term.name === undefined ? [] : [style.accent(term.name)]), ...term.synonyms].join(', '),
        ],
  );
  return table(style, rows);
}

export function schemaView(schema: Schema, style: Style): string[] {
  const { types, properties, sampled } = schema;
  const inBrief = (type: SchemaType): string[] => {
    const own = properties.filter(({ owner }) => owner === type.id).sort((a, b) => b.holders - a.holders);
    const names = own.map(({ name }) => name);
    return [style.strong(type.name), style.dim(`:${type.label}`), number(type.count), listed(names, 5)];
  };
  const body =
    properties.length <= mostInFull
      ? types.flatMap((type) => ['', ...typeLines(schema, type, style)])
      : [
          '',
          ...table(style, types.map(inBrief), { numeric: [2], indent: '' }),
          '',
          style.dim('`frag schema show <type>` shows one type in full.'),
        ];
  const relations = new Set(properties.map(({ relation }) => relation)).size;
  return [
    `${counted(types.length, 'type')} · ${counted(relations, 'property', 'properties')}`,
    ...(sampled ? [style.warning('From a sample of the remote graph: counts are estimates.')] : []),
    ...body,
    ...section(style, 'Vocabulary', vocabularyLines(schema, style)),
  ];
}
