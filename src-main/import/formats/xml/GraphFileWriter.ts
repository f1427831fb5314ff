import { isOpaqueId } from '../../../text/meaning/readableName.js';
import type { Reading } from '../../Reading.js';
import type { Property } from '../PropertyGraphWriter.js';
import { scalarText } from '../scalarText.js';
import { edgeColumns, edgeType, warnOfUnusedColumns } from '../table/edgeColumns.js';

/** Writes the nodes and edges of a file that is a whole graph by itself, as GraphML and GEXF are. */
export class GraphFileWriter {
  private readonly numberPrefix: string;
  /** LightRAG and its kin leave a language model's quotation marks around ids and values. */
  private quotesValues = false;
  private readonly edgeKeys = new Set<string>();

  constructor(private readonly reading: Reading) {
    // Node 1 of one such file has nothing to do with node 1 of the next.
    this.numberPrefix = reading.draft.nodes.size === 0 ? '' : `${reading.name}#`;
  }

  node(line: number | null, id: string | undefined, properties: Property[]): void {
    const localId = this.localIdOf(id);
    if (localId === '') return this.reading.skip(line, 'a node has no id');
    const tidied = properties.map(([key, value]): Property => [key, this.tidy(value)]);
    this.reading.session.properties.addNode({ id: this.idOf(localId), localId, properties: tidied });
    this.reading.statements++;
  }

  edge(line: number | null, source: string | undefined, target: string | undefined, properties: Property[]): void {
    const { reading } = this;
    const [from, to] = [this.localIdOf(source), this.localIdOf(target)];
    if (from === '' || to === '') return reading.skip(line, 'an edge has no source or no target');

    const keys = properties.map(([key]) => key);
    const columns = edgeColumns(keys);
    const text = (column: number | undefined): string =>
      column === undefined ? '' : scalarText(this.tidy(properties[column]![1]));
    const relation = reading.session.properties.edgeRelation(
      edgeType(columns, text),
      text(columns.description),
      text(columns.keywords),
    );
    reading.draft.add(reading.draft.entity(this.idOf(from)), relation, reading.draft.entity(this.idOf(to)));
    reading.statements++;
    for (const column of columns.others) this.edgeKeys.add(keys[column]!);
  }

  end(): void {
    warnOfUnusedColumns(this.reading, [...this.edgeKeys]);
  }

  private idOf(localId: string): string {
    return this.numberPrefix !== '' && localId.length < 16 && /^[nv]?\d/.test(localId) && isOpaqueId(localId)
      ? this.numberPrefix + localId
      : localId;
  }

  private localIdOf(id = ''): string {
    this.quotesValues ||= /^\s*".*"\s*$/s.test(id);
    return this.unquote(id);
  }

  /** LightRAG joins merged texts with `<SEP>`. */
  private tidy(value: unknown): unknown {
    if (typeof value !== 'string') return value;
    return [...new Set(value.split('<SEP>').map((text) => this.unquote(text)))].join(' ');
  }

  private unquote(text: string): string {
    return this.quotesValues
      ? text
          .trim()
          .replace(/^"{1,3}(.*[^"])"{1,3}$/s, '$1')
          .trim()
      : text.trim();
  }
}
