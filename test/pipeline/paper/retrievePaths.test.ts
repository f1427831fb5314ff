import { describe, expect, it } from 'vitest';
import type { RouteName } from '../../../src-main/api/common.js';
import { type PaperSettings, pipelineSettings } from '../../../src-main/api/pipelineSettings.js';
import type { TextRanker } from '../../../src-main/inference/NeuralModels.js';
import { bm25Ranker } from '../../../src-main/pipeline/paper/bm25Ranker.js';
import { retrievePaths } from '../../../src-main/pipeline/paper/retrievePaths.js';
import { Tracer } from '../../../src-main/pipeline/Tracer.js';
import { memorySource } from '../../../src-main/store/memorySource.js';
import { tablesOf } from '../../support/tablesOf.js';

const films = [
  ['Alien', 'written_by', "Dan O'Bannon"],
  ['Alien', 'directed_by', 'Ridley Scott'],
  ['Alien', 'release_year', '"1979"'],
  ['Alien', 'same_as', 'Q103569'],
  ['Alien', 'performance', '_:ripley'],
  ['_:ripley', 'actor', 'Sigourney Weaver'],
  ['Blade Runner', 'directed_by', 'Ridley Scott'],
  ['Blade Runner', 'written_by', 'Hampton Fancher'],
  ['The Minus Man', 'written_by', 'Hampton Fancher'],
  ['The Minus Man', 'directed_by', 'Hampton Fancher'],
  ['Mad Max', 'release_year', '"1979"'],
];

interface Options {
  triples?: string[][];
  route?: RouteName;
  paper?: Partial<PaperSettings>;
  ranker?: TextRanker;
  cancellation?: AbortSignal;
}

async function retrieve(question: string, topics: string[], options: Options = {}) {
  const {
    triples = films,
    route = 'simple',
    paper = {},
    ranker,
    cancellation = new AbortController().signal,
  } = options;
  const source = memorySource(tablesOf(triples, { bookkeeping: ['same_as'] }));
  const settings = pipelineSettings.parse({ paper });
  const tracer = new Tracer();
  const context = { source, settings, adapted: null, labels: [], neural: { ranker }, cancellation };
  const { answers, paths } = await retrievePaths(question, topics, route, context, tracer);
  return {
    answers,
    paths,
    names: answers.map(({ name }) => name),
    ends: paths.map(({ nodes }) => nodes.at(-1)!.name).sort(),
    stages: Object.fromEntries(tracer.stages.map((stage) => [stage.stage, stage])),
  };
}

describe.each(['ppr', 'push', 'walk'] as const)('with entities ranked by %s', (entityRanking) => {
  it('reads the answer off the best path, and traces each stage', async () => {
    const { answers, paths, stages } = await retrieve('Who directed Alien?', ['Alien'], { paper: { entityRanking } });
    expect(answers).toMatchObject([{ name: 'Ridley Scott', paths: [0] }]);
    expect(paths[0]!.text).toBe('Alien —directed_by→ Ridley Scott');
    expect(Object.keys(stages)).toEqual(['extract', 'prune entities', 'prune relations', 'search', 'rank paths']);
    expect(Object.values(stages).filter(({ cutBy }) => cutBy)).toEqual([]);
  });

  it('goes through nameless nodes but not through literals or bookkeeping, as deep as the route says', async () => {
    const near = ['1979', 'Blade Runner', "Dan O'Bannon", 'Ridley Scott', 'Sigourney Weaver'];
    expect((await retrieve('Alien', ['Alien'], { paper: { entityRanking } })).ends).toEqual(near);
    const { ends } = await retrieve('Alien', ['Alien'], { route: 'complex', paper: { entityRanking } });
    expect(ends).toEqual([...near, 'Hampton Fancher', 'The Minus Man'].sort());
  });

  it('bounds a hub, says so, and still finds its one rare fact', async () => {
    const triples = [...Array.from({ length: 5000 }, (_, n) => [`P${n}`, 'lives in', 'Rome']), ['Rome', 'mayor', 'M']];
    const paper = { entityRanking, maxEdges: 1000, maxPaths: 100 };
    const { names, stages } = await retrieve('Who is the mayor of Rome?', ['Rome'], { triples, paper });
    expect(names).toEqual(['M']);
    expect(stages[entityRanking === 'push' ? 'prune entities' : 'extract']!.cutBy).toBe('the limit of 1,000 edges');
    expect(stages.search!.cutBy).toBe('the limit of 100 paths');
  });

  it('finds nothing from no entity', async () => {
    expect((await retrieve('Who?', ['Nobody'], { paper: { entityRanking } })).paths).toEqual([]);
  });
});

describe('retrievePaths', () => {
  it('keeps n entities, m relations and u paths', async () => {
    const ask = (paper: Partial<PaperSettings>) => retrieve('Who directed Alien?', ['Alien'], { paper });
    expect((await ask({ keptEntities: 3 })).stages['prune entities']).toMatchObject({ input: 7, output: 3 });
    expect((await ask({ keptRelations: 1 })).ends).toEqual(['Blade Runner', 'Ridley Scott']);
    expect((await ask({ keptPaths: 1 })).ends).toEqual(['Ridley Scott']);
  });

  it.each(['directed', 'written'])('takes, of two shortest paths, the one about "%s"', async (verb) => {
    const question = `The Minus Man was ${verb} by whom?`;
    const paper = { simpleHops: 1, complexHops: 1 };
    expect((await retrieve(question, ['The Minus Man'], { paper })).paths).toHaveLength(2);
    const { paths } = await retrieve(question, ['The Minus Man'], { route: 'complex', paper });
    expect(paths.map(({ text }) => text)).toEqual([`The Minus Man —${verb}_by→ Hampton Fancher`]);
  });

  it("gives every end of the best path's relations, and never the question's own entity", async () => {
    const { names } = await retrieve('What did Ridley Scott direct?', ['Ridley Scott']);
    expect(names.sort()).toEqual(['Alien', 'Blade Runner']);
    expect((await retrieve('Alien and Blade Runner', ['Alien', 'Blade Runner'])).names).not.toContain('Alien');
  });

  it('ranks with a model when there is one, on a shortlist when there are too many paths', async () => {
    const ranker: TextRanker = {
      name: 'a model',
      score: async (_, texts) => Float32Array.from(texts, (text) => (text.includes('written by') ? 1 : -1)),
    };
    const { names, stages } = await retrieve('Who is the author of Alien?', ['Alien'], { ranker });
    expect(names).toEqual(["Dan O'Bannon"]);
    expect(stages['rank paths']).toMatchObject({ method: 'a model', cutBy: null });

    const cut = await retrieve('Who directed Alien?', ['Alien'], { ranker, paper: { maxModelTexts: 2, keptPaths: 2 } });
    expect(cut.ends).toEqual(['Blade Runner', 'Ridley Scott']);
    expect(cut.stages['rank paths']!.cutBy).toMatch(/limit of 2 texts/);
  });

  it('can be cancelled', async () => {
    await expect(retrieve('Alien', ['Alien'], { cancellation: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });
});

describe('bm25Ranker', () => {
  it("gives Okapi BM25's scores, by stem and without function words", async () => {
    const scores = await bm25Ranker.score('Who is directing?', ['directed by', 'who is it then']);
    expect(scores[0]).toBeCloseTo((Math.log(2) * 2.2) / (1 + 1.2 * (0.25 + (0.75 * 2) / 3)), 5);
    expect(scores[1]).toBe(0);
  });
});
