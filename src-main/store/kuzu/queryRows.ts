import type { KuzuDatabase } from './KuzuDatabase.js';

/** A statement that `KuzuWriter` wrote. Plain data, so that a worker can ask the thread that owns Kùzu. */
export interface RowQuery {
  cypher: string;
  /** As `Date.now()` gives it. Kùzu can be stopped by a time-out only. */
  deadline: number;
}

export type RowReply = { rows: (string | number | null)[][] } | { ranOutOf: 'time' | 'memory' };

export async function queryRows(database: KuzuDatabase, { cypher, deadline }: RowQuery): Promise<RowReply> {
  const rows: (string | number | null)[][] = [];
  try {
    await database.once<Record<string, string | number | null>>(cypher, deadline, (row) =>
      rows.push(Object.values(row)),
    );
    return { rows };
  } catch (error) {
    const { message } = error as Error;
    if (/^Interrupted/.test(message)) return { ranOutOf: 'time' };
    if (/buffer pool is full/i.test(message)) return { ranOutOf: 'memory' };
    throw error;
  }
}
