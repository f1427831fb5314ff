import type { Credentials, SparqlEndpoint } from '../../api/remote.js';
import { FragError } from '../../api/FragError.js';
import { SparqlHttp } from './SparqlHttp.js';
import { iriTerm, type Row } from './terms.js';

const mostPages = 100;

/** Runs SELECT queries, and gets all their rows even from a server that cuts results short without saying so. */
export class SparqlClient {
  readonly http: SparqlHttp;
  private readonly from: string = '';
  /** The most rows that the server has been seen to send at once. */
  private rowLimit: number | null = null;

  constructor(endpoint: SparqlEndpoint, credentials?: Credentials) {
    this.http = new SparqlHttp(endpoint, credentials);
    if (endpoint.namedGraph === undefined) return;
    const graph = iriTerm(endpoint.namedGraph);
    if (!graph) throw new FragError('invalid-input', `The named graph "${endpoint.namedGraph}" is not a full IRI.`);
    this.from = `FROM ${graph} `;
  }

  /** Each query gains a row that sorts last. If that row is missing, the result was cut, and it is read in pages. */
  async select(variables: string[], pattern: string, signal: AbortSignal, paged = true): Promise<Row[]> {
    const columns = variables.map((name) => `?${name}`).join(' ');
    // Blazegraph takes no bare subquery as a side of a union.
    const selected = `{ SELECT ${columns} { ${pattern} } }`;
    const query = `SELECT ${columns} ?end ${this.from}WHERE { { ${selected} } UNION { BIND(1 AS ?end) } } ORDER BY ?end`;
    if (this.rowLimit === null || !paged) {
      const rows = await this.http.query(query, signal);
      if (rows.some((row) => row.end)) return rows.filter((row) => !row.end);
      if (rows.length === 0) throw this.http.error('sent no rows for a query that always has one. Check the address.');
      this.rowLimit = rows.length;
    }
    if (!paged) throw this.http.error(`sends no more than ${this.rowLimit} rows at once.`);
    return this.selectInPages(`${query} ${columns}`, variables[0]!, signal);
  }

  private async selectInPages(query: string, first: string, signal: AbortSignal): Promise<Row[]> {
    const all: Row[] = [];
    for (let page = 0; page < mostPages; page++) {
      const rows = await this.http.query(page === 0 ? query : `${query} OFFSET ${all.length}`, signal);
      const isLast = rows.some((row) => row.end);
      if (rows.length === 0) break;
      for (const row of isLast ? rows : withoutSplitBlank(rows, first)) {
        // A blank node's label holds within one reply only.
        for (const term of Object.values(row)) if (term?.type === 'bnode') term.value = `${page} ${term.value}`;
        if (!row.end) all.push(row);
      }
      if (isLast) return all;
    }
    throw this.http.error(`cuts results short at ${this.rowLimit} rows, and paging did not get the rest.`);
  }
}

/** Leaves the rows of a page's last blank node to the next page, where they are all together. */
function withoutSplitBlank(rows: Row[], variable: string): Row[] {
  const last = rows.at(-1)![variable];
  const start = last?.type === 'bnode' ? rows.findIndex((row) => row[variable]?.value === last.value) : 0;
  return start > 0 ? rows.slice(0, start) : rows;
}
