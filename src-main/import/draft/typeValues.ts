import { isDeepStrictEqual } from 'node:util';
import { literalId, parseLiteral } from '../../text/meaning/literals.js';
import { xsd } from '../../text/meaning/namespaces.js';
import { defaultRelationNames } from '../../text/meaning/relationName.js';
import { cellLiteral, type ColumnType, decideColumnType } from '../../text/values/columnType.js';
import { standardValue } from '../../text/values/valueOf.js';
import { replaceTails } from './draftTriples.js';
import { Declared, type GraphDraft } from './GraphDraft.js';

const mayBeValue = /[\d０-９]|^(?:true|false|yes|no|[tfyn])$/i;

/**
 * Reads each relation's tails as a column, where the source gave them no type: `$120,000` in a table of triples, or
 * "25/03/2012" in a node's properties. `samples` holds some tails of each relation.
 */
export function typeValues(draft: GraphDraft, samples: number[][]): void {
  const tails = new TailTexts(draft);
  const rules = new Map<number, (tail: number) => number>();
  samples.forEach((sample, relation) => {
    const isGuessed = draft.guessedRelations.has(relation);
    const column = columnOf(tails, sample, isGuessed);
    if (!column) return;
    let ambiguity = column.ambiguity;
    rules.set(relation, (tail) => {
      const typed = tails.isUntyped(tail, isGuessed) ? retyped(draft, tail, tails.textOf(tail)!, column) : tail;
      if (typed === tail || ambiguity === undefined) return typed;
      draft.warn(`${defaultRelationNames(draft.relations.texts.text(relation)).name}: ${ambiguity}.`);
      ambiguity = undefined;
      return typed;
    });
  });
  replaceTails(draft, rules);
}

/** Null if the relation leads to entities or to ordinary text, or if its values have their types. */
function columnOf(tails: TailTexts, sample: number[], isGuessed: boolean): ColumnType | null {
  const texts = sample.flatMap((tail) => tails.textOf(tail) ?? []);
  if (texts.filter((text) => mayBeValue.test(text)).length <= sample.length / 2) return null;
  const values = sample.filter((tail) => !tails.isEntity(tail));
  if (values.length < 0.9 * sample.length || !values.some((tail) => tails.isUntyped(tail, isGuessed))) return null;
  const column = decideColumnType(texts);
  // Among codes such as 00501, 12345 is a code too.
  return column.type !== 'text' || texts.every((text) => /^\d+$/.test(text)) ? column : null;
}

/** A tail keeps its id if that already gives the right value to `valuePatterns`, which is all that Kùzu can use. */
function retyped(draft: GraphDraft, tail: number, text: string, column: ColumnType): number {
  const literal = cellLiteral(text, column);
  if (!literal) return tail;
  const [id, typedId] = [draft.nodes.texts.text(tail), literalId(literal)];
  const stands = id === typedId || isDeepStrictEqual(standardValue(id), standardValue(typedId));
  return stands ? tail : draft.literal(literal);
}

class TailTexts {
  private heads: Uint8Array | undefined;

  constructor(private readonly draft: GraphDraft) {}

  /** As written. Null for what is plainly no number or date: text in a language, or a thing with a name. */
  textOf(node: number): string | null {
    const { draft } = this;
    const id = draft.nodes.texts.text(node);
    if (draft.declaredAs(node) !== Declared.literal) return draft.labels.has(node) ? null : id;
    const literal = parseLiteral(id);
    return literal?.language ? null : (literal?.value ?? id);
  }

  isEntity(node: number): boolean {
    const { draft } = this;
    if (draft.declaredAs(node) !== Declared.nothing) return draft.declaredAs(node) === Declared.entity;
    if (!this.heads) {
      const heads = (this.heads = new Uint8Array(draft.nodes.size));
      draft.heads.view().forEach((head) => (heads[head] = 1));
    }
    return this.heads[node] === 1 || draft.labels.has(node);
  }

  /** With `isGuessed`, a standard datatype came from the shape of one cell, and the column may know better. */
  isUntyped(node: number, isGuessed: boolean): boolean {
    if (this.isEntity(node)) return false;
    const literal = this.draft.declaredAs(node) === Declared.literal && parseLiteral(this.draft.nodes.texts.text(node));
    if (!literal) return true;
    return !literal.language && (literal.datatype === undefined || (isGuessed && literal.datatype.startsWith(xsd)));
  }
}
