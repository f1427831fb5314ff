/** Public endpoints allow a client about five. */
const parallelRequests = 3;
/** Well below the 10,000 at which many servers stop. */
export const rowsPerRequest = 5000;

/** Splits items, in order, into batches whose weights sum to at most `most`. A heavier item goes alone. */
export function batchesOf<Item>(items: Item[], most: number, weightOf: (item: Item) => number = () => 1): Item[][] {
  const batches: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const weight = weightOf(item);
    if (weight > room) {
      batches.push([]);
      room = most;
    }
    batches.at(-1)!.push(item);
    room -= weight;
  }
  return batches;
}

/** Works through the batches a few at a time, and gives their results in order. */
export async function inParallel<Batch, Result>(
  batches: Batch[],
  work: (batch: Batch) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = batches.entries();
  const lanes = Array.from({ length: parallelRequests }, async () => {
    for (const [index, batch] of queue) results[index] = await work(batch);
  });
  await Promise.all(lanes);
  return results;
}
