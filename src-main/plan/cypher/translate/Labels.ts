import { distance } from 'fastest-levenshtein';
import type { Schema, SchemaProperty } from '../../../api/schema.js';
import { parseEndRelation } from '../../../graph/edgeNodes.js';
import { quoteName } from '../quoting.js';
import { Refusal } from '../syntax/Refusal.js';
import type { Name } from '../syntax/tree.js';

interface Entry {
  id: string;
  label: string;
  name: string;
  synonyms: readonly string[];
}

const suggestions = 5;
const fold = (text: string): string => text.toLowerCase().replace(/[\s_]/g, '');
const entryOf = (property: SchemaProperty): Entry => ({ ...property, id: property.relation });

/** Finds what a label means. One that is not known is refused, with the nearest that are. */
export class Labels {
  constructor(private readonly schema: Schema) {}

  type(name: Name): string {
    const ofThings = this.schema.types.filter((type) => type.edgesOf === undefined);
    return (
      find(name, ofThings) ??
      find(name, this.schema.types) ??
      refuse(name, 'there is no label', nearest(name, ofThings))
    );
  }

  relation(name: Name): string {
    if (parseEndRelation(name.text)) return name.text;
    const links = this.schema.properties.filter(({ valueType }) => valueType === 'entity').map(entryOf);
    return (
      find(name, this.schema.properties.map(entryOf), links) ??
      refuse(name, 'there is no relationship type', nearest(name, links))
    );
  }

  /** Undefined if no thing of the type has it. */
  findProperty(name: Name, type: string | undefined): string | undefined {
    return find(name, this.propertiesOf(type).map(entryOf));
  }

  property(name: Name, type: string | undefined): string {
    const owner = this.schema.types.find(({ id }) => id === type);
    const values = this.propertiesOf(type).filter(({ relation }) => !parseEndRelation(relation));
    const lack = owner ? `${quoteName(owner.label)} has no property` : 'there is no property';
    return this.findProperty(name, type) ?? refuse(name, lack, nearest(name, values.map(entryOf)));
  }

  private propertiesOf(type: string | undefined): SchemaProperty[] {
    return this.schema.properties.filter(({ owner }) => type === undefined || owner === type);
  }
}

/** By label, by id, or by the only label that differs in no more than case and underscores. */
function find({ text }: Name, entries: readonly Entry[], likely = entries): string | undefined {
  const exact = entries.find(({ label }) => label === text) ?? entries.find(({ id }) => id === text);
  if (exact) return exact.id;
  const alike = (among: readonly Entry[]): Set<string> =>
    new Set(among.filter(({ label }) => fold(label) === fold(text)).map(({ id }) => id));
  return [...([alike(likely), alike(entries)].find(({ size }) => size === 1) ?? [])][0];
}

function nearest({ text }: Name, entries: readonly Entry[]): string[] {
  const wanted = fold(text.slice(0, 100));
  const gap = (word: string): number =>
    distance(wanted, word) / Math.max(wanted.length, word.length, 1) -
    Number(word.includes(wanted) || wanted.includes(word));
  const ranked = entries
    .map(({ label, name, synonyms }) => ({ label, gap: Math.min(...[label, name, ...synonyms].map(fold).map(gap)) }))
    .sort((a, b) => a.gap - b.gap);
  return [...new Set(ranked.map(({ label }) => label))].slice(0, suggestions);
}

function refuse({ at, text }: Name, lack: string, known: string[]): never {
  const advice = known.length > 0 ? ` The nearest: ${known.map(quoteName).join(', ')}.` : '';
  throw new Refusal(at, `${lack} ${quoteName(text.slice(0, 100))}.${advice}`);
}
