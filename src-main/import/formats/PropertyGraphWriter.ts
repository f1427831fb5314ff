import type { EdgeProperty } from '../draft/EdgeNodes.js';
import type { GraphDraft } from '../draft/GraphDraft.js';
import { NumberColumn } from '../draft/NumberColumn.js';
import { StringInterner } from '../draft/StringInterner.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { guessLiteral, type Literal } from '../../text/meaning/literals.js';
import { type PropertyRole, propertyRoleOf } from '../../text/meaning/propertyRoleOf.js';
import { isOpaqueId, readableName, spacedAlias } from '../../text/meaning/readableName.js';
import { sentenceRelation, typeRelation } from '../../text/meaning/relationName.js';
import { edgeMeaning, type EdgeRecord } from './edgeMeaning.js';
import { scalarText } from './scalarText.js';

export type Property = [key: string, value: unknown];

export interface NodeRecord {
  id: string;
  /** The id as the source wrote it, where `id` has a prefix to keep it apart from another table's. */
  localId?: string;
  types?: string[];
  properties: Property[];
}

const longestShortDescription = 70;
const shortestEmbedding = 32;
const deepestProperty = 3;
const codeShape = /^[A-Z]{1,8}[-_:]?\d{2,}$/;
const hashShape = /[\da-f-]{24}/i;

/** Turns the nodes of a property graph, whatever its format, into names, types and facts. */
export class PropertyGraphWriter {
  /** The prefixes of tables whose ids would clash, by the table's subject, such as "movie". */
  readonly idPrefixes = new Map<string, string>();
  private readonly roles = new Map<string, PropertyRole>();
  private readonly names = new StringInterner();
  private readonly nodesByName = new NumberColumn();
  private readonly declaredIds = new StringInterner();

  constructor(private readonly draft: GraphDraft) {}

  addNode({ id, localId = id, types = [], properties }: NodeRecord): number {
    const node = this.draft.entity(id);
    this.declaredIds.intern(id);
    const texts = new Map<PropertyRole, string>();
    for (const [key, value] of properties) {
      const role = this.roleOf(key);
      const text = role === 'fact' ? '' : scalarText(value);
      if (text !== '' && !texts.has(role)) texts.set(role, text);
    }
    // In a drawing, a title is only what shows under the pointer.
    const isDrawn = texts.has('label') && properties.some(([key]) => /^(group|shape|color|font)$/.test(key));
    const ownName = texts.get('name') ?? (isDrawn ? undefined : texts.get('title'));
    // Graph databases call a node's type its label; drawing tools call its name that.
    const labelIsType =
      ownName !== undefined && texts.get('label') !== ownName && /^:?[\p{L}_:]+$/u.test(texts.get('label') ?? '');

    const allTypes = [...types];
    for (const [key, value] of properties) {
      const role = this.roleOf(key);
      if (role === 'type' || (role === 'label' && labelIsType)) allTypes.push(...typeNames(value));
      else if (role === 'label' && !texts.has('name')) this.draft.labels.add(node, LabelRole.name, scalarText(value));
      else if (key.toLowerCase() === 'name') this.addProperty(node, 'name', value);
      else this.addProperty(node, key, value);
    }
    this.keepId(node, localId, properties, ownName !== undefined);
    for (const type of allTypes) this.addType(node, type);

    if (texts.has('name') && !labelIsType) this.draft.labels.add(node, LabelRole.alias, texts.get('label') ?? '');
    const name = ownName ?? texts.get('label');
    if (name === undefined) this.nameFromOtherProperties(node, localId, texts, allTypes[0]);
    else this.noteName(node, localId, name);
    // A node's key may be any word, so here a title is a name without further proof.
    if (name !== undefined && !texts.has('name')) this.draft.labels.add(node, LabelRole.name, name);
    return node;
  }

  addType(node: number, type: string): void {
    const { draft } = this;
    const typeNode = draft.entity(`type:${type}`);
    if (!draft.labels.has(typeNode)) {
      const name = type.replace(/^biolink:/, '').replaceAll('_', ' ');
      draft.labels.add(typeNode, LabelRole.label, name);
      draft.labels.add(typeNode, LabelRole.alias, spacedAlias('', name) ?? '');
    }
    draft.add(node, draft.relation(typeRelation), typeNode);
  }

  /** Returns the edge's relation. */
  addEdge(edge: EdgeRecord): number {
    const { draft } = this;
    const { relationId, sentence, undirected, properties } = edgeMeaning(edge);
    const relation = draft.relation(relationId);
    const values: EdgeProperty[] = sentence === '' ? [] : [[draft.relation(sentenceRelation), { value: sentence }]];
    for (const [key, value] of properties)
      forEachScalar(key, value, (path, text) => values.push([this.propertyRelation(path), propertyLiteral(text)]));

    const write = (head: number, tail: number): void => {
      if (values.length === 0) draft.add(head, relation, tail);
      else draft.addEdge(head, relation, tail, values);
    };
    write(edge.head, edge.tail);
    if (undirected && edge.head !== edge.tail) write(edge.tail, edge.head);
    return relation;
  }

  get hasNodes(): boolean {
    return this.declaredIds.size > 0;
  }

  /** A node table of this import gave this id. */
  isDeclared(id: string): boolean {
    return this.declaredIds.find(id) >= 0;
  }

  /** The first node of this import with this name, or -1. */
  findByName(name: string): number {
    const index = this.names.find(name);
    return index < 0 ? -1 : this.nodesByName.values[index]!;
  }

  /** An id that people would quote can be asked for. A tool's own counters and hashes cannot. */
  private keepId(node: number, localId: string, properties: Property[], isNamed: boolean): void {
    const stated = properties.find(([key]) => key.toLowerCase() === 'id');
    if (stated) {
      if (!hashShape.test(scalarText(stated[1]))) this.draft.bookkeeping.set(stated[0], false);
    } else if (isNamed && codeShape.test(localId) && !properties.some(([, value]) => value === localId)) {
      this.draft.bookkeeping.set('id', false);
      this.addProperty(node, 'id', localId);
    }
  }

  private noteName(node: number, localId: string, name: string): void {
    if (this.names.intern(name) === this.nodesByName.length) this.nodesByName.push(node);
    if (localId.length > 1 && !isOpaqueId(localId) && !/[:/]/.test(localId)) {
      const readableId = readableName(localId);
      if (readableId.toLowerCase() !== name.toLowerCase()) this.draft.labels.add(node, LabelRole.alias, readableId);
    }
  }

  private nameFromOtherProperties(
    node: number,
    localId: string,
    texts: Map<PropertyRole, string>,
    type?: string,
  ): void {
    const { labels } = this.draft;
    const personal = [texts.get('firstName'), texts.get('lastName')].filter((part) => part !== undefined).join(' ');
    const description = texts.get('shortDescription') ?? '';
    const isNameLike = description.length <= longestShortDescription && !/[a-z]{3}[.!?]$|^\p{Ll}/u.test(description);
    const name = personal || texts.get('otherName');
    if (!isNameLike) labels.add(node, LabelRole.description, description);

    if (!isOpaqueId(localId) && !personal) {
      labels.add(node, LabelRole.standIn, readableName(localId));
      labels.add(node, LabelRole.alias, name ?? (isNameLike ? description : ''));
      return;
    }
    const found = name ?? ((isNameLike && description) || texts.get('code'));
    if (found) {
      labels.add(node, LabelRole.nameLike, found);
      this.noteName(node, localId, found);
    } else {
      labels.add(node, LabelRole.standIn, type && /^n?\d/.test(localId) ? `${type} ${localId}` : localId);
    }
  }

  private addProperty(node: number, key: string, value: unknown): void {
    forEachScalar(key, value, (path, text) => {
      const relation = this.propertyRelation(path);
      const listed = this.draft.labelRule(relation)?.role === LabelRole.alias ? text.split(/\s*[|;]\s*/) : [text];
      for (const item of listed) if (item !== '') this.draft.addValue(node, relation, propertyLiteral(item));
    });
  }

  private propertyRelation(key: string): number {
    const relation = this.draft.relation(key);
    this.draft.guessedRelations.add(relation);
    return relation;
  }

  private roleOf(key: string): PropertyRole {
    let role = this.roles.get(key);
    if (role === undefined) this.roles.set(key, (role = propertyRoleOf(key)));
    return role;
  }
}

/** Visits the single values in a property, through its lists and objects. Embeddings are left out. */
function forEachScalar(key: string, value: unknown, visit: (key: string, text: string) => void, depth = 0): void {
  if (depth > deepestProperty || ArrayBuffer.isView(value)) return;
  if (Array.isArray(value)) {
    if (value.length >= shortestEmbedding && value.every((item) => typeof item === 'number')) return;
    for (const item of value) forEachScalar(key, item, visit, depth + 1);
  } else if (typeof value === 'object' && value !== null && !(value instanceof Date)) {
    for (const [inner, item] of Object.entries(value)) forEachScalar(`${key}_${inner}`, item, visit, depth + 1);
  } else {
    const text = scalarText(value);
    const isEmbedding = text.length > 300 && /^[-\d.,;e\s[\]]+$/.test(text);
    if (text !== '' && text !== '\\N' && key.trim() !== '' && !isEmbedding) visit(key, text);
  }
}

function propertyLiteral(text: string): Literal {
  // KGTK's node files tag text with its language.
  const tagged = text.startsWith("'") ? /^'(.*)'@([a-z]{2,3}(?:-[a-z]+)*)$/s.exec(text) : null;
  return tagged ? { value: tagged[1]!.replace(/\\(.)/g, '$1'), language: tagged[2] } : guessLiteral(text);
}

/** Several types come as a list, as `A;B` or as `:A:B`. */
export function typeNames(value: unknown): string[] {
  const texts = Array.isArray(value) ? value.map(scalarText) : [scalarText(value)];
  return texts
    .flatMap((text) => text.split(text.startsWith(':') ? ':' : /;|::|\|/))
    .map((type) => type.trim())
    .filter((type) => type !== '');
}
