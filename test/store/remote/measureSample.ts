// Counts the questions about the sample graph that each SPARQL server answers as the imported graph does.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { mean, median } from '../../bench/figures.js';
import { compareReplies, sampleFile } from './compareReplies.js';
import { sparqlServers } from './sparqlServers.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { questions: { type: 'string' }, differences: { type: 'boolean', default: false } },
});
if (!values.questions && !process.env.FRAG_DATA) throw new Error('Give --questions, or set FRAG_DATA.');
const conversations = readFileSync(values.questions ?? join(process.env.FRAG_DATA!, 'everyday-questions.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .filter(({ graph = 'sample' }) => graph === 'sample')
  .map(({ previous = [], question }) => [...previous, question]);

for (const name of positionals.length > 0 ? positionals : Object.keys(sparqlServers)) {
  const folder = mkdtempSync(join(tmpdir(), 'frag-remote-'));
  try {
    const server = await sparqlServers[name].start(sampleFile, folder);
    const replies = await compareReplies(folder, server.url, conversations).finally(server.stop);
    const different = replies.filter(({ local, remote }) => !isDeepStrictEqual(local.gist, remote.gist));
    const figures = {
      questions: replies.length,
      same: replies.length - different.length,
      declinedLocally: replies.filter(({ local }) => local.gist[0]?.startsWith('declined')).length,
      requests: mean(replies.map(({ requests }) => requests)),
      kilobytes: mean(replies.map(({ bytes }) => bytes / 1000)),
      medianMs: median(replies.map(({ remote }) => remote.ms)),
    };
    console.log(name, JSON.stringify(figures));
    if (values.differences) for (const reply of different) console.dir(reply, { maxArrayLength: 5 });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
