import type { EntitySummary } from '../../api/explore.js';
import type { Span } from '../words/Span.js';

/** An entity or a value that the question may name. The span is empty for a pinned entity that it does not name. */
export interface Topic extends Span {
  entity: EntitySummary;
  chance: number;
  pinned: boolean;
}
