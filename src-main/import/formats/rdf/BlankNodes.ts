import type { GraphDraft } from '../../draft/GraphDraft.js';

/** Keeps the blank nodes of different files apart. The first file to have any keeps their labels as they are. */
export class BlankNodes {
  /** The highest n of any `_:f<n>.` in the graph; 1 if there are only other blank nodes, 0 if none. */
  private highestScope = 0;
  private checkedNodes = 0;

  constructor(private readonly draft: GraphDraft) {}

  /** What to put before the labels of the file that is about to be read. */
  nextPrefix(): string {
    const { texts } = this.draft.nodes;
    for (; this.checkedNodes < texts.length; this.checkedNodes++) {
      const start = texts.offsets.values[this.checkedNodes]!;
      if (texts.bytes[start] !== 0x5f || texts.bytes[start + 1] !== 0x3a) continue;
      const scope = /^_:f(\d{1,9})\./.exec(texts.text(this.checkedNodes))?.[1];
      this.highestScope = Math.max(this.highestScope, Number(scope ?? 1), 1);
    }
    return this.highestScope === 0 ? '_:' : `_:f${this.highestScope + 1}.`;
  }
}
