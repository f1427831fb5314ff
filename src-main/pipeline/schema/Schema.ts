import type { Relation } from '../../graph/Graph.js';
import type { GraphSource } from '../../graph/GraphSource.js';
import { isFunctionWord, stemOf } from '../../text/english.js';
import { memoize, memoizeFor } from '../../text/memoize.js';
import { identifierWords } from '../../text/tokenize.js';
import { readRelation, type RelationReading } from './readRelation.js';

const mostIndexedRelations = 20_000;
const mostOfSmall = 30;

/** What a graph's relations are called, read as they are first needed. */
export class Schema {
  readonly read: (relation: number) => RelationReading;
  private readonly byStem = new Map<string, number[]>();
  /** The stems from each content word of a name to the next, such as "caus of death". */
  private readonly runs = new Set<string>();
  private indexed = 0;
  private counted = 0;
  private crowd = 0;

  constructor(readonly relations: readonly Relation[]) {
    this.read = memoize(mostIndexedRelations, (relation: number) => readRelation(relations[relation]!));
  }

  /** It has so few relations that each can be tried on every question. */
  get isSmall(): boolean {
    return this.relations.length <= mostOfSmall;
  }

  searched(): number[] {
    return [...this.relations.keys()].filter((relation) => this.relations[relation]!.searched);
  }

  /** The relations whose name has a word with this stem. */
  withStem(stem: string): readonly number[] {
    this.indexNames();
    return this.byStem.get(stem) ?? [];
  }

  /** Whether these words, of which only the ends are content words, stand together in a relation's name. */
  hasRun(words: string[]): boolean {
    this.indexNames();
    return this.runs.has(words.map(stemOf).join(' '));
  }

  /**
   * 0 for a handful of relations, 1 for hundreds. Among many, some name resembles any word by chance.
   * A relation with aliases counts for little, since a question that means it will mostly say one of them.
   */
  get crowding(): number {
    const { relations } = this;
    for (; this.counted < relations.length; this.counted++) {
      const { searched, aliases } = relations[this.counted]!;
      if (searched) this.crowd += aliases.length > 0 ? 0.15 : 1;
    }
    return Math.max(0, Math.min(1, Math.log(this.crowd / 15) / 3.5));
  }

  hasStem(stem: string): boolean {
    return this.withStem(stem).length > 0;
  }

  /** A remote graph's list of relations grows as it is asked. */
  private indexNames(): void {
    for (; this.indexed < Math.min(this.relations.length, mostIndexedRelations); this.indexed++) {
      const words = identifierWords(this.relations[this.indexed]!.name);
      const places = [...words.keys()].filter((place) => !isFunctionWord(words[place]!));
      // A sentence that describes one edge is full of names, which must not pass for the schema's words.
      if (places.length > 6) continue;
      const stems = words.map(stemOf);
      for (const own of new Set(places.map((place) => stems[place]!))) {
        if (!this.byStem.get(own)?.push(this.indexed)) this.byStem.set(own, [this.indexed]);
      }
      for (let at = 1; at < places.length; at++) this.runs.add(stems.slice(places[at - 1], places[at]! + 1).join(' '));
    }
  }
}

export const schemaOf = memoizeFor((source: GraphSource): Schema => new Schema(source.relations));
