// Every value that enters a query, from a user or from the server, is written by this file.
import { isIri, languagePattern } from '../../api/remote.js';
import { type Literal, quoteText } from '../../text/meaning/literals.js';

/** An RDF term as SPARQL's JSON results give it. Virtuoso still writes `typed-literal`. */
export interface Term {
  type: 'uri' | 'bnode' | 'literal' | 'typed-literal' | 'triple';
  value: string;
  'xml:lang'?: string;
  datatype?: string;
}

export type Row = Partial<Record<string, Term>>;

/** SPARQL may expand `\u` escapes before it parses, so no quoting of them is safe on every server. */
const unwritable = /\\u|\p{Cs}|[^\P{Cc}\t\n\r]/iu;

/** Null when the IRI cannot be written safely. */
export function iriTerm(iri: string): string | null {
  return isIri(iri) ? `<${iri}>` : null;
}

/** Null when the literal cannot be written safely. */
export function literalTerm({ value, language, datatype }: Literal): string | null {
  if (unwritable.test(value)) return null;
  const text = quoteText(value).replaceAll('\t', '\\t');
  if (language) return languagePattern.test(language) ? `${text}@${language}` : null;
  if (!datatype) return text;
  const type = iriTerm(datatype);
  return type && `${text}^^${type}`;
}

export function valuesOf(variable: string, terms: string[]): string {
  return `VALUES ?${variable} { ${terms.join(' ')} }`;
}

export function isLiteral({ type }: Term): boolean {
  return type === 'literal' || type === 'typed-literal';
}

export function literalOf(term: Term): Literal {
  return { value: term.value, language: term['xml:lang'], datatype: term.datatype };
}
