export interface BatchLimits {
  rows: number;
  /** Rows times the longest row: what the model really computes. */
  tokens: number;
}

const mostPadding = 0.25;

/** Groups the indices of texts of like length, so that little is spent on padding. */
export function batchByLength(lengths: readonly number[], limits: BatchLimits): number[][] {
  const batches: number[][] = [];
  let batch: number[] = [];
  let used = 0;
  for (const index of [...lengths.keys()].sort((a, b) => lengths[a]! - lengths[b]!)) {
    const length = lengths[index]!;
    const padded = (batch.length + 1) * length;
    const full = batch.length === limits.rows || padded > limits.tokens || used + length < padded * (1 - mostPadding);
    if (batch.length === 0 || full) {
      batches.push((batch = []));
      used = 0;
    }
    batch.push(index);
    used += length;
  }
  return batches;
}
