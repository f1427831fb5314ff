import type { Answer } from '../api/answer.js';
import type { PipelineRequest } from '../pipeline/PipelineContext.js';
import type { History } from '../store/userData/History.js';

/** What a follow-up to this answer builds on. A decline is passed over, for the answer that it followed. */
export async function previousOf(id: string, history: History): Promise<PipelineRequest['previous']> {
  let earlier: Answer | null = await history.get(id);
  while (earlier?.abstained && earlier.after) earlier = await history.get(earlier.after).catch(() => null);
  return earlier?.reading && !earlier.abstained
    ? { question: earlier.question, plan: earlier.reading.plan }
    : undefined;
}
