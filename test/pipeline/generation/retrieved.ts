import { graphAnswer } from '../../../src-main/api/answer.js';
import { pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import { pathOf } from '../../../src-main/graph/describePath.js';

export const settings = pipelineSettings.parse({});

const node = (name) => ({ id: `id:${name}`, name, kind: name.startsWith('_:') ? 'nameless' : 'entity' });
const step = (name) => ({ relation: name.replace('~', ''), name: name.replace('~', ''), inverse: name[0] === '~' });

function answerOf(fields) {
  return graphAnswer.parse({
    kind: 'list',
    count: null,
    verdict: null,
    abstained: false,
    abstention: null,
    text: "The graph's own text.",
    textSource: 'graph',
    citations: [],
    route: 'simple',
    entities: [],
    timings: { total: 1 },
    trace: { routeConfidence: 1, routeForced: false, stages: [], generation: null },
    warnings: [],
    ...fields,
  });
}

/** What the `paper` preset retrieves, for paths `[node, relation, node, …]`. */
export function pathAnswer(question, rows) {
  const paths = rows.map((row, rank) => ({
    ...pathOf(row.filter((_, at) => at % 2 === 0).map(node), row.filter((_, at) => at % 2 === 1).map(step)),
    score: 1 / (rank + 1),
    chain: null,
  }));
  const answers = [{ ...paths[0].nodes.at(-1), score: 1, paths: [0] }];
  return answerOf({
    question,
    preset: 'paper',
    answers,
    answerCount: 1,
    confidence: null,
    chains: [],
    chosenChain: null,
    paths,
  });
}
