import type { OpenedFile } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import { isJson, isObject, type JsonObject, splitJson } from '../json/splitJson.js';
import { scalarText } from '../scalarText.js';
import { OntologyWriter } from './OntologyWriter.js';

/** OBO's tags for what this syntax says otherwise. */
const tags = new Map(
  Object.entries({
    type: 'instance_of',
    'rdf:type': 'instance_of',
    'rdfs:subClassOf': 'is_a',
    'IAO:0100001': 'replaced_by',
    'http://www.geneontology.org/formats/oboInOwl#consider': 'consider',
    'http://www.geneontology.org/formats/oboInOwl#hasOBONamespace': 'namespace',
    'http://www.geneontology.org/formats/oboInOwl#hasAlternativeId': 'alt_id',
  }),
);

function isOboGraphs(file: OpenedFile): boolean {
  return isJson(file) && /"graphs"\s*:\s*\[/.test(file.sample) && /"(lbl|pred)"\s*:|purl\.obolibrary/.test(file.sample);
}

/** `GO:0008150` for its address, and `part_of` for a name that is local to one ontology. */
function shortId(value: unknown): string {
  return scalarText(value).replace(
    /^https?:\/\/purl\.obolibrary\.org\/obo\/(?:(\w+?)_([A-Za-z]*\d\w*)|[\w/.-]+#(.+))$/,
    (_, prefix?: string, number?: string, local?: string) => local ?? `${prefix}:${number}`,
  );
}

function tagOf(predicate: unknown): string {
  return tags.get(shortId(predicate)) ?? shortId(predicate);
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function objectsOf(value: unknown): JsonObject[] {
  return itemsOf(value).filter(isObject);
}

function writeNode(writer: OntologyWriter, id: string, node: JsonObject): void {
  const name = scalarText(node['lbl']);
  if (node['type'] === 'PROPERTY') return writer.nameRelation(id, name);
  writer.term(id, name, node['type'] !== 'INDIVIDUAL');
  const meta = isObject(node['meta']) ? node['meta'] : {};
  if (isObject(meta['definition'])) writer.value(id, 'def', scalarText(meta['definition']['val']));
  if (meta['deprecated'] === true) writer.value(id, 'is_obsolete', 'true');
  for (const { val, pred } of objectsOf(meta['synonyms'])) writer.synonym(id, scalarText(val), scalarText(pred));
  for (const { val } of objectsOf(meta['xrefs'])) writer.value(id, 'xref', shortId(val));
  for (const comment of itemsOf(meta['comments'])) writer.value(id, 'comment', scalarText(comment));
  for (const subset of itemsOf(meta['subsets'])) writer.value(id, 'subset', shortId(subset));
  for (const { pred, val } of objectsOf(meta['basicPropertyValues'])) {
    const [tag, text] = [tagOf(pred), shortId(val)];
    if (tag === '' || text === '') continue;
    if (tag === 'alt_id') writer.synonym(id, text, 'exact');
    else if (tag === 'replaced_by' || tag === 'consider' || text !== scalarText(val)) writer.link(id, tag, text);
    else writer.value(id, tag, text);
  }
}

/** The links that a record of one of a graph's lists stands for. */
function linksOf(list: string, record: JsonObject): unknown[][] {
  if (list === 'edges') return [[record['sub'] ?? record['subj'], record['pred'], record['obj']]];
  if (list === 'equivalentNodesSets') {
    const [first, ...others] = itemsOf(record['nodeIds']);
    return others.map((other) => [first, 'equivalent_to', other]);
  }
  if (list !== 'logicalDefinitionAxioms') return [];
  const defined = record['definedClassId'];
  return [
    ...itemsOf(record['genusIds']).map((genus) => [defined, 'is_a', genus]),
    ...objectsOf(record['restrictions']).map(({ propertyId, fillerId }) => [defined, propertyId, fillerId]),
  ];
}

async function readOboGraphs(file: OpenedFile, reading: Reading): Promise<void> {
  const writer = new OntologyWriter(reading);
  await splitJson(file, reading, {
    descends: (path, isArray) => path.length === 0 || (path[0] === 'graphs' && path.length <= (isArray ? 3 : 2)),
    record(record, path, line) {
      const list = path.length === 4 ? path[2]! : '';
      if (list === 'nodes') {
        if (!isObject(record) || shortId(record['id']) === '') return reading.skip(line, 'a node has no id');
        writeNode(writer, shortId(record['id']), record);
        reading.statements++;
      }
      for (const [head, predicate, tail] of linksOf(list, isObject(record) ? record : {})) {
        const [from, tag, to] = [shortId(head), tagOf(predicate), shortId(tail)];
        if (from === '' || tag === '' || to === '') return reading.skip(line, 'an edge lacks its sub, pred or obj');
        // These hold between relations, which are no entities here.
        if (tag !== 'subPropertyOf' && tag !== 'inverseOf') writer.link(from, tag, to);
        reading.statements++;
      }
    },
  });
}

export const oboGraphs = streamFormat(
  { id: 'obographs', name: 'OBO Graphs JSON', matches: isOboGraphs },
  readOboGraphs,
);
