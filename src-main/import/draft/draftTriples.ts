import type { GraphDraft } from './GraphDraft.js';

export interface DraftTriple {
  head: number;
  relation: number;
  tail: number;
  file: number;
  /** Its place in the draft's columns. */
  at: number;
}

/** Calls back for each triple whose relation's id is wanted. Triples that are added meanwhile are left out. */
export function forEachTriple(
  draft: GraphDraft,
  wanted: string | ((relationId: string, relation: number) => boolean),
  visit: (triple: DraftTriple) => void,
): void {
  const { heads, predicates, tails, relations } = draft;
  const isWanted = new Uint8Array(relations.size);
  if (typeof wanted === 'string') isWanted[relations.find(wanted)] = 1;
  else
    isWanted.forEach((_, relation) => (isWanted[relation] = Number(wanted(relations.texts.text(relation), relation))));
  if (!isWanted.includes(1)) return;

  const runs = draft.fileRuns.map((run, next) => ({ ...run, end: draft.fileRuns[next + 1]?.start ?? heads.length }));
  for (const { file, start, end } of runs) {
    for (let at = start; at < end; at++) {
      const relation = predicates.values[at]!;
      if (isWanted[relation] === 1) visit({ head: heads.values[at]!, relation, tail: tails.values[at]!, file, at });
    }
  }
}

/** For each node, its tail under any of these relations, plus one. Null if the graph has none of them. */
export function tailsOf(draft: GraphDraft, relationIds: string[]): Uint32Array | null {
  if (relationIds.every((id) => draft.relations.find(id) < 0)) return null;
  const tails = new Uint32Array(draft.nodes.size);
  forEachTriple(
    draft,
    (id) => relationIds.includes(id),
    ({ head, tail }) => (tails[head] = tail + 1),
  );
  return tails;
}

/** For each relation, at most `size` of its tails, spread evenly over its triples. */
export function sampleTails(draft: GraphDraft, size: number): number[][] {
  const [predicates, tails] = [draft.predicates.view(), draft.tails.view()];
  const strides = new Uint32Array(draft.relations.size);
  for (let at = 0; at < predicates.length; at++) strides[predicates[at]!]!++;
  strides.forEach((count, relation) => (strides[relation] = Math.ceil(count / size)));

  const samples = Array.from(strides, (): number[] => []);
  const toSkip = new Int32Array(strides.length);
  for (let at = 0; at < predicates.length; at++) {
    const relation = predicates[at]!;
    if (toSkip[relation]!-- > 0) continue;
    toSkip[relation] = strides[relation]! - 1;
    samples[relation]!.push(tails[at]!);
  }
  return samples;
}

/** Gives the triples of some relations other tails. A relation's rule is asked once for each of its tails. */
export function replaceTails(draft: GraphDraft, rules: Map<number, (tail: number) => number>): void {
  if (rules.size === 0) return;
  const askedFor = new Int32Array(draft.nodes.size).fill(-1);
  const answers = new Uint32Array(draft.nodes.size);
  forEachTriple(
    draft,
    (_, relation) => rules.has(relation),
    ({ relation, tail, at }) => {
      if (askedFor[tail] !== relation) answers[tail] = rules.get(relation)!(tail);
      askedFor[tail] = relation;
      draft.tails.values[at] = answers[tail]!;
    },
  );
}
