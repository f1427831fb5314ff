import { Declared, type GraphDraft } from '../../draft/GraphDraft.js';
import { StringInterner } from '../../draft/StringInterner.js';
import { excerpt } from '../../ImportLog.js';
import * as ascii from '../../input/bytes.js';
import { unescapeText } from '../../../text/meaning/literals.js';
import { idOfIri, own, xsd } from '../../../text/meaning/namespaces.js';
import type { Reading } from '../../Reading.js';

const {
  atSign,
  backslash,
  byteClass,
  caret,
  carriageReturn,
  colon,
  dot,
  greater,
  hash,
  less,
  newline,
  quote,
  space,
  tab,
  underscore,
} = ascii;

const strictIriBytes = byteClass(/[^\0- <>"{}|^`\\]/);
// Published dumps often leave these characters unescaped, and they harm nothing.
const lenientIriBytes = byteClass(/[^\0- <>\\]/);
const stringBytes = byteClass(/[^"\\\n\r]/);
const blankLabelBytes = byteClass(/[\w.\x80-\xff-]/);
const languageBytes = byteClass(/[a-zA-Z\d-]/);
const schemeBytes = byteClass(/[a-zA-Z\d+.-]/);
const languageTag = /^[a-zA-Z]+(-[a-zA-Z\d]+)*(--(ltr|rtl))?$/;
const unicodeEscape = /^(u[\da-fA-F]{4}|U(000[\da-fA-F]|0010)[\da-fA-F]{4})/;
const ownIdPrefix = Buffer.from(own.id);
const plainDatatypes = [`${xsd}string`, own.value];

class Term {
  kind: 'iri' | 'blank' | 'literal' = 'iri';
  /** Without the brackets of an IRI; with the quotes and suffix of a literal. */
  start = 0;
  end = 0;
  /** Its bytes are not its id as they stand. */
  needsDecoding = false;
}

// Thrown as a plain object, since a stack trace for each bad line would cost more than the parsing.
class BadStatement {
  constructor(readonly reason: string) {}
}

/** N-Triples and N-Quads, straight from bytes to node numbers. It goes on after a bad line, which the libraries do not. */
export class NTriplesParser {
  private readonly draft: GraphDraft;
  private readonly iriBytes: Uint8Array;
  private readonly blankPrefix: string;
  private readonly subject = new Term();
  private readonly predicate = new Term();
  private readonly object = new Term();
  private readonly other = new Term();
  /** A file has few language tags and datatypes, so each is decoded once. */
  private readonly suffixes = new StringInterner();
  private readonly suffixTexts: string[] = [];
  private valueEnd = 0;
  private language = '';
  private datatype = '';
  private block: Buffer = Buffer.alloc(0);
  private at = 0;
  private line = 1;

  constructor(
    private readonly reading: Reading,
    private readonly allowsGraphs: boolean,
  ) {
    this.draft = reading.draft;
    this.iriBytes = reading.session.strict ? strictIriBytes : lenientIriBytes;
    this.blankPrefix = reading.session.blankNodes.nextPrefix();
  }

  /** Takes whole lines. */
  write(lines: Buffer): void {
    // Every scan stops at a line end, so none has to check the length.
    const block = lines.at(-1) === newline ? lines : Buffer.concat([lines, Buffer.of(newline)]);
    this.block = block;
    for (this.at = 0; this.at < block.length; this.line++) {
      try {
        this.readLine();
      } catch (error) {
        if (!(error instanceof BadStatement)) throw error;
        this.reading.skip(this.line, error.reason);
      }
      this.at = (block[this.at] === newline ? this.at : block.indexOf(newline, this.at)) + 1;
    }
    this.reading.line = this.line;
  }

  private readLine(): void {
    const { subject, predicate, object } = this;
    for (let next = this.peek(); next !== newline && next !== hash; next = this.peek()) {
      this.readResource(subject, 'a subject');
      if (this.peek() !== less) this.expected('a predicate in angle brackets');
      this.readIri(predicate);
      if (this.peek() === quote) this.readLiteral(object);
      else this.readResource(object, 'an object');
      if (this.peek() !== dot && this.allowsGraphs) this.readResource(this.other, 'a full stop');
      if (this.peek() !== dot) this.expected('a full stop');
      const stop = ++this.at;
      const after = this.peek();
      const lineEnded =
        after === newline || after === hash || this.block.subarray(stop, this.at).includes(carriageReturn);
      if (!lineEnded) this.expected('the end of the line');
      this.addStatement();
    }
  }

  private addStatement(): void {
    const { draft, subject, object, block } = this;
    const relation = this.intern(this.predicate, draft.relations);
    const isLiteral = object.kind === 'literal';
    if (!subject.needsDecoding && !object.needsDecoding && !(isLiteral && draft.labelRule(relation))) {
      draft.batch.add(block, subject, relation, object, isLiteral ? Declared.literal : Declared.nothing);
    } else if (isLiteral) {
      const value = unescapeText(block.toString('utf8', object.start + 1, this.valueEnd));
      draft.addValue(this.intern(subject, draft.nodes), relation, {
        value,
        language: this.language,
        datatype: this.datatype,
      });
    } else {
      draft.add(this.intern(subject, draft.nodes), relation, this.intern(object, draft.nodes));
    }
    this.reading.statements++;
  }

  private intern(term: Term, interner: StringInterner): number {
    if (!term.needsDecoding) return interner.internBytes(this.block, term.start, term.end);
    const text = this.block.toString('utf8', term.start, term.end);
    return interner.intern(term.kind === 'blank' ? this.blankPrefix + text.slice(2) : idOfIri(unescapeText(text)));
  }

  private peek(): number {
    let byte = this.block[this.at]!;
    while (byte === space || byte === tab || byte === carriageReturn) byte = this.block[++this.at]!;
    return byte;
  }

  private readResource(term: Term, wanted: string): void {
    const next = this.peek();
    if (next === less) return this.readIri(term);
    const { block } = this;
    if (next !== underscore || block[this.at + 1] !== colon) this.expected(wanted);
    let end = this.scan(this.at + 2, blankLabelBytes);
    while (block[end - 1] === dot) end--;
    if (end === this.at + 2 || block[this.at + 2] === dot || block[end] === colon)
      this.expected('a valid blank node label');
    term.kind = 'blank';
    term.start = this.at;
    term.end = this.at = end;
    term.needsDecoding = this.blankPrefix !== '_:';
  }

  private readIri(term: Term): void {
    const { block } = this;
    const start = this.at + 1;
    let end = this.scan(start, this.iriBytes);
    term.needsDecoding = block[start] === ownIdPrefix[0] && ownIdPrefix.every((byte, at) => block[start + at] === byte);
    for (; block[end] === backslash; end = this.scan(end + 2, this.iriBytes)) {
      this.checkUnicodeEscape(end);
      term.needsDecoding = true;
    }
    if (block[start] === less) throw new BadStatement('statements about statements (RDF-star) are not supported');
    if (block[end] !== greater || end === start) this.expected('a valid IRI');
    if (this.iriBytes === strictIriBytes && block[this.scan(start, schemeBytes)] !== colon)
      this.expected('an absolute IRI');
    term.kind = 'iri';
    term.start = start;
    term.end = end;
    this.at = end + 1;
  }

  private readLiteral(term: Term): void {
    const { block } = this;
    term.kind = 'literal';
    term.start = this.at;
    term.needsDecoding = false;
    let end = this.scan(this.at + 1, stringBytes);
    for (; block[end] === backslash; end = this.scan(end + 2, stringBytes)) {
      if (!'tbnrf"\'\\'.includes(String.fromCharCode(block[end + 1]!))) this.checkUnicodeEscape(end);
      term.needsDecoding = true;
    }
    if (block[end] !== quote) throw new BadStatement('the text in quotes is not closed on this line');
    this.valueEnd = end;
    this.at = end + 1;
    this.language = this.datatype = '';

    if (block[this.at] === atSign) {
      const tagEnd = this.scan(this.at + 1, languageBytes);
      const tag = this.suffixes.internBytes(block, this.at, tagEnd);
      this.language = this.suffixTexts[tag] ??= block.toString('latin1', this.at + 1, tagEnd);
      if (!languageTag.test(this.language)) this.expected('a language tag');
      term.needsDecoding ||= this.language !== this.language.toLowerCase();
      this.at = tagEnd;
    } else if (block[this.at] === caret && block[this.at + 1] === caret && block[this.at + 2] === less) {
      this.at += 2;
      this.readIri(this.other);
      const { start, end } = this.other;
      this.datatype = this.suffixTexts[this.suffixes.internBytes(block, start - 1, end)] ??= unescapeText(
        block.toString('utf8', start, end),
      );
      term.needsDecoding ||= this.other.needsDecoding || plainDatatypes.includes(this.datatype);
    }
    term.end = this.at;
  }

  private scan(from: number, allowed: Uint8Array): number {
    const { block } = this;
    let at = from;
    while (allowed[block[at]!] === 1) at++;
    return at;
  }

  private checkUnicodeEscape(at: number): void {
    const escape = this.block.toString('latin1', at + 1, at + 10);
    if (!unicodeEscape.test(escape))
      throw new BadStatement(`the escape \\${/^\S?\w*/.exec(escape)![0]} is not valid here`);
  }

  private expected(wanted: string): never {
    const rest = this.block
      .toString('utf8', this.at, Math.min(this.at + 200, this.block.indexOf(newline, this.at)))
      .trim();
    throw new BadStatement(`expected ${wanted} but found ${rest === '' ? 'the end of the line' : excerpt(rest)}`);
  }
}
