import { isNumberOrDate, type Literal, parseLiteral } from '../../../text/meaning/literals.js';

const formulaStart = /^'*[=+\-@\t\r]/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guardFormula(text: string): string {
  return formulaStart.test(text) && !isNumberOrDate(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && formulaStart.test(text) && !isNumberOrDate(text.slice(1)) ? text.slice(1) : text;
}

/** A cell such as `"Paris"@fr` or `"7"^^xsd:integer`. Quotation marks alone are just part of a name. */
export function typedLiteral(text: string): Literal | null {
  const literal = text.startsWith('"') && !text.endsWith('"') ? parseLiteral(text) : null;
  return /^[a-z]{9}/i.test(literal?.language ?? '') ? null : literal;
}

export const bracketed = /^<[^\s<>]+>$/;

/** With `terms`, the table is one that puts its ids in angle brackets. */
export function cellId(text: string, terms: boolean): string {
  if (text.trim() === '') return '';
  return terms && bracketed.test(text) ? text.slice(1, -1) : unguardFormula(text);
}
