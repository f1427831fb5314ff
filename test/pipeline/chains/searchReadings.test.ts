import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NodeKind, targetsOf } from '../../../src-main/graph/Graph.js';
import { followReading } from '../../../src-main/pipeline/chains/followReading.js';
import { stepsOf } from '../../../src-main/pipeline/chains/Move.js';
import { rankReadings } from '../../../src-main/pipeline/chains/rankReadings.js';
import { linkLabel, questionOf } from '../../../src-main/pipeline/feedback/studyLabel.js';
import type { PipelineContext } from '../../../src-main/pipeline/PipelineContext.js';
import { Tracer } from '../../../src-main/pipeline/Tracer.js';
import { contextOf, labelsOf, valley } from '../contextOf.js';

async function readingsOf(context: PipelineContext, question: string, topics: string[] = []) {
  const [label] = labelsOf({ question, topics: topics.map((id) => ({ id })) });
  return rankReadings(await questionOf(label!, await linkLabel(label!, context), context), context, new Tracer(), {
    reach: Infinity,
  });
}

const entity = fc.constantFrom('Orla', 'Venn', 'Tessby', 'Marnock', 'Quillon', '_:a', '_:b');
const triple = fc.tuple(
  entity,
  fc.constantFrom('owner', 'county', 'related to'),
  fc.oneof(entity, fc.constantFrom('"1"', '"2"')),
);

test('every reading, followed on the whole graph, gives what the search saw, and each answer a true path', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(triple, { minLength: 3, maxLength: 14 }), async (triples) => {
      const context = contextOf([['Orla', 'owner', 'Venn'], ...triples]);
      const { candidates } = await readingsOf(context, 'the largest county of the owner of Orla and Venn', [
        'Orla',
        'Venn',
      ]);
      for (const { reading, walk } of candidates.slice(0, 40)) {
        const { graph, answers, prove } = await followReading(context.source, reading, 1e6);
        if (walk.complete) expect([...answers]).toEqual([...walk.level.nodes]);
        for (const answer of answers) {
          expect(graph.kinds[answer]).not.toBe(NodeKind.nameless);
          const paths = prove(answer);
          expect([graph.id(paths[0]!.nodes[0]!), paths[0]!.nodes.at(-1)]).toEqual([reading.topic.entity.id, answer]);
          expect(paths[0]!.steps).toHaveLength(stepsOf(reading.moves).length);
          for (const { nodes, steps } of paths) {
            for (const [index, step] of steps.entries())
              expect(targetsOf(graph, nodes[index]!, step)).toContain(nodes[index + 1]);
            expect(nodes.slice(1, -1).map((node) => graph.kinds[node])).not.toContain(NodeKind.literal);
          }
        }
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

test.each([
  'Who built the oldest bridge that crosses the Orla?',
  'Which bridges built by Brask Works cross the Venn?',
  'Is Marnock the capital of the county of Tessby?',
])('the features that training sees sum to the score: %s', async (question) => {
  const { candidates, scorer, ranking } = await readingsOf(contextOf(valley), question);
  expect(candidates.length).toBeGreaterThan(10);
  for (const candidate of candidates) {
    expect(ranking.ranker.score((sink) => scorer.describe(sink, candidate))).toBeCloseTo(candidate.score, 3);
  }
});
