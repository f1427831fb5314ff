const offered = 9;

/** A few round numbers that split the values about evenly. Few values, and years, are offered as they are. */
export function roundBounds(values: number[], areYears: boolean): number[] {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  if (sorted.length <= offered) return sorted;
  const splits = Array.from(
    { length: offered },
    (_, at) => sorted[Math.floor(((at + 1) * sorted.length) / (offered + 1))]!,
  );
  for (let digits = 1; digits <= 6 && !areYears; digits++) {
    const rounded = new Set(splits.map((split) => Number(split.toPrecision(digits))));
    if (rounded.size > (2 * offered) / 3) return [...rounded];
  }
  return splits;
}
