// npm run faults -- [rounds] [seed]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jobs, KillRounds } from './KillRounds.js';

const [kills = 100, seed = 1] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'frag-kill-'));
console.log(`Working in ${folder}, which stays if a check fails.`);

const rounds = new KillRounds(folder, { seed, films: 5000 });
await rounds.prepare(jobs);
const tally = Object.fromEntries(jobs.map((job) => [job, { 'as before': 0, 'as after': 0, 'finished first': 0 }]));
// A job that ends before its kill arrives is checked too, and does not count.
for (let round = 0, landed = 0; landed < kills; round++) {
  const job = jobs[round % jobs.length]!;
  const trigger = job === 'label' || round % 2 === 0 ? 'time' : 'step';
  const outcome = await rounds.play(job, trigger);
  tally[job]![outcome]++;
  if (outcome !== 'finished first') landed++;
  console.log(`${landed}/${kills}: ${job}, killed by ${trigger}: ${outcome}`);
}
console.table(tally);
console.log(
  `Every graph opened whole, all ${rounds.acknowledged.size} acknowledged labels are there, and nothing was left over.`,
);
rmSync(folder, { recursive: true });
