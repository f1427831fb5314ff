import { isDeepStrictEqual } from 'node:util';
import { buildAdjacency } from '../../graph/buildAdjacency.js';
import { type Adjacency, firstEdge, NodeKind, relationOf, type Step, stepOf } from '../../graph/Graph.js';
import { lowerBound } from '../Column.js';
import type { GraphTables, StringColumn } from '../GraphTables.js';
import { buildNameIndex } from '../names/buildNameIndex.js';
import type { Snapshot } from './Snapshot.js';

export function buildSnapshot({ nodes, triples, relations, files }: GraphTables): Snapshot {
  const adjacency = buildAdjacency(triples, nodes.kinds, relations.length);
  const { offsets, steps, targets, kinds } = adjacency;
  const ids = trimmed(nodes.ids, kinds.length);
  const names = trimmed(nodes.names, kinds.length);
  let entities = 0;
  for (let node = 0; node < kinds.length; node++) if (kinds[node] === NodeKind.entity) entities++;
  return {
    contents: { triples: triples.heads.length, entities, relations, files },
    columns: {
      offsets,
      steps,
      targets,
      edgeFiles: files.length > 1 ? filesByEdge(adjacency, triples, relations.length) : new Uint16Array(0),
      kinds,
      ids,
      // A table of names often has no other ids, and the file then holds them once.
      names:
        Buffer.compare(ids.bytes, names.bytes) === 0 && isDeepStrictEqual(ids.offsets, names.offsets) ? ids : names,
      aliases: trimmed(nodes.aliases, kinds.length),
      descriptions: trimmed(nodes.descriptions, kinds.length),
      index: buildNameIndex(nodes, offsets),
    },
  };
}

/** A column of empty strings needs no offsets. */
function trimmed({ bytes, offsets }: StringColumn, count: number): StringColumn {
  const length = offsets[count]!;
  return { bytes: bytes.subarray(0, length), offsets: offsets.subarray(0, length === 0 ? 0 : count + 1) };
}

/** Most of a relation's triples come from one file, so only the others' edges have to be searched for. */
function filesByEdge(graph: Adjacency, triples: GraphTables['triples'], relationCount: number): Uint16Array {
  const { heads, relations, tails, files } = triples;
  // Boyer and Moore's majority vote.
  const usualFiles = new Uint16Array(relationCount);
  const leads = new Uint32Array(relationCount);
  for (let triple = 0; triple < files.length; triple++) {
    const relation = relations[triple]!;
    if (leads[relation] === 0) usualFiles[relation] = files[triple]!;
    leads[relation]! += usualFiles[relation] === files[triple] ? 1 : -1;
  }
  const edgeFiles = new Uint16Array(graph.targets.length);
  for (let edge = 0; edge < edgeFiles.length; edge++) edgeFiles[edge] = usualFiles[relationOf(graph.steps[edge]!)]!;

  const edgeOf = (from: number, step: Step, to: number): number =>
    lowerBound(graph.targets, to, firstEdge(graph, from, step), firstEdge(graph, from, step + 1));
  for (let triple = 0; triple < heads.length; triple++) {
    const file = files[triple]!;
    if (file === usualFiles[relations[triple]!]) continue;
    edgeFiles[edgeOf(heads[triple]!, stepOf(relations[triple]!, false), tails[triple]!)] = file;
    edgeFiles[edgeOf(tails[triple]!, stepOf(relations[triple]!, true), heads[triple]!)] = file;
  }
  return edgeFiles;
}
