import { GraphDraft } from './draft/GraphDraft.js';
import { PropertyGraphWriter } from './formats/PropertyGraphWriter.js';
import { BlankNodes } from './formats/rdf/BlankNodes.js';
import { ImportLog } from './ImportLog.js';
import type { ImportSession } from './Reading.js';

export function startSession(language: string, strict: boolean, advance: ImportSession['advance']): ImportSession {
  const draft = new GraphDraft(language);
  const properties = new PropertyGraphWriter(draft);
  return { draft, properties, blankNodes: new BlankNodes(draft), log: new ImportLog(), strict, advance };
}
