import { own } from '../../text/meaning/namespaces.js';
import { spacedWords, untypedRelation } from '../../text/meaning/relationName.js';
import { memoize } from '../../text/memoize.js';
import { scalarText } from './scalarText.js';

export interface EdgeRecord {
  /** Nodes of the draft. */
  head: number;
  tail: number;
  /** As the source spells it. One that is a sentence is kept as the sentence. */
  type?: string;
  /** The relation of an edge with no type. The default is "related to". */
  fallbackType?: string;
  /** All but the ends and the type. Those that mark the edge as denied, over or undirected are understood. */
  properties?: readonly (readonly [key: string, value: unknown])[];
  undirected?: boolean;
  /** The source says that this is not so. */
  negated?: boolean;
  /** The source says that this no longer holds. */
  invalidated?: boolean;
  /** The edge in words. */
  sentence?: string;
}

interface EdgeMeaning {
  relationId: string;
  sentence: string;
  undirected: boolean;
  properties: (readonly [key: string, value: unknown])[];
}

const keyRoles = [
  ['negated', /^(is )?(negated|negation)$/],
  ['deprecated', /^(is )?(deprecated|obsolete|retracted|invalid|invalidated)$/],
  ['endedAt', /^(invalid|invalidated|expired|deleted) (at|on)$/],
  ['directed', /^(is )?directed$/],
  ['sentence', /^(description|fact|sentence)$/],
] as const;
const roleOfKey = memoize(10_000, (key: string) => {
  const words = spacedWords(key).toLowerCase();
  return keyRoles.find(([, pattern]) => pattern.test(words))?.[0] ?? 'fact';
});

const isTrue = /^(true|t|yes|y|1)$/i;
const isFalse = /^(false|f|no|n|0)$/i;
const isNothing = /^(|null|none|nan|nat|n\/a|\\N)$/i;
const mostWordsInType = 8;

/** What an edge says, once its marks are read. An edge that is denied or over gets a relation of its own. */
export function edgeMeaning(edge: EdgeRecord): EdgeMeaning {
  let { type = '', sentence = '', negated = false, invalidated = false, undirected = false } = edge;
  if (sentence === '' && isSentence(type)) [sentence, type] = [type, ''];

  const properties: EdgeMeaning['properties'] = [];
  for (const property of edge.properties ?? []) {
    const role = roleOfKey(property[0]);
    const text = role === 'fact' ? '' : scalarText(property[1]);
    if (role === 'negated') negated ||= isTrue.test(text);
    else if (role === 'deprecated') invalidated ||= isTrue.test(text);
    else if (role === 'directed') undirected ||= isFalse.test(text);
    else if (role === 'sentence' && (sentence === '' || sentence === text)) sentence = text;
    else if (role !== 'endedAt' || !isNothing.test(text)) {
      invalidated ||= role === 'endedAt';
      properties.push(property);
    }
  }
  const prefix = negated ? own.negated : invalidated ? own.invalidated : '';
  const relationId = prefix + (type || edge.fallbackType || untypedRelation);
  return { relationId, sentence: sentence.trim(), undirected, properties };
}

function isSentence(type: string): boolean {
  if (!type.includes(' ')) return false;
  const words = type.split(/\s+/).length;
  return words > mostWordsInType || (words > 3 && /[\p{L}\d]{3}[.!]$/u.test(type));
}
