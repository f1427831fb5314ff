import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Connection, Database, KuzuValue, PreparedStatement, QueryResult } from 'kuzu';
import { type AsciiPath, asciiPath } from './asciiPath.js';
import { loadKuzu } from './loadKuzu.js';

export interface KuzuOptions {
  readOnly: boolean;
  bufferPoolBytes: number;
  /** Kùzu reserves address space for the largest size that the file may reach: 8 TB unless told. */
  largestBytes: number;
}

const rowsPerTurn = 4096;
/** The addon takes no zero. */
const noTimeOut = 2 ** 31 - 1;

export function databaseFile(folder: string): string {
  return join(folder, 'graph.kuzu');
}

/** One Kùzu database and its connection. Kùzu aborts the process if its thread ends mid-query: keep it out of workers. */
export class KuzuDatabase {
  /** Parsing takes longer than a look-up by key. Values go in as parameters, so there are few statements. */
  private readonly prepared = new Map<string, PreparedStatement>();
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly database: Database,
    private readonly connection: Connection,
    private readonly location: AsciiPath,
  ) {}

  /** The database's folder, as statements must name it. */
  get folder(): string {
    return this.location.path;
  }

  static async open(folder: string, { readOnly, bufferPoolBytes, largestBytes }: KuzuOptions): Promise<KuzuDatabase> {
    // Loaded late, since a question about a graph in memory never needs it.
    const kuzu = loadKuzu();
    const addressSpace = 2 ** Math.ceil(Math.log2(Math.max(largestBytes, bufferPoolBytes * 2)));
    const location = await asciiPath(folder);
    try {
      const database = new kuzu.Database(
        databaseFile(location.path),
        Math.floor(bufferPoolBytes),
        true,
        readOnly,
        addressSpace,
      );
      const connection = new kuzu.Connection(database);
      await connection.init();
      return new KuzuDatabase(database, connection, location);
    } catch (error) {
      await location.release();
      throw error;
    }
  }

  /** Runs statements one after another on Kùzu's threads, needing no turn of the event loop between them. */
  run(statements: string[]): Promise<void> {
    return this.inTurn(async () => {
      const results = [await this.connection.query(statements.join(';\n'))].flat();
      try {
        // A later statement's failure shows only when its result is read.
        for (const result of results) result.getNumTuples();
      } finally {
        for (const result of results.reverse()) result.close();
      }
    });
  }

  /** Hands over the rows in short bursts, so that a large result does not stall the thread. */
  each<Row>(cypher: string, parameters: Record<string, KuzuValue>, onRow: (row: Row) => void): Promise<void> {
    return this.inTurn(async () => {
      const statement = this.prepared.get(cypher) ?? (await this.connection.prepare(cypher));
      this.prepared.set(cypher, statement);
      await this.execute(statement, parameters, onRow);
    });
  }

  /** As `each`, for a statement that is not used again. Kùzu interrupts it at the deadline. */
  once<Row>(cypher: string, deadline: number, onRow: (row: Row) => void): Promise<void> {
    return this.inTurn(async () => {
      const statement = await this.connection.prepare(cypher);
      this.connection.setQueryTimeout(Math.min(Math.max(1, Math.ceil(deadline - Date.now())), noTimeOut));
      try {
        await this.execute(statement, {}, onRow);
      } finally {
        this.connection.setQueryTimeout(noTimeOut);
      }
    });
  }

  async all<Row>(cypher: string, parameters: Record<string, KuzuValue> = {}): Promise<Row[]> {
    const rows: Row[] = [];
    await this.each<Row>(cypher, parameters, (row) => rows.push(row));
    return rows;
  }

  /** Waits for the queries under way: closing beneath one crashes. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.connection.close();
      await this.database.close();
      await this.location.release();
    });
  }

  private async execute<Row>(
    statement: PreparedStatement,
    parameters: Record<string, KuzuValue>,
    onRow: (row: Row) => void,
  ): Promise<void> {
    const result = (await this.connection.execute(statement, parameters)) as QueryResult;
    try {
      for (let row = 1; result.hasNext(); row++) {
        onRow(result.getNextSync() as Row);
        if (row % rowsPerTurn === 0) await nextTurn();
      }
    } finally {
      result.close();
    }
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }
}
