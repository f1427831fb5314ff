import type { GraphAnswer, Table } from '../../api/answer.js';
import type { Reply } from './replyOf.js';

/** What a plan found in the graph. */
export interface Found extends Reply, Pick<GraphAnswer, 'paths' | 'chains'> {
  /** Null if the work stopped before the result could be known. */
  table: Table | null;
  /** The bound that left rows out or stopped the work, in words. */
  cutBy: string | null;
  stopped: boolean;
}
