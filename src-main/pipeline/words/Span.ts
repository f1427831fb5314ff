/** Tokens from `from` up to, but not including, `to`. */
export interface Span {
  from: number;
  to: number;
}

export function overlaps(first: Span, second: Span): boolean {
  return first.from < second.to && second.from < first.to;
}

export function covers(span: Span, token: number): boolean {
  return span.from <= token && token < span.to;
}

/** How many tokens part two spans: negative when the second comes first, and 0 when they overlap. Neighbours are 1 apart. */
export function distance(first: Span, second: Span): number {
  if (overlaps(first, second)) return 0;
  return second.from >= first.to ? second.from - first.to + 1 : second.to - first.from - 1;
}
