import type * as RDF from '@rdfjs/types';
import { type IJsonLdParserOptions, JsonLdParser } from 'jsonld-streaming-parser';
import { CutShort } from '../../input/InputFile.js';
import { type OpenedFile, unobserved } from '../../input/OpenedFile.js';
import type { Reading } from '../../Reading.js';
import type { JsonPath } from '../json/JsonSplitter.js';
import { beginsWithObject, isObject, type JsonObject, splitJson } from '../json/splitJson.js';
import { xsd } from '../../../text/meaning/namespaces.js';
import { defaultBase, QuadWriter } from './QuadWriter.js';

interface Item {
  value: unknown;
  line: number;
}

// The library holds a whole document, and slows as that grows; each batch pays for reading the context again.
const batchSize = 100;

/** Hands the library a few top-level nodes at a time, each batch under the document's context. */
export async function readJsonLd(file: OpenedFile, reading: Reading): Promise<void> {
  const writer = new QuadWriter(reading);
  const options: IJsonLdParserOptions = {
    dataFactory: {
      ...writer.factory,
      literal: (value, type) => writer.factory.literal(plainNumber(value, type), type),
    },
    baseIRI: defaultBase,
    documentLoader: { load: (url) => Promise.resolve({ '@context': standInContext(url, reading) }) },
  };
  const context = await findContext(file);
  const root: JsonObject = Object.create(null) as JsonObject;
  const waiting: Item[] = [];

  async function convert(items: Item[]): Promise<void> {
    const graph = items.map(({ value }) => value);
    const quads = await parse({ '@context': context, '@graph': graph }, options);
    if (quads instanceof Error && items.length === 1)
      return reading.skip(items[0]!.line, `this is not valid JSON-LD: ${quads.message.slice(0, 200)}`);
    if (quads instanceof Error) for (const item of items) await convert([item]);
    else for (const quad of quads) writer.add(quad);
  }
  async function convertWaiting(): Promise<void> {
    while (waiting.length > 0) await convert(waiting.splice(0, batchSize));
  }

  const record = (value: unknown, path: JsonPath, line: number): void => {
    const [key] = path;
    if (path.length === 1 && typeof key === 'string') root[key] = value;
    else waiting.push({ value, line });
  };
  await splitJson(file, reading, { descends, record }, convertWaiting);
  delete root['@context'];
  if (Object.keys(root).length > 0) waiting.push({ value: root, line: 1 });
  await convertWaiting();
}

function descends(path: JsonPath, isArray: boolean): boolean {
  return path.length === 0 || (isArray && path.length === 1 && path[0] === '@graph');
}

/** Some writers put the context last, so it takes a pass of its own, which ends as soon as the context is found. */
async function findContext(file: OpenedFile): Promise<unknown> {
  if (!beginsWithObject(file)) return undefined;
  let context: unknown;
  let settled = false;
  const record = (value: unknown, path: JsonPath): void => {
    if (path.length === 1 && path[0] === '@context') context = value;
    settled ||= path.length === 0 || context !== undefined;
  };
  const stopIfSettled = (): Promise<void> => (settled ? Promise.reject(new CutShort()) : Promise.resolve());
  await splitJson(file, { ...unobserved, line: null, skip() {} }, { descends, record }, stopIfSettled).catch(
    (error: unknown) => {
      if (!(error instanceof CutShort)) throw error;
    },
  );
  return context;
}

/** Nothing is fetched. schema.org's context is in essence its vocabulary, and any other is read the same way. */
function standInContext(url: string, reading: Reading): Record<string, string> {
  const keywords = { id: '@id', type: '@type' };
  if (/^https?:\/\/(www\.)?schema\.org(\/|$)/.test(url))
    return { ...keywords, '@vocab': 'http://schema.org/', schema: 'http://schema.org/' };
  reading.warn(
    `the context ${url.slice(0, 200)} was not fetched, so its terms were read as plain words. Put the context in the file for an exact reading`,
  );
  return { ...keywords, '@vocab': `${url.replace(/#.*/, '')}#` };
}

function parse(document: JsonObject, options: IJsonLdParserOptions): Promise<RDF.BaseQuad[] | Error> {
  return new Promise((resolve) => {
    const quads: RDF.BaseQuad[] = [];
    const parser = new JsonLdParser({
      ...options,
      streamingProfile: true,
      streamingProfileAllowOutOfOrderPlainType: true,
    });
    parser.on('data', (quad: RDF.BaseQuad) => quads.push(quad));
    parser.on('error', resolve);
    parser.on('end', () => resolve(quads));
    parser.end(JSON.stringify(document, keywordsFirst));
  });
}

/** The library's quick mode needs a node's context, type and id before its other keys. */
function keywordsFirst(_key: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  const leading = ['@context', '@type', 'type', '@id', 'id'].filter((key) => key in value);
  return leading.length === 0 ? value : { ...Object.fromEntries(leading.map((key) => [key, value[key]])), ...value };
}

/** The parser spells a JSON number such as 12.5 as 1.25E1. */
function plainNumber(value: string, type: Parameters<RDF.DataFactory['literal']>[1]): string {
  const isDouble = typeof type === 'object' && (type as RDF.NamedNode | null)?.value === `${xsd}double`;
  return isDouble && /^-?\d\.\d+E-?\d+$/.test(value) ? String(Number(value)) : value;
}
