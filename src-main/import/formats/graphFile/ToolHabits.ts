import { owl, rdfs, skos } from '../../../text/meaning/namespaces.js';
import type { Property } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';

// What graph tools put into their files for their own use, whatever the format.

export interface NodeFields {
  types: string[];
  properties: Property[];
}

export interface EdgeFields {
  type: string;
  properties: Property[];
}

// APOC's and Memgraph's exports mark every node, as do LangChain and Neo4j's GraphRAG.
const helperLabel = /^(UNIQUE IMPORT LABEL|__\w+__)$/;
const helperKey = /^(UNIQUE IMPORT ID( REL)?|__mg_id__|_networkx_\w+|networkx_key|__\w+__)$/;
const cytoscapeKey = /^(SUID|selected|shared[ _](name|interaction)|__Annotations|id_original|\w+_original)$/;
const edgeDrawingKey = /^(arrows|smooth|dashes|font|physics|style|markerEnd|animated|(source|target)Handle)$/;

const shortenedTerm = /^([a-z][a-z\d]*)__(?=\w)/;
const namespaces = new Map(Object.entries({ rdfs, owl, skos }));
const rdfNames: Record<string, string> = { rdfs__label: 'name', skos__prefLabel: 'name', skos__altLabel: 'alias' };

export class ToolHabits {
  /** neosemantics keeps RDF in Neo4j: each node is a `Resource` with a `uri`, and terms are written `prefix__name`. */
  private holdsRdf = false;

  constructor(private readonly isPreferred: (language: string) => boolean) {}

  /** Null for a node that is only a tool's settings. */
  node({ types, properties }: NodeFields): NodeFields | null {
    if (types.some((type) => /^_(GraphConfig|NsPrefDef|MapDef|MapNs|n10sValidatorConfig)$/.test(type))) return null;
    const own = { types: types.filter((type) => !helperLabel.test(type)), properties: withoutHelpers(properties) };
    if (!types.includes('Resource') || !has(properties, 'uri')) return own;
    this.holdsRdf = true;
    return {
      types: own.types.filter((type) => type !== 'Resource').map((type) => type.replace(shortenedTerm, '')),
      properties: own.properties.map(([key, value]) => [
        Object.hasOwn(rdfNames, key) ? rdfNames[key]! : key.replace(shortenedTerm, ''),
        this.inOneLanguage(value),
      ]),
    };
  }

  edge({ type, properties }: EdgeFields): EdgeFields {
    const own = withoutHelpers(properties).filter(
      ([key, value]) =>
        !edgeDrawingKey.test(key) &&
        // Cytoscape names each edge "A (interaction) B".
        !(key === 'name' && type !== '' && scalarText(value).includes(` (${type}) `)),
    );
    // Graphiti gives all edges one type, and keeps the relation in `name`.
    const name = type === 'RELATES_TO' ? scalarText(own.find(([key]) => key === 'name')?.[1]) : '';
    if (name !== '') return { type: name, properties: own.filter(([key]) => key !== 'name') };
    // So does LightRAG in Neo4j, and its type has nothing to do with films.
    if (type === 'DIRECTED' && has(own, 'keywords') && has(own, 'description')) return { type: '', properties: own };
    return {
      type: this.holdsRdf ? type.replace(shortenedTerm, (_, prefix: string) => namespaces.get(prefix) ?? '') : type,
      properties: own,
    };
  }

  private inOneLanguage(value: unknown): unknown {
    const items: unknown[] = [value].flat();
    const tagOf = (item: unknown): string | undefined => /@([a-z]{2,3})(?:-[A-Za-z]+)?$/.exec(scalarText(item))?.[1];
    const tags = items.map(tagOf);
    const rankOf = (tag?: string): number => (tag === undefined ? 1 : this.isPreferred(tag) ? 0 : tag === 'en' ? 2 : 3);
    const [{ tag } = { tag: undefined }] = tags
      .map((one) => ({ tag: one }))
      .sort((a, b) => rankOf(a.tag) - rankOf(b.tag));
    const texts = items
      .filter((_, at) => tags[at] === tag)
      .map((item) => (typeof item === 'string' ? item.replace(tag ? /@[^@]+$/ : /\^\^\w+__\w+$/, '') : item));
    return texts.length === 1 ? texts[0] : texts;
  }
}

function has(properties: Property[], wanted: string): boolean {
  return properties.some(([key]) => key === wanted);
}

function withoutHelpers(properties: Property[]): Property[] {
  const fromCytoscape = has(properties, 'SUID');
  return properties.filter(([key]) => !helperKey.test(key) && !(fromCytoscape && cytoscapeKey.test(key)));
}
