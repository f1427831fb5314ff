import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { OpenedFile } from '../../input/OpenedFile.js';
import { limits, nestedTooDeep, OverLimit, recordTooLong } from '../../limits.js';
import type { Reading } from '../../Reading.js';
import { declaredEntities } from './declaredEntities.js';
import { StrayAmpersands } from './StrayAmpersands.js';

export interface XmlHandler {
  open(tag: SaxesTagNS): void;
  text(text: string): void;
  close(tag: SaxesTagNS): void;
}

/** The part of a `Reading` that hears of faults. */
export type XmlFaults = Pick<Reading, 'line' | 'skip' | 'mended' | 'warn'>;

/** The name of a document's first element, without its prefix. */
export function rootElement(file: OpenedFile): string | null {
  const body = file.sample.replace(/<!--[\s\S]*?(-->|$)/g, '').trimStart();
  if (!body.startsWith('<')) return null;
  return /<(?![?!])(?:[\w.-]+:)?([\w.-]+)[\s>/]|<(?![?!])/.exec(body)?.[1] ?? null;
}

export function attribute(tag: SaxesTagNS, name: string): string | undefined {
  return tag.attributes[name]?.value;
}

/** Streams XML within the limits. Nothing outside the document is ever read. */
export async function parseXml(pieces: AsyncIterable<Buffer>, faults: XmlFaults, handler: XmlHandler): Promise<void> {
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  let length = 0;
  let lengthAtTag = 0;
  let expanded = 0;
  let faultLine = 0;
  let ending = false;

  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: /, '');
    // One slip sets off several errors, and exporters' undeclared prefixes and leading blank lines cost nothing.
    if (parser.line === faultLine || /^unbound namespace prefix|XML declaration must be at/.test(reason)) return;
    faultLine = parser.line;
    faults.skip(
      parser.line,
      ending ? 'the file is cut off before its closing tags' : `the XML is not well-formed: ${reason}`,
    );
  });
  parser.on('doctype', (doctype) => {
    for (const [name, text] of declaredEntities(doctype, faults)) {
      const get = (): string => {
        expanded += text.length;
        if (expanded > limits.entityGrowth * length + limits.entityBytes * 16) {
          throw new OverLimit(`its entities make it over ${limits.entityGrowth} times longer, the limit`);
        }
        return text;
      };
      Object.defineProperty(parser.ENTITIES, name, { get });
    }
  });
  parser.on('opentag', (tag) => {
    faults.line = parser.line;
    lengthAtTag = length;
    if (++depth > limits.nesting) throw nestedTooDeep();
    handler.open(tag);
  });
  parser.on('closetag', (tag) => {
    depth--;
    handler.close(tag);
  });
  parser.on('text', (text) => handler.text(text));
  parser.on('cdata', (text) => handler.text(text));

  const ampersands = new StrayAmpersands(() =>
    faults.mended(null, 'an "&" is not written as "&amp;"', 'It was read as plain text'),
  );
  for await (const piece of pieces) {
    length += piece.length;
    parser.write(ampersands.escape(piece.toString()));
    if (length - lengthAtTag > limits.recordBytes) throw recordTooLong();
  }
  parser.write(ampersands.flush());
  ending = true;
  parser.close();
}
