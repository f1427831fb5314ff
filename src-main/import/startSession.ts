import { GraphDraft } from './draft/GraphDraft.js';
import { PropertyGraphWriter } from './formats/PropertyGraphWriter.js';
import { BlankNodes } from './formats/rdf/BlankNodes.js';
import { SecondIds } from './formats/table/SecondIds.js';
import { ImportLog } from './ImportLog.js';
import type { ImportSession } from './Reading.js';
import { RecordSet } from './records/RecordSet.js';

export function startSession(language: string, strict: boolean, advance: ImportSession['advance']): ImportSession {
  const log = new ImportLog();
  const draft = new GraphDraft(language, (text) => log.warn(text));
  const properties = new PropertyGraphWriter(draft);
  const records = new RecordSet(draft, log);
  return {
    draft,
    properties,
    secondIds: new SecondIds(),
    records,
    blankNodes: new BlankNodes(draft),
    log,
    strict,
    advance,
  };
}
