import { isNumberOrDate, parseLiteral, quoteText } from '../../text/meaning/literals.js';
import { own } from '../../text/meaning/namespaces.js';
import type { Syntax } from './Syntax.js';

const absoluteIri = /^[a-zA-Z][a-zA-Z\d+.-]*:(?:[^\p{Cc}\s<>"{}|^`\\%[\]]|%[\da-fA-F]{2})*$/u;
const blankNode = /^_:\w(?:[\w.-]*[\w-])?$/;

/** An id that is no IRI, such as a name with spaces, is wrapped in one. */
function iri(id: string): string {
  const valid =
    id.length < 10_000 && absoluteIri.test(id) && !id.startsWith(own.id) && id.indexOf('#') === id.lastIndexOf('#');
  return `<${valid ? id : own.id + encodeURIComponent(id)}>`;
}

export const nTriplesSyntax: Syntax = {
  resource: (id) => (blankNode.test(id) ? id : iri(id)),
  predicate: iri,
  literal: (id) => (parseLiteral(id) ? id : isNumberOrDate(id) ? `${quoteText(id)}^^<${own.value}>` : iri(id)),
  text: quoteText,
  line: (subject, predicate, object) => `${subject} ${predicate} ${object} .\n`,
};
