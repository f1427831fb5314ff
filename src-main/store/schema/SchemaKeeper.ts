import type { Schema, Term } from '../../api/schema.js';
import type { Relation } from '../../graph/Graph.js';
import { withVocabulary } from '../../schema/withVocabulary.js';

/** A source's schema: loaded once, and the same object until the vocabulary changes. */
export class SchemaKeeper {
  /** Set it to another array to change the schema. */
  vocabulary: Term[] = [];
  private derived: Promise<Schema> | undefined;
  private worded: Schema | undefined;

  constructor(
    private readonly load: () => Promise<Schema>,
    private readonly relations: readonly Relation[],
  ) {}

  async read(): Promise<Schema> {
    this.derived ??= this.load().catch((error: unknown) => {
      this.derived = undefined;
      throw error;
    });
    const derived = await this.derived;
    if (this.worded?.vocabulary !== this.vocabulary)
      this.worded = withVocabulary(derived, this.relations, this.vocabulary);
    return this.worded;
  }
}
