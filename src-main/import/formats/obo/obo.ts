import { isWebAddress } from '../../../text/meaning/readableName.js';
import { excerpt } from '../../ImportLog.js';
import { lineBlocks } from '../../input/lineBlocks.js';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { limits, recordTooLong } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { streamFormat } from '../Format.js';
import type { Property } from '../PropertyGraphWriter.js';
import { OntologyWriter } from './OntologyWriter.js';

/** `tag: value {qualifiers} ! comment` */
interface Clause {
  line: number;
  tag: string;
  /** With its quotation marks and escapes. */
  value: string;
  qualifiers: Property[];
  comment: string;
}

interface Stanza {
  kind: string;
  line: number;
  length: number;
  clauses: Clause[];
}

const linkTags = ['is_a', 'instance_of', 'equivalent_to', 'disjoint_from', 'replaced_by', 'consider'];
const quotedText = /^"([^"\\]*(?:\\.[^"\\]*)*)"\s*(.*)$/s;
const qualifier = /([\w:/#.-]{1,200})\s*=\s*(?:"([^"\\]*(?:\\.[^"\\]*)*)"|([^,}]*))/g;

function isObo(file: OpenedFile): boolean {
  const [first = ''] = file.sampleLines().filter((line) => !/^[!#]/.test(line));
  const hasStanza = /^\s*\[(Term|Typedef|Instance)\]\s*\n\s*(id|name):/m.test(file.sample);
  return (
    /^format-version:/.test(first) || (hasStanza && (file.extension === 'obo' || /^(\[\w+\]$|[\w-]+:)/.test(first)))
  );
}

function unescape(text: string): string {
  return text.replace(/\\(.)/g, (_, mark: string) => ({ n: '\n', t: '\t', W: ' ' })[mark] ?? mark).trim();
}

function parseClause(text: string, line: number): Clause | null {
  const [start, tag] = /^([\w-]+)\s*:\s*/.exec(text) ?? [];
  if (start === undefined || tag === undefined) return null;
  const rest = text.slice(start.length);
  let [braceAt, commentAt] = [-1, rest.length];
  let inQuotes = false;
  for (const { 0: mark, index } of rest.matchAll(/\\.|["{!]/g)) {
    // In a name, a quotation mark is a letter like any other.
    if (mark === '"' && (braceAt >= 0 || !/^(name|comment)$/.test(tag))) inQuotes = !inQuotes;
    if (inQuotes || (index > 0 && !/\s/.test(rest[index - 1]!))) continue;
    if (mark === '{' && /^\{\s*[\w:/#.-]+\s*=/.test(rest.slice(index, index + 200))) braceAt = index;
    if (mark !== '!') continue;
    commentAt = index;
    break;
  }
  const qualifiers = braceAt < 0 ? [] : [...rest.slice(braceAt, commentAt).matchAll(qualifier)];
  return {
    line,
    tag,
    value: rest.slice(0, braceAt < 0 ? commentAt : braceAt).trim(),
    qualifiers: qualifiers.map(([, key, quoted, bare]) => [key!, unescape(quoted ?? bare!)]),
    comment: rest.slice(commentAt + 1).trim(),
  };
}

class StanzaWriter {
  private readonly writer: OntologyWriter;

  constructor(private readonly reading: Reading) {
    this.writer = new OntologyWriter(reading);
  }

  write({ kind, line, clauses }: Stanza): void {
    const valuesOf = (wanted: string): string[] =>
      clauses.filter(({ tag }) => tag === wanted).map(({ value }) => unescape(value));
    const [[id, secondId], [name = '']] = [valuesOf('id'), valuesOf('name')];
    if (!id) return this.reading.skip(line, 'the stanza has no id');
    if (secondId !== undefined && secondId !== id)
      return this.reading.skip(line, 'the stanza has two ids. A line such as [Term] may be missing');
    this.reading.statements++;
    if (kind === 'Typedef') {
      // Terms cite a relation by its short name or by its number.
      for (const key of [id, ...valuesOf('xref').map((xref) => xref.split(' ')[0]!)])
        this.writer.nameRelation(key, name);
      if (valuesOf('is_transitive')[0] === 'true') this.writer.declareRelation(id, name, 'TransitiveProperty');
      if (valuesOf('is_symmetric')[0] === 'true') this.writer.declareRelation(id, name, 'SymmetricProperty');
      return;
    }
    this.writer.term(id, name, kind === 'Term');
    for (const clause of clauses) {
      const fault = this.writeClause(id, clause);
      if (fault) this.reading.skip(clause.line, fault);
    }
  }

  /** Gives what is wrong with it, if anything is. */
  private writeClause(id: string, clause: Clause): string | void {
    const { writer } = this;
    const { tag, value } = clause;
    const words = value.split(/\s+/).map(unescape);
    const [first = '', second] = words;
    if (value === '' || tag === 'id' || tag === 'name') return;
    if (tag === 'def' || /synonym$/.test(tag)) {
      const [, text, after = ''] = quotedText.exec(value) ?? [];
      if (text === undefined) return `expected a text in quotation marks after "${tag}:"`;
      if (tag === 'def') return writer.value(id, tag, unescape(text));
      return writer.synonym(id, unescape(text), tag === 'synonym' ? after.split(' ')[0]! : tag);
    }
    if (tag === 'property_value') {
      const rest = value.replace(/^\S+\s*/, '');
      const text = quotedText.exec(rest)?.[1] ?? (words.length > 2 || isWebAddress(rest) ? second : undefined);
      if (text !== undefined) return writer.value(id, first.replace(/:$/, ''), unescape(text));
    }
    // Each part of an intersection holds by itself, and each part of a union is a kind of the whole.
    if (tag === 'intersection_of' && second === undefined) return this.link(id, 'is_a', first, clause);
    if (tag === 'union_of') return writer.link(first, 'is_a', id);
    if (linkTags.includes(tag)) return this.link(id, tag, first, clause);
    if (/^(relationship|intersection_of|property_value)$/.test(tag))
      return second ? this.link(id, first, second, clause) : `expected a relation and a term after "${tag}:"`;
    if (tag === 'alt_id') return writer.synonym(id, first, 'exact');
    if (tag !== 'is_obsolete' || value === 'true') writer.value(id, tag, tag === 'xref' ? first : unescape(value));
  }

  private link(id: string, relation: string, target: string, { qualifiers, comment }: Clause): void {
    this.writer.link(id, relation, target, qualifiers);
    // For a relation that is a number, the comment has its name before the term's, with nothing to tell where it ends.
    if (comment !== '' && !/:\d/.test(relation)) this.writer.mention(target, comment);
  }
}

async function readObo(file: OpenedFile, reading: Reading): Promise<void> {
  const writer = new StanzaWriter(reading);
  let stanza: Stanza | null = null;
  let continued = '';
  let line = 0;
  for await (const block of lineBlocks(file.text(reading))) {
    for (const written of block.toString().replace(/\n$/, '').split('\n')) {
      reading.line = ++line;
      const text = continued + written.trim();
      if (text.length + (stanza?.length ?? 0) > limits.recordBytes) throw recordTooLong();
      continued = /(^|[^\\])\\$/.test(written.trim().slice(-2)) ? text.slice(0, -1) : '';
      if (continued !== '' || /^([!#]|$)/.test(text)) continue;

      const kind = /^\[(\w+)\]\s*(!|$)/.exec(text)?.[1];
      if (kind !== undefined) {
        if (stanza) writer.write(stanza);
        stanza = { kind, line, length: 0, clauses: [] };
        continue;
      }
      const clause = parseClause(text, line);
      if (!clause) {
        reading.skip(line, `expected a tag and a colon but found ${excerpt(text)}`);
      } else if (stanza) {
        stanza.clauses.push(clause);
        stanza.length += text.length;
      } else if (clause.tag === 'import') {
        reading.warn(`it imports ${clause.value.slice(0, 200)}, which was not fetched. Add that file for its terms`);
      }
    }
  }
  if (stanza) writer.write(stanza);
}

export const obo = streamFormat({ id: 'obo', name: 'OBO ontology', matches: isObo }, readObo);
