import { join } from 'node:path';
import type { Answer } from '../../../src-main/api/answer.js';
import { createEngine } from '../../../src-main/engine/createEngine.js';
import { sampleName } from '../../../src-main/engine/SampleGraph.js';
import { resourcePath } from '../../../src-main/runtime/packagePaths.js';
import { countingProxy } from './compareWithLocal.js';

export const sampleFile = resourcePath('sample', 'countries.ttl');

/** What a reply says, without the order of its rows and lists or the last digits of a sum, which are the engine's own. */
function gistOf({ abstained, abstention, table, answers }: Answer): string[] {
  if (abstained) return [`declined: ${abstention?.reason}`];
  const cell = (value: unknown) =>
    typeof value === 'number' ? value.toPrecision(9) : String(value).split(', ').sort().join(', ');
  return (table?.rows ?? answers.map(({ name }) => [name])).map((row) => JSON.stringify(row.map(cell))).sort();
}

/** Holds each conversation with the sample graph and with an endpoint that serves it, and gives the last replies. */
export async function compareReplies(folder: string, url: string, conversations: string[][]) {
  const engine = await createEngine({ home: join(folder, 'home') });
  const proxy = await countingProxy(url);
  const ask = async (graph: string, questions: string[]) => {
    let answer: Answer | undefined;
    for (const question of questions) answer = await engine.call('ask', { graph, question, after: answer?.id });
    return { gist: gistOf(answer!), reading: answer!.reading?.text, ms: answer!.timings.total! };
  };
  try {
    await engine.call('graphs.list', {});
    await engine.call('graphs.addRemote', { graph: 'remote', url: proxy.url });
    await engine.call('schema.get', { graph: 'remote' });
    const replies = [];
    for (const questions of conversations) {
      Object.assign(proxy.traffic, { requests: 0, bytes: 0 });
      const [local, remote] = [await ask(sampleName, questions), await ask('remote', questions)];
      replies.push({ question: questions.at(-1)!, local, remote, ...proxy.traffic });
    }
    return replies;
  } finally {
    await engine.close();
    proxy.server.close().closeAllConnections();
  }
}
