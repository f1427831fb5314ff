import type { Schema, SchemaProperty, SchemaType } from '../../api/schema.js';
import { identifierWords, nameKey } from '../../text/tokenize.js';
import { promptText, shortened } from '../generation/promptText.js';
import { nameKeyOf, nameText, sampleText, samplesOf } from './cypherText.js';
import { estimateTokens } from './estimateTokens.js';
import type { SchemaItem } from './rankSchema.js';

/** Lines without samples may take this share of the room before the samples are added. */
const bareShare = 0.7;
const mostTargets = 3;
/** After this many in a row have not fitted, the room is full. */
const mostMisses = 20;

/** The part of a schema that a prompt shows, and so all that the grammar admits. */
export class SchemaPart {
  readonly types: SchemaType[] = [];
  readonly properties: SchemaProperty[] = [];
  private readonly sampled = new Set<SchemaType | SchemaProperty>();
  private readonly byId: Map<string, SchemaType>;
  private spent = 0;

  /** Takes as many of the items, best first, as fit in so many tokens. */
  constructor(
    readonly schema: Schema,
    ranked: readonly SchemaItem[],
    tokens: number,
  ) {
    this.byId = new Map(schema.types.map((type) => [type.id, type]));
    this.fill(ranked, tokens * bareShare);
    this.addSamples(tokens);
    this.fill(ranked, tokens);
  }

  valuesOf(type: SchemaType | undefined): SchemaProperty[] {
    return this.properties.filter(({ owner, valueType }) => owner === type?.id && valueType !== 'entity');
  }

  /** The relationships between things. */
  get links(): SchemaProperty[] {
    return this.properties.filter((property) => this.isLink(property));
  }

  ownerOf({ owner }: SchemaProperty): SchemaType {
    return this.byId.get(owner)!;
  }

  targetsOf({ targets }: SchemaProperty): SchemaType[] {
    return this.things.filter(({ id }) => targets.slice(0, mostTargets).includes(id));
  }

  /** The type that holds a relationship's own properties, if any are shown. */
  edgeTypeOf({ relation }: SchemaProperty): SchemaType | undefined {
    return this.types.find(({ edgesOf }) => edgesOf === relation);
  }

  get things(): SchemaType[] {
    return this.types.filter(({ edgesOf }) => edgesOf === undefined);
  }

  get text(): string {
    const block = (type: SchemaType): string[] => [
      this.typeLine(type),
      ...this.valuesOf(type)
        .sort((first, second) => this.schema.properties.indexOf(first) - this.schema.properties.indexOf(second))
        .map((property) => this.propertyLine(property)),
    ];
    const edges = this.types.filter(({ edgesOf }) => edgesOf !== undefined);
    return [
      ...this.things.flatMap(block),
      ...this.links.map((link) => this.propertyLine(link)),
      ...edges.flatMap(block),
    ].join('\n');
  }

  private isLink(property: SchemaProperty): boolean {
    return property.valueType === 'entity' && this.ownerOf(property).edgesOf === undefined;
  }

  private fill(ranked: readonly SchemaItem[], tokens: number): void {
    let misses = 0;
    for (const item of ranked) {
      const needed = this.neededFor(item);
      const cost = needed.reduce((sum, part) => sum + this.costOf(part), 0);
      if (this.spent + cost > tokens) {
        if (++misses > mostMisses) return;
        continue;
      }
      if (needed.length > 0) misses = 0;
      this.spent += cost;
      for (const part of needed) void ('owner' in part ? this.properties.push(part) : this.types.push(part));
    }
  }

  /** What must be added to show an item: a property needs its type, and a relationship its ends. */
  private neededFor({ type, property }: SchemaItem): (SchemaType | SchemaProperty)[] {
    const withEnds = (link: SchemaProperty): (SchemaType | SchemaProperty)[] => {
      const target = this.byId.get(link.targets[0] ?? '');
      return [this.ownerOf(link), ...(target && target.edgesOf === undefined ? [target] : []), link];
    };
    let parts: (SchemaType | SchemaProperty)[] = [type];
    if (property && type.edgesOf !== undefined) {
      const isEdge = (link: SchemaProperty): boolean => link.relation === type.edgesOf && this.isLink(link);
      const link = this.properties.find(isEdge) ?? this.schema.properties.find(isEdge);
      parts = link && property.valueType !== 'entity' ? [...withEnds(link), type, property] : [];
    } else if (property) parts = this.isLink(property) ? withEnds(property) : [type, property];
    return [...new Set(parts)].filter((part) =>
      'owner' in part ? !this.properties.includes(part) : !this.types.includes(part),
    );
  }

  private addSamples(tokens: number): void {
    const [texts, others] = [true, false].map((isText) =>
      this.properties.filter(({ valueType }) => (valueType === 'text') === isText),
    );
    for (const part of [...this.types.slice(0, 4), ...texts!, ...this.types.slice(4), ...others!]) {
      const bare = this.costOf(part);
      this.sampled.add(part);
      const extra = this.costOf(part) - bare;
      if (this.spent + extra <= tokens) this.spent += extra;
      else this.sampled.delete(part);
    }
  }

  private costOf(part: SchemaType | SchemaProperty): number {
    return 1 + estimateTokens('owner' in part ? this.propertyLine(part) : this.typeLine(part));
  }

  private typeLine(type: SchemaType): string {
    if (type.edgesOf !== undefined) {
      const link = this.schema.properties.find(({ relation }) => relation === type.edgesOf);
      return `[:${nameText(link?.label ?? type.label)}] has`;
    }
    const key = nameKeyOf(this.schema, type);
    // A row with no name of its own is called after its table.
    const isTelling = (name: string): boolean => name !== '' && !nameKey(name).startsWith(`${nameKey(type.label)} `);
    const names = type.samples.filter(({ kind, name }) => kind === 'entity' && isTelling(name)).slice(0, 2);
    const showsNames = this.sampled.has(type) && key === 'name' && names.length > 0;
    const hasOwnLine = this.valuesOf(type).some(({ role }) => role === 'name');
    const samples = showsNames && !hasOwnLine ? `, named ${names.map(({ name }) => sampleText(name)).join(', ')}` : '';
    return `(:${nameText(type.label)})${meaningOf(type)} ${type.count} nodes${samples}`;
  }

  private propertyLine(property: SchemaProperty): string {
    const { label, valueType, unit, role, single, targets, symmetric, transitive } = property;
    if (valueType === 'entity') {
      const ends = targets.slice(0, mostTargets).flatMap((id) => this.byId.get(id) ?? []);
      const target =
        ends.length > 0
          ? `:${ends.map((type) => nameText(type.label)).join('|')}${targets.length > mostTargets ? '|…' : ''}`
          : '';
      const marks = [symmetric && ' both ways', transitive && ' hierarchy'].filter(Boolean).join(',');
      const owner = nameText(this.ownerOf(property).label);
      return `(:${owner})-[:${nameText(label)}]->(${target})${meaningOf(property)}${marks}`;
    }
    const kind = [single ? valueType : `list of ${valueType}`, unit && `in ${promptText(shortened(unit, 20))}`];
    const samples = this.sampled.has(property) ? samplesOf(property) : '';
    const words = [...kind, role === 'key' && 'key', samples].filter(Boolean).join(' ');
    return ` .${nameText(label)}${meaningOf(property)} ${words}`;
  }
}

/** Its name and synonyms, where they say more than its label. */
function meaningOf({ label, name, synonyms }: SchemaType | SchemaProperty): string {
  const spelt = identifierWords(label).join('');
  const news = [name, ...synonyms].filter((text) => !spelt.includes(nameKey(text).replaceAll(' ', ''))).slice(0, 3);
  return news.length > 0 ? ` (${news.map((text) => promptText(shortened(text, 40))).join(', ')})` : '';
}
