import { FragError } from '../../api/FragError.js';
import type { OpenedFile } from '../input/OpenedFile.js';
import { cypherScript } from './cypher/cypherScript.js';
import type { Format, OpenContext } from './Format.js';
import { gml } from './graphFile/gml.js';
import { networkxText } from './graphFile/networkxText.js';
import { sif } from './graphFile/sif.js';
import { json } from './json/json.js';
import { jsonCanvas } from './json/jsonCanvas.js';
import { wikidataJson } from './json/wikidataJson.js';
import { obo } from './obo/obo.js';
import { oboGraphs } from './obo/oboGraphs.js';
import { kuzuExport } from './kuzu/kuzuExport.js';
import { jsonLd } from './rdf/jsonLd.js';
import { nQuads, nTriples } from './rdf/nTriples.js';
import { rdfXml } from './rdf/rdfXml.js';
import { trig, turtle } from './rdf/turtle.js';
import { sqlite } from './sqlite/sqlite.js';
import type { Layout } from './table/planTable.js';
import { delimited, parquet, xlsx } from './table/tableFormats.js';
import { gexf } from './xml/gexf.js';
import { graphMl } from './xml/graphMl.js';

/** In order of detection: the first that matches is taken. */
const formats: Format[] = [
  sqlite,
  kuzuExport,
  parquet,
  xlsx,
  graphMl,
  gexf,
  rdfXml,
  wikidataJson,
  jsonLd,
  oboGraphs,
  jsonCanvas,
  json,
  cypherScript,
  obo,
  gml,
  sif,
  networkxText,
  nQuads,
  nTriples,
  turtle,
  trig,
  delimited,
];

/** What a table's rows mean. Any container may hold these, so choosing one leaves the container to detection. */
const layoutNames: Record<Layout, string> = {
  records: 'Table of records',
  triples: 'Table of triples',
  nodes: 'Table of nodes',
  edges: 'Table of edges',
  labels: 'Names for ids',
  apoc: 'Neo4j APOC CSV',
  kgtk: 'KGTK',
  conceptnet: 'ConceptNet assertions',
};

export const formatList = [
  ...formats.map(({ id, name }) => ({ id, name })).reverse(),
  ...Object.entries(layoutNames).map(([id, name]) => ({ id, name })),
];

export const readableFormats =
  'FRAG reads N-Triples, N-Quads, Turtle, TriG, RDF/XML, OWL, JSON-LD, OBO, Wikidata JSON, GraphML, GEXF, GML, SIF, ' +
  'Cypher scripts, KGTK, ConceptNet, SQLite, and tables of records, triples, nodes or edges in CSV, TSV, JSON, ' +
  'JSON Lines, Parquet or xlsx, plain or in gzip, bzip2, xz, Zstandard, zip or tar.';

export function chooseFormat(file: OpenedFile, context: OpenContext): Format | null {
  const given = context.optionsFor(file.name).format;
  if (given === undefined) return formats.find((format) => format.matches(file, context)) ?? null;
  if (Object.hasOwn(layoutNames, given))
    return [parquet, xlsx, json, delimited].find((format) => format.matches(file, context)) ?? null;
  const format = formats.find(({ id, aliases }) => id === given || aliases?.includes(given));
  if (format) return format;
  throw new FragError(
    'invalid-input',
    `"${given}" is not a format. Choose from ${formatList.map(({ id }) => id).join(', ')}.`,
  );
}
