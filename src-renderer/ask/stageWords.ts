const purposes: Record<string, string> = {
  read: 'Check the query against the schema',
  link: 'Find the things that the question names',
  route: 'Judge how deep to search',
  extract: 'Take the part of the graph around them',
  'prune entities': 'Keep the entities and values closest to them',
  'prune relations': 'Keep the relations that fit the question',
  search: 'Look for ways to answer it',
  rank: 'Score each reading against the question',
  'rank paths': 'Score each path against the question',
  rerank: 'Let the ranking model score the best again',
  run: 'Run the best reading on the whole graph',
  // Answers that were stored as chains have these stages.
  're-rank': 'Let the ranking model score the best chains again',
  follow: 'Follow the best chains to their answers',
  generate: 'Ask the language model',
};

export function purposeOf(stage: string): string {
  return purposes[stage] ?? '';
}

/** A stage names its unit in the plural. */
export function unitFor(count: number, unit: string): string {
  return count === 1 ? unit.replace(/ies$/, 'y').replace(/s$/, '') : unit;
}
