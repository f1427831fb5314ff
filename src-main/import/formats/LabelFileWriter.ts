import { LabelRole } from '../../text/meaning/labelRoleOf.js';
import { readableName } from '../../text/meaning/readableName.js';
import type { Reading } from '../Reading.js';
import { stemOf } from './table/Table.js';

/** Writes a file that gives names to the ids of other files. Such files often cover far more than the graph holds. */
export class LabelFileWriter {
  private readonly ofRelations: boolean;
  private readonly ofNodes: boolean;
  private matched = 0;
  private unmatched = 0;

  constructor(private readonly reading: Reading) {
    // Entities and relations may both be numbered from 0, and then only the file's name tells them apart.
    const stem = stemOf(reading.name);
    this.ofRelations = !/^(ent|node|item)/i.test(stem);
    this.ofNodes = !/(^|[_\s.-]|id2)(rel|prop|pred|metaedge|edge)/i.test(stem);
  }

  knows(id: string): boolean {
    const { nodes, relations } = this.reading.draft;
    return (this.ofNodes && nodes.find(id) >= 0) || (this.ofRelations && relations.find(id) >= 0);
  }

  write(id: string, labels: [role: LabelRole, text: string, language?: string][]): void {
    const { draft } = this.reading;
    this.reading.statements++;
    if (!this.knows(id)) return void this.unmatched++;
    this.matched++;
    const node = this.ofNodes ? draft.nodes.find(id) : -1;
    for (const [role, text, language] of labels) {
      if (node < 0) draft.labelRelation(id, role, text, language);
      else
        draft.labels.add(
          node,
          role,
          role === LabelRole.description || text.includes(' ') ? text : readableName(text),
          language,
        );
    }
  }

  end(): void {
    if (this.matched === 0 && this.unmatched > 0)
      this.reading.warn('it was read as a list of names, but none of its ids is in the graph');
  }
}
