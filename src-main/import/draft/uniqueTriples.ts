import type { GraphTables } from '../../store/GraphTables.js';
import type { GraphDraft } from './GraphDraft.js';

/** The draft's triples, grouped by head and without repeats. Each keeps the first file that stated it. */
export function uniqueTriples(draft: GraphDraft): GraphTables['triples'] {
  const nodeCount = draft.nodes.size;
  const count = draft.heads.length;
  const heads = draft.heads.values;
  const ends = new Uint32Array(nodeCount + 1);
  for (let triple = 0; triple < count; triple++) ends[heads[triple]! + 1]!++;
  let widest = 0;
  for (let node = 0; node < nodeCount; node++) {
    widest = Math.max(widest, ends[node + 1]!);
    ends[node + 1]! += ends[node]!;
  }

  const relations = new Uint32Array(count);
  const tails = new Uint32Array(count);
  const files = new Uint16Array(count);
  draft.fileRuns.forEach(({ file, start }, run) => {
    const end = draft.fileRuns[run + 1]?.start ?? count;
    const givenRelations = draft.predicates.values;
    const givenTails = draft.tails.values;
    for (let triple = start; triple < end; triple++) {
      const place = ends[heads[triple]!]!++;
      relations[place] = givenRelations[triple]!;
      tails[place] = givenTails[triple]!;
      if (file !== 0) files[place] = file;
    }
  });

  // A hash set of one head's triples. It holds places plus one, so earlier heads' entries read as empty.
  const seen = new Uint32Array(tableSize(widest));
  let kept = 0;
  for (let head = 0, triple = 0; head < nodeCount; head++) {
    const first = kept;
    const end = ends[head]!;
    const mask = tableSize(end - triple) - 1;
    for (; triple < end; triple++) {
      const relation = relations[triple]!;
      const tail = tails[triple]!;
      const hash = Math.imul(tail ^ Math.imul(relation, 0x85ebca6b), 0x9e3779b1);
      let slot = (hash ^ (hash >>> 15)) & mask;
      let other = seen[slot]! - 1;
      while (other >= first && (tails[other] !== tail || relations[other] !== relation)) {
        slot = (slot + 1) & mask;
        other = seen[slot]! - 1;
      }
      if (other >= first) continue;
      heads[kept] = head;
      relations[kept] = relation;
      tails[kept] = tail;
      files[kept] = files[triple]!;
      seen[slot] = ++kept;
    }
  }
  return {
    heads: heads.subarray(0, kept),
    relations: relations.subarray(0, kept),
    tails: tails.subarray(0, kept),
    files: files.subarray(0, kept),
  };
}

/** A power of two, over twice the entries. */
function tableSize(entries: number): number {
  return 1 << (33 - Math.clz32(entries));
}
