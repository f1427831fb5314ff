import type { EntityKey, Label } from '../../api/learning.js';
import { type Graph, type Step, stepOf } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { f1Score } from '../../learning/evaluation/scoreAnswer.js';
import { stepsOf } from '../chains/Move.js';
import { intersect, type NodeSet, toNodeSet } from '../chains/nodeSets.js';
import type { Walk } from '../chains/Walker.js';

const mostResolved = 300;
const mirrorGrade = 0.75;

/** A label's chain in this graph's numbering; null when it has none, or names a relation that is gone. */
export function chainOf(label: Label, source: GraphSource): Step[] | null {
  const relations = (label.chain ?? []).map(({ relation }) => {
    const byId = source.relations.findIndex(({ id }) => id === relation);
    return byId >= 0 ? byId : source.relations.findIndex(({ name }) => name === relation);
  });
  if (relations.length === 0 || relations.includes(-1)) return null;
  return relations.map((relation, index) => stepOf(relation, label.chain![index]!.inverse));
}

export function startsChain(walk: Walk, chain: Step[]): boolean {
  return stepsOf(walk.reading.moves).every((step, index) => step === chain[index]);
}

/** A label's entity by its id, else by its name, which outlives a re-import that changes the ids. */
export async function resolveKey({ id, name }: EntityKey, source: GraphSource): Promise<string[]> {
  let found = await source.resolve(id);
  if (found.length === 0 && name) found = await source.resolve(name);
  return found.map((entity) => entity.id);
}

/** Says how well a walk agrees with what a label gives, from 0 to 1. */
export class Grader {
  private constructor(
    readonly answers: NodeSet,
    private readonly answerCount: number,
    readonly chain: Step[] | null,
    private readonly hops: number | undefined,
  ) {}

  static async of(label: Label, source: GraphSource, graph: Graph): Promise<Grader> {
    const keys = label.answers ?? [];
    const nodes = keys.map(({ id }) => graph.find(id));
    const unfound = keys.filter((_, index) => nodes[index]! < 0).slice(0, mostResolved);
    for (const key of unfound) nodes.push(...(await resolveKey(key, source)).map((id) => graph.find(id)));
    return new Grader(
      toNodeSet(Uint32Array.from(nodes.filter((node) => node >= 0))),
      keys.length,
      chainOf(label, source),
      label.hops,
    );
  }

  /** F1 against the label's answers. Where only a sample was followed, a missing answer may just be unseen. */
  overlap({ level, complete }: Walk): number {
    const right = intersect(level.nodes, this.answers).length;
    const expected = complete ? this.answerCount : Math.min(this.answerCount, level.nodes.length);
    return f1Score(right, level.nodes.length, Math.min(right, expected), expected) * (complete ? 1 : 0.98);
  }

  followsChain(walk: Walk): boolean {
    return stepsOf(walk.reading.moves).length === this.chain?.length && startsChain(walk, this.chain);
  }

  /** Among enough long walks, one reaches any answers by chance. */
  private parsimony({ reading }: Walk): number {
    const excess = this.hops === undefined ? 0 : Math.max(0, stepsOf(reading.moves).length - this.hops);
    return 0.4 ** excess * 0.9 ** reading.hops.length;
  }

  /** The grade of each walk, as a share of the best. The chain decides where it is found; otherwise the answers do. */
  grade(walks: Walk[]): number[] {
    const onChain = walks.map((walk) => this.followsChain(walk));
    const byChain = onChain.includes(true);
    const grades = walks.map((walk, index) => {
      const overlap = this.overlap(walk);
      if (!byChain) return overlap * this.parsimony(walk);
      if (onChain[index]) return 0.05 + overlap;
      // A graph may state a fact from both ends, so another chain as long with the very same answers is no mistake.
      return overlap > 0.97 && stepsOf(walk.reading.moves).length === this.chain!.length ? mirrorGrade : 0;
    });
    const best = grades.reduce((most, grade) => Math.max(most, grade), 0);
    return grades.map((grade) => (best > 0 ? grade / best : 0));
  }
}
