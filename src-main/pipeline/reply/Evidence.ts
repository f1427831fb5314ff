import type { AnswerEntry, EvidencePath } from '../../api/answer.js';
import type { NodeRef, Path } from '../../api/common.js';
import type { Cell } from '../../graph/PlanResult.js';
import { numberText } from '../../plan/say/grammar.js';

/** An answer's paths, each once. */
export class Evidence {
  readonly paths: EvidencePath[] = [];
  private readonly places = new Map<string, number>();

  constructor(
    private readonly score: number,
    private readonly chain: number | null,
  ) {}

  /** Gives their indices. */
  add(paths: readonly Path[] = []): number[] {
    return paths.map(({ nodes, steps, text }) => {
      let key = text;
      for (const { id } of nodes) key += `\0${id}`;
      let place = this.places.get(key);
      if (place === undefined) {
        place = this.paths.push({ nodes, steps, text, score: this.score, chain: this.chain }) - 1;
        this.places.set(key, place);
      }
      return place;
    });
  }

  /** The different things in the first column, each with the paths of its rows. */
  answersOf(rows: readonly Cell[][], rowPaths: readonly number[][]): AnswerEntry[] {
    const entries = new Map<string, AnswerEntry>();
    rows.forEach(([cell], row) => {
      if (cell!.value === null) return;
      const { id, name, kind } = cell!.node ?? literalOf(cell!.value);
      const entry = entries.get(id);
      const paths = rowPaths[row] ?? [];
      if (!entry) entries.set(id, { id, name, kind, score: this.score, paths: [...paths] });
      else if (entry.paths.length < mostPaths) entry.paths = [...new Set([...entry.paths, ...paths])];
    });
    return [...entries.values()];
  }
}

/** Beyond this, an answer that is in many rows gets no more of their paths. */
const mostPaths = 20;

function literalOf(value: string | number | boolean): NodeRef {
  return {
    id: String(value),
    name: typeof value === 'number' ? numberText(value).replaceAll(',', '') : String(value),
    kind: 'literal',
  };
}
