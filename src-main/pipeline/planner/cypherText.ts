import type { Schema, SchemaProperty, SchemaType } from '../../api/schema.js';
import { quoteName, quoteString } from '../../plan/cypher/quoting.js';
import { shortened } from '../generation/promptText.js';

const quoted = /`[^`]*`|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/g;
const unsafe = /[<[\p{C}\u2028\u2029\uFFFD▁]/gu;
const longestSample = 40;
/** A property with this few values shows them all. */
const fewValues = 7;

/**
 * Cypher as one line of a prompt. What its names and texts hold that could pose as a model's control token, or that a
 * tokenizer would alter, is written as an escape, which reads back as the same.
 */
export function cypherText(cypher: string): string {
  const escape = (character: string): string =>
    character
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join('');
  return cypher.replace(quoted, (text) => text.replace(unsafe, escape)).replace(/\s*\n\s*/g, ' ');
}

export function nameText(label: string): string {
  return cypherText(quoteName(label));
}

export function stringText(text: string): string {
  return cypherText(quoteString(text));
}

export function sampleText(text: string): string {
  return stringText(shortened(text, longestSample));
}

export function samplesOf({ valueType, role, range, commonValues, distinctValues }: SchemaProperty): string {
  if (valueType === 'boolean') return '';
  if (valueType === 'number' && range) return range.map((end) => Number(end.toPrecision(10))).join('..');
  const showsAll =
    valueType === 'text' && distinctValues <= fewValues && commonValues.every(({ name }) => name.length <= 24);
  const shown = commonValues.slice(0, showsAll ? fewValues : role === 'sentence' || valueType === 'date' ? 1 : 2);
  return shown.map(({ name }) => sampleText(name)).join(', ') + (shown.length < distinctValues ? ' …' : '');
}

/** The property by which a query names a thing of this type; undefined if `name` means something else there. */
export function nameKeyOf({ properties }: Schema, type: SchemaType | undefined): string | undefined {
  const own = properties.filter(({ owner }) => owner === type?.id);
  const named = own.find(({ role }) => role === 'name')?.label;
  return named ?? (own.some(({ label }) => label === 'name') ? undefined : 'name');
}
