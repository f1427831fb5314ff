import type { Answer, Table } from '../../src-main/api/answer.js';
import { pathOf } from '../../src-main/graph/describePath.js';

export const node = (name: string) => ({ id: `id:${name}`, name, kind: 'entity' as const });
export const borders = { relation: 'borders', name: 'borders', inverse: false };

export function tableOf(types: Record<string, Table['types'][number]['type']>, rows: Table['rows']): Table {
  const kinds = Object.values(types);
  return {
    columns: Object.keys(types),
    rows,
    rowCount: rows.length,
    types: kinds.map((type) => ({ type })),
    sources: rows.map((row) => row.map((cell, at) => (kinds[at] === 'entity' ? `id:${cell}` : null))),
  };
}

export function sampleAnswer(names: string[], changes: Partial<Answer> = {}): Answer {
  const topic = node('Haiti');
  const answers = names.map((name, at) => ({ ...node(name), score: 1, paths: [at] }));
  return {
    id: 'a1',
    graph: 'countries',
    askedAt: '2026-01-01T00:00:00Z',
    sentTo: [],
    question: 'What borders Haiti?',
    preset: 'default',
    kind: 'list',
    answers,
    answerCount: names.length,
    count: null,
    verdict: null,
    abstained: false,
    abstention: null,
    confidence: 0.9,
    text: names.join(', '),
    textSource: 'graph',
    citations: [],
    route: 'simple',
    entities: [{ ...topic, description: '', score: 1, mention: null, pinned: false, alternatives: [] }],
    chains: [{ branches: [{ topic, steps: [borders] }], text: '', score: 0.9, answerCount: names.length, answers }],
    chosenChain: 0,
    paths: names.map((name) => ({ ...pathOf([topic, node(name)], [borders]), score: 1, chain: 0 })),
    timings: { total: 1 },
    trace: { routeConfidence: 1, routeForced: false, stages: [], generation: null },
    warnings: [],
    ...changes,
  };
}
