import { NodeKind } from '../../graph/Graph.js';
import { wordsOf } from '../../text/tokenize.js';
import type { Column } from '../Column.js';
import { aliasSeparator, type GraphTables, type StringColumn } from '../GraphTables.js';
import { decodeText } from '../stringColumn.js';
import type { Postings } from './Postings.js';
import { PostingsBuilder } from './PostingsBuilder.js';
import {
  emptyHash,
  hashCode,
  hashText,
  keyOfBytes,
  keyOfHash,
  keyOfText,
  prefixKey,
  withPrefixLetter,
} from './textKeys.js';

/**
 * Keys are hashes, so a reader checks what it finds against the node's own text.
 * A rank is a position in `byDegree`, which makes every list of ranks start with its best connected node.
 */
export interface NameIndex<Numbers extends Column = Column> {
  /** Entities and then short literals, each from the highest degree down. */
  byDegree: Numbers;
  /** From an id to its node. */
  ids: Postings<Numbers>;
  /** From the letters and digits of a whole name or alias to ranks. Without spaces, "U.S.A." meets "usa". */
  names: Postings<Numbers>;
  /** From a word to the ranks that have it. */
  words: Postings<Numbers>;
  /** From the start of a word to the first rank that has that word. */
  prefixes: Postings<Numbers>;
}

const longestLiteralBytes = 80;
const mostWordsOfName = 32;
const separatorByte = aliasSeparator.charCodeAt(0);

/** For each ASCII byte, its lower-case form if it belongs in a word, else 0. */
const wordBytes = Uint8Array.from(
  { length: 128 },
  (_, byte) => wordsOf(String.fromCharCode(byte))[0]?.charCodeAt(0) ?? 0,
);

export function buildNameIndex(nodes: GraphTables['nodes'], offsets: Uint32Array): NameIndex<Uint32Array> {
  const byDegree = rankNodes(nodes, offsets);
  const indexer = new NameIndexer(byDegree.length);
  for (let rank = 0; rank < byDegree.length; rank++) {
    const node = byDegree[rank]!;
    const isEntity = nodes.kinds[node] === NodeKind.entity;
    indexer.addName(nodes.names.bytes, nodes.names.offsets[node]!, nodes.names.offsets[node + 1]!, rank, isEntity);
    if (nodes.aliases.bytes.length > 0) indexer.addAliases(nodes.aliases, node, rank);
  }
  return { byDegree, ids: indexIds(nodes.ids), ...indexer.build() };
}

function rankNodes({ kinds, names }: GraphTables['nodes'], offsets: Uint32Array): Uint32Array {
  const order = new PostingsBuilder(kinds.length);
  for (let node = 0; node < kinds.length; node++) {
    const key = 0x7fffffff - Math.min(0x7fffffff, offsets[node + 1]! - offsets[node]!);
    const isShort = names.offsets[node + 1]! - names.offsets[node]! <= longestLiteralBytes;
    if (kinds[node] === NodeKind.entity) order.add(key, node);
    else if (kinds[node] === NodeKind.literal && isShort) order.add(0x80000000 + key, node);
  }
  return order.build().values;
}

function indexIds({ bytes, offsets }: StringColumn): Postings<Uint32Array> {
  const ids = new PostingsBuilder(offsets.length);
  for (let node = 0; node < offsets.length - 1; node++)
    ids.add(keyOfBytes(bytes, offsets[node]!, offsets[node + 1]!), node);
  return ids.build();
}

class NameIndexer {
  private readonly names: PostingsBuilder;
  private readonly words: PostingsBuilder;
  private readonly prefixes: PostingsBuilder;
  /** Forgets a word when another takes its slot, which only costs a repeated prefix entry. */
  private readonly recentWords: Uint32Array;

  constructor(nodeCount: number) {
    this.names = new PostingsBuilder(nodeCount);
    this.words = new PostingsBuilder(nodeCount * 3);
    this.prefixes = new PostingsBuilder(nodeCount);
    this.recentWords = new Uint32Array(2 ** Math.min(21, 35 - Math.clz32(nodeCount)));
  }

  addAliases({ bytes, offsets }: StringColumn, node: number, rank: number): void {
    const end = offsets[node + 1]!;
    let start = offsets[node]!;
    for (let index = start; index <= end; index++) {
      if (index < end && bytes[index] !== separatorByte) continue;
      this.addName(bytes, start, index, rank, true);
      start = index + 1;
    }
  }

  /** Splits ASCII as `wordsOf` does, without making a string of each of millions of names. */
  addName(bytes: Uint8Array, start: number, end: number, rank: number, isEntity: boolean): void {
    for (let index = start; index < end; index++) {
      if (bytes[index]! > 127) return this.addWords(wordsOf(decodeText(bytes.subarray(start, end))), rank, isEntity);
    }
    let whole = emptyHash;
    let wordCount = 0;
    for (let index = start; index < end; index++) {
      let word = emptyHash;
      let prefix = 0;
      let length = 0;
      let hasLetter = false;
      for (; index < end; index++) {
        const code = wordBytes[bytes[index]!]!;
        if (code === 0) break;
        whole = hashCode(whole, code);
        word = hashCode(word, code);
        prefix = withPrefixLetter(prefix, code, length++);
        hasLetter ||= code > 0x39;
      }
      if (length === 0 || wordCount++ >= mostWordsOfName) continue;
      // The pieces of a date or a decimal number name nothing.
      if (isEntity || hasLetter) this.addWord(keyOfHash(word), prefix, rank);
    }
    if (wordCount > 0) this.names.add(keyOfHash(whole), rank);
  }

  build(): Omit<NameIndex<Uint32Array>, 'byDegree' | 'ids'> {
    return { names: this.names.build(), words: this.words.build(), prefixes: this.prefixes.build() };
  }

  private addWords(words: string[], rank: number, isEntity: boolean): void {
    if (words.length === 0) return;
    this.names.add(keyOfHash(words.reduce(hashText, emptyHash)), rank);
    for (const word of words.slice(0, mostWordsOfName)) {
      if (isEntity || /\D/.test(word)) this.addWord(keyOfText(word), prefixKey(word), rank);
    }
  }

  private addWord(key: number, prefix: number, rank: number): void {
    this.words.add(key, rank);
    const slot = key & (this.recentWords.length - 1);
    if (this.recentWords[slot] === key) return;
    this.recentWords[slot] = key;
    this.prefixes.add(prefix, rank);
  }
}
