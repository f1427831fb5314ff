const purposes: Record<string, string> = {
  link: 'Find the entities that the question names',
  route: 'Judge how deep to search',
  extract: 'Take the part of the graph around them',
  'prune entities': 'Keep the entities closest to them',
  'prune relations': 'Keep the relations that fit the question',
  search: 'Look for ways through the graph',
  rank: 'Score each way against the question',
  'rank paths': 'Score each path against the question',
  're-rank': 'Let the ranking model score the best again',
  follow: 'Follow the best ways to their answers',
  generate: 'Write the reply',
};

export function purposeOf(stage: string): string {
  return purposes[stage] ?? '';
}

/** A stage names its unit in the plural. */
export function unitFor(count: number, unit: string): string {
  return count === 1 ? unit.replace(/ies$/, 'y').replace(/s$/, '') : unit;
}
