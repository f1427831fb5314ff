import type * as RDF from '@rdfjs/types';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import type { SaxesTagNS } from 'saxes';
import { FragError } from '../../../api/FragError.js';
import type { Reading } from '../../Reading.js';
import type { XmlHandler } from '../xml/parseXml.js';
import { defaultBase, QuadWriter } from './QuadWriter.js';

/** The library's RDF rules on our XML stream, which expands nested entities, keeps the limits and survives a bad element. */
export class RdfXmlHandler extends RdfXmlParser implements XmlHandler {
  private readonly writer: QuadWriter;
  /** How deep we are inside an element that was refused. */
  private refusedDepth = 0;
  private pendingText = '';

  constructor(private readonly reading: Reading) {
    const writer = new QuadWriter(reading);
    super({ dataFactory: writer.factory, baseIRI: defaultBase, validateUri: false, allowDuplicateRdfIds: true });
    this.writer = writer;
  }

  override push(quad: RDF.Quad): boolean {
    this.writer.add(quad);
    return true;
  }

  open(tag: SaxesTagNS): void {
    if (this.refusedDepth > 0) return void this.refusedDepth++;
    this.flushText();
    const openTags = this['activeTagStack'] as unknown[];
    const depth = openTags.length;
    if (this.attempt(() => this.onTag(tag))) return;
    openTags.length = depth;
    this.refusedDepth = 1;
  }

  /** The library keeps only an element's last piece of text, so pieces parted by CDATA or comments are joined here. */
  text(text: string): void {
    if (this.refusedDepth === 0) this.pendingText += text;
  }

  close(): void {
    if (this.refusedDepth > 0) return void this.refusedDepth--;
    this.flushText();
    this.attempt(() => this.onCloseTag());
  }

  private flushText(): void {
    if (this.pendingText !== '') this.onText(this.pendingText);
    this.pendingText = '';
  }

  private attempt(step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      if (error instanceof FragError || !(error instanceof Error)) throw error;
      this.reading.skip(this.reading.line, error.message.slice(0, 200));
      return false;
    }
  }
}
