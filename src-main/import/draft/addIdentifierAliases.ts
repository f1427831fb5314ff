import type { TripleColumns } from '../../graph/buildAdjacency.js';
import type { Relation } from '../../graph/Graph.js';
import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { parseLiteral } from '../../text/meaning/literals.js';
import { Declared, type GraphDraft } from './GraphDraft.js';

const identifyingName = /\b(code|symbol|abbreviation|abbr|acronym|ticker|sku|isbn|user ?name|handle|notation)$/;
const codeShape = /^[A-Z][A-Z\d-]{1,11}$/;
const longestIdentifier = 24;
const sampleSize = 500;

/** A short value that tells one node from the others, such as an airport's code, is another name for that node. */
export function addIdentifierAliases(draft: GraphDraft, triples: TripleColumns, relations: Relation[]): void {
  const { heads, tails } = triples;
  const valueAt = (triple: number): string => parseLiteral(draft.nodes.texts.text(tails[triple]!))?.value ?? '';
  const isValue = (triple: number): boolean => draft.declaredAs(tails[triple]!) === Declared.literal;

  const samples = relations.map((): string[] => []);
  for (let triple = 0; triple < tails.length; triple++) {
    const sample = samples[triples.relations[triple]!]!;
    if (sample.length < sampleSize && isValue(triple)) sample.push(valueAt(triple));
  }
  const identifying = relations.map((relation, index) => identifies(relation, samples[index]!));
  if (!identifying.includes(true)) return;

  for (let triple = 0; triple < tails.length; triple++) {
    if (!identifying[triples.relations[triple]!] || !isValue(triple)) continue;
    const value = valueAt(triple);
    if (isIdentifier(value)) draft.labels.add(heads[triple]!, LabelRole.alias, value);
  }
}

function identifies({ name, bookkeeping }: Relation, values: string[]): boolean {
  if (bookkeeping || values.length === 0 || new Set(values).size < 0.95 * values.length) return false;
  if (identifyingName.test(name.toLowerCase())) return true;
  return values.length >= 5 && values.filter((value) => codeShape.test(value)).length >= 0.9 * values.length;
}

/** Short numbers are left out, as questions use them for years and amounts. */
function isIdentifier(value: string): boolean {
  return value.length >= 2 && value.length <= longestIdentifier && /\p{L}|\d{5}/u.test(value);
}
