import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFileAtomic } from '../../src-main/runtime/writeFileAtomic.js';
import type { GeneratedGraph } from './GeneratedGraph.js';
import { benchFolder } from './paths.js';

/** A change to the generator makes new files. */
const version = createHash('sha256')
  .update(readFileSync(new URL('GeneratedGraph.ts', import.meta.url)))
  .digest('hex')
  .slice(0, 8);

export async function writeLines(path: string, lines: Iterable<string>): Promise<string> {
  function* pieces(): Generator<string> {
    let piece = '';
    for (const line of lines) {
      piece += `${line}\n`;
      if (piece.length < 1 << 16) continue;
      yield piece;
      piece = '';
    }
    yield piece;
  }
  await writeFileAtomic(path, pieces());
  return path;
}

async function cached(graph: GeneratedGraph, extension: string, lines: Iterable<string>): Promise<string> {
  const path = join(benchFolder, 'files', `${version}-${graph.size}.${extension}`);
  return existsSync(path) ? path : writeLines(path, lines);
}

/** Names in place of ids, grouped by head. */
export function tsvFile(graph: GeneratedGraph): Promise<string> {
  function* lines(): Generator<string> {
    for (const entity of graph.entities()) {
      const head = graph.name(entity);
      for (const [relation, target] of graph.facts(entity)) yield `${head}\t${relation}\t${graph.name(target)}`;
    }
  }
  return cached(graph, 'tsv', lines());
}

/** The same facts between IRIs, with a statement more for each entity's label. */
export function nTriplesFile(graph: GeneratedGraph): Promise<string> {
  const iri = (entity: number): string => `<http://example.org/entity/Q${entity}>`;
  function* lines(): Generator<string> {
    for (const entity of graph.entities()) {
      yield `${iri(entity)} <http://www.w3.org/2000/01/rdf-schema#label> "${graph.name(entity)}"@en .`;
      for (const [relation, target] of graph.facts(entity)) {
        yield `${iri(entity)} <http://example.org/property/${relation}> ${iri(target)} .`;
      }
    }
  }
  return cached(graph, 'nt', lines());
}
