import { LabelRole, roleOfWords } from './labelRoleOf.js';
import { spacedWords } from './relationName.js';

export type PropertyRole =
  | 'name'
  | 'title'
  /** A name or a type, depending on the tool. */
  | 'label'
  | 'type'
  | 'firstName'
  | 'lastName'
  /** Such as `companyName`: a name if there is no better. */
  | 'otherName'
  | 'shortDescription'
  | 'code'
  | 'fact';

const patterns: [PropertyRole, RegExp][] = [
  ['label', /^label$/],
  ['type', /^((node|entity|vertex) ?)?(types?|kind|labels)$|^label v$|^node label$/],
  ['firstName', /^(first|given|fore) ?name$/],
  ['lastName', /^(last|family|sur) ?name$/],
  ['otherName', /name$/],
  ['shortDescription', /^(desc|text|value|word|term)$/],
  ['code', /^(\w+ )?(code|symbol|key|email)$/],
];

/** What a node's property says about the node, going by its key. */
export function propertyRoleOf(key: string): PropertyRole {
  const words = spacedWords(key).toLowerCase();
  const matched = patterns.find(([, pattern]) => pattern.test(words))?.[0];
  if (matched === 'label') return matched;
  const role = roleOfWords(words);
  if (role === LabelRole.name) return 'name';
  if (role === LabelRole.title) return 'title';
  return role === LabelRole.alias ? 'fact' : (matched ?? 'fact');
}
