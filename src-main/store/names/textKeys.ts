/** The state of an FNV-1a hash before any text. */
export const emptyHash = 0x811c9dc5 | 0;

export function hashCode(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

export function hashText(hash: number, text: string): number {
  let state = hash;
  for (let index = 0; index < text.length; index++) state = hashCode(state, text.charCodeAt(index));
  return state;
}

/** Spreads a hash over its leading bits, which the directory of `Postings` goes by. */
export function keyOfHash(hash: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (mixed ^ (mixed >>> 13)) >>> 0;
}

export function keyOfText(text: string): number {
  return keyOfHash(hashText(emptyHash, text));
}

export function keyOfBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = emptyHash;
  for (let index = start; index < end; index++) hash = hashCode(hash, bytes[index]!);
  return keyOfHash(hash);
}

const prefixLetters = 6;

/** Adds a word's letter to its prefix key: five bits a letter, so that words which start alike sort together. */
export function withPrefixLetter(key: number, code: number, position: number): number {
  return position < prefixLetters ? key | (((code % 31) + 1) << (27 - 5 * position)) : key;
}

export function prefixKey(word: string): number {
  let key = 0;
  for (let position = 0; position < word.length; position++) {
    key = withPrefixLetter(key, word.charCodeAt(position), position);
  }
  return key >>> 0;
}

/** The highest prefix key of a word that starts with this text. */
export function lastPrefixKey(prefix: string): number {
  return prefixKey(prefix) + 2 ** (32 - 5 * Math.min(prefix.length, prefixLetters)) - 1;
}
