/** Quickselect, which reorders `values`. */
function nthLargest(values: Float64Array, nth: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[(low + high) >>> 1]!;
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left]! > pivot) left++;
      while (values[right]! < pivot) right--;
      if (left > right) break;
      const held = values[left]!;
      values[left++] = values[right]!;
      values[right--] = held;
    }
    if (nth <= right) high = right;
    else if (nth >= left) low = left;
    else break;
  }
  return values[nth]!;
}

/** The positions of the `count` highest scores, best first. Of equal scores the earlier wins. */
export function topIndices(scores: ArrayLike<number>, count: number): number[] {
  const kept = Math.min(count, scores.length);
  if (kept <= 0) return [];
  const lowest = nthLargest(new Float64Array(scores), kept - 1);
  const above: number[] = [];
  const tied: number[] = [];
  for (let at = 0; at < scores.length; at++) {
    if (scores[at]! > lowest) above.push(at);
    else if (scores[at] === lowest && tied.length < kept) tied.push(at);
  }
  return above.sort((a, b) => scores[b]! - scores[a]!).concat(tied.slice(0, kept - above.length));
}
