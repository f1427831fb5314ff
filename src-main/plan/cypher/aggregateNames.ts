import type { Aggregate } from '../../api/plan.js';

export const aggregateNames: Record<Aggregate, string> = {
  count: 'count',
  sum: 'sum',
  average: 'avg',
  least: 'min',
  greatest: 'max',
  list: 'collect',
};
