import type { GraphDraft } from '../../draft/GraphDraft.js';
import { LabelRole } from '../../../text/meaning/labelRoleOf.js';
import type { Literal } from '../../../text/meaning/literals.js';
import { isLinkDatatype } from '../../../text/meaning/wikidata.js';
import { wikidataQuantity, wikidataTime } from '../../../text/values/wikidataValues.js';
import { streamFormat } from '../Format.js';
import { scalarText } from '../scalarText.js';
import { isJson, isObject, type JsonObject, splitJson } from './splitJson.js';

export const wikidataJson = streamFormat(
  {
    id: 'wikidata',
    name: 'Wikidata JSON',
    matches: (file) =>
      isJson(file) &&
      /"id"\s*:\s*"[QPL]\d+["$]/.test(file.sample) &&
      /"mainsnak"|"(labels|descriptions)"\s*:\s*\{\s*"[\w-]+"\s*:\s*\{\s*"(language|value)"/.test(file.sample),
  },
  async (file, reading) => {
    // A dump is a list of entities, the API wraps them in `entities`, and a saved page may be one entity alone.
    const wrapped = /^\s*\{\s*"entities"/.test(file.sample);
    await splitJson(file, reading, {
      descends: (path, isArray) =>
        path.length === 0 ? isArray || wrapped : path.length === 1 && path[0] === 'entities',
      record(value, path, line) {
        if (path.length === 1 && path[0] !== null) return;
        for (const entity of isObject(value) && isObject(value['entities'])
          ? Object.values(value['entities'])
          : [value]) {
          if (!isObject(entity) || scalarText(entity['id']) === '') return reading.skip(line, 'the entity has no id');
          writeEntity(reading.draft, entity);
          reading.statements++;
        }
      },
    });
  },
);

/** The objects in a list, or in a map of objects or of lists. Wikidata writes an empty map as a list. */
function objectsIn(value: unknown): JsonObject[] {
  return typeof value === 'object' && value !== null ? Object.values(value).flat().filter(isObject) : [];
}

function writeEntity(draft: GraphDraft, entity: JsonObject): void {
  const id = scalarText(entity['id']);
  const node = draft.entity(id);
  const terms = {
    labels: LabelRole.label,
    lemmas: LabelRole.label,
    aliases: LabelRole.alias,
    descriptions: LabelRole.description,
  };
  for (const [key, role] of Object.entries(terms)) {
    for (const term of objectsIn(entity[key]))
      draft.labels.add(node, role, scalarText(term['value']), scalarText(term['language']));
  }

  const claims = entity['claims'] ?? entity['statements'];
  for (const [property, listed] of Object.entries(isObject(claims) ? claims : {})) {
    const statements = objectsIn(listed).filter(({ rank }) => rank !== 'deprecated');
    const hasPreferred = statements.some(({ rank }) => rank === 'preferred');
    statements.forEach((statement, index) => {
      const value = snakNode(draft, property, statement['mainsnak']);
      if (value < 0) return;
      const isBest = !hasPreferred || statement['rank'] === 'preferred';
      if (isBest) draft.add(node, draft.relation(property), value);

      // A former or qualified value goes behind a nameless node, as in Wikidata's own RDF.
      const qualifiers = objectsIn(statement['qualifiers']);
      if (isBest && qualifiers.length === 0) return;
      const mediator = draft.node(
        `_:${scalarText(statement['id']).replace(/[^\w-]/g, '-') || `${id}-${property}-${index}`}`,
      );
      draft.add(node, draft.relation(`p:${property}`), mediator);
      draft.add(mediator, draft.relation(`ps:${property}`), value);
      for (const qualifier of qualifiers) {
        const qualifying = scalarText(qualifier['property']);
        const detail = snakNode(draft, qualifying, qualifier);
        if (detail >= 0) draft.add(mediator, draft.relation(`pq:${qualifying}`), detail);
      }
    });
  }
}

/** Gives -1 for "no value" and "unknown value". */
function snakNode(draft: GraphDraft, property: string, snak: unknown): number {
  if (!isObject(snak) || !isObject(snak['datavalue'])) return -1;
  if (isLinkDatatype(scalarText(snak['datatype']))) draft.bookkeeping.set(property, true);
  const { value } = snak['datavalue'];
  if (!isObject(value)) return scalarText(value) === '' ? -1 : draft.literal({ value: scalarText(value) });

  const numbered =
    'numeric-id' in value ? (value['entity-type'] === 'property' ? 'P' : 'Q') + scalarText(value['numeric-id']) : '';
  const id = scalarText(value['id']) || numbered;
  if (id !== '') return draft.entity(id);
  const literal = structuredLiteral(value);
  return literal.value === '' ? -1 : draft.literal(literal);
}

function structuredLiteral(value: JsonObject): Literal {
  const text = (key: string): string => scalarText(value[key]);
  if ('time' in value) return wikidataTime(text('time'), Number(text('precision') || 11));
  if ('amount' in value) return wikidataQuantity(text('amount'), text('unit'));
  if ('latitude' in value) return { value: `${text('latitude')}, ${text('longitude')}` };
  return {
    value: text('text'),
    language: /^[a-z]+(-[a-z\d]+)*$/i.test(text('language')) ? text('language') : undefined,
  };
}
