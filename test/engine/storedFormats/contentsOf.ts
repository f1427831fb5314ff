import type { FragApi } from '../../../src-main/api/contract.js';

/** What a user has stored on one graph, as the engine shows it. */
export async function contentsOf(engine: FragApi, graph: string) {
  let triples = '';
  await engine.call('graphs.export', { graph, format: 'tsv' }, { onEvent: ({ text }) => (triples += text) });
  const { entries } = await engine.call('history.list', { graph });
  const { theme, pipeline } = await engine.call('settings.get', {});
  return {
    graph,
    graphs: (await engine.call('graphs.list', {})).map(({ name }) => name),
    details: await engine.call('graphs.get', { graph }),
    triples: triples.split('\n').sort(),
    history: await Promise.all(entries.map(({ id }) => engine.call('history.get', { graph, id }))),
    labels: (await engine.call('labels.list', { graph })).labels,
    versions: await engine.call('learning.versions', { graph }),
    settings: { theme, keptPaths: pipeline.paper.keptPaths },
  };
}
