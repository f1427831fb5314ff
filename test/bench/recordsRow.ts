import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { seededRandom } from '../../src-main/graph/seededRandom.js';
import type { Bench } from './Bench.js';
import { compact, type Figure, gigabytes, rounded, wallAndCpu } from './figures.js';
import { writeLines } from './generatedFiles.js';
import type { GeneratedGraph } from './GeneratedGraph.js';
import { peerScript } from './paths.js';
import { runJob } from './runMeasured.js';

const departments = 1000;

function* departmentLines(graph: GeneratedGraph): Generator<string> {
  yield 'id,name';
  for (let id = 1; id <= departments; id++) yield `${id},${graph.name(id)} Office`;
}

function* employeeLines(graph: GeneratedGraph, count: number): Generator<string> {
  const random = seededRandom(1);
  const upTo = (most: number): number => 1 + Math.floor(random() * most);
  yield 'id,name,department_id,manager_id,salary,hired,remote,rating';
  for (let id = 1; id <= count; id++) {
    const hired = new Date(Date.UTC(1995, 0, upTo(11_000))).toISOString().slice(0, 10);
    const links = [upTo(departments), Math.ceil(id / 8)];
    yield [id, graph.name(id), ...links, 30_000 + upTo(90_000), hired, random() < 0.3, upTo(50) / 10].join();
  }
}

/** A table with a record for every ten of the large graph's triples, and a small one that it refers to. */
export async function recordsRow(bench: Bench): Promise<Figure[]> {
  const { large } = bench.graphs;
  const count = Math.round(large.size / 10);
  const folder = await mkdtemp(join(bench.scratch, 'records-'));
  const tables = join(folder, 'tables');
  await mkdir(tables);
  const files = {
    departments: await writeLines(join(tables, 'departments.csv'), departmentLines(large)),
    employees: await writeLines(join(tables, 'employees.csv'), employeeLines(large, count)),
  };
  const ours = await bench.run({ graph: 'records', importFile: tables });
  if (ours.entities < count) throw new Error(`${count} records became only ${ours.entities} entities.`);
  const peer = await runJob(process.execPath, [peerScript('kuzuRecords.mjs')], { folder, ...files });
  await rm(folder, { recursive: true });
  return [
    {
      what: `CSV import, ${compact(count)} records of 8 columns, as ${compact(ours.triples)} triples`,
      ours: `${wallAndCpu(ours)}; peak ${gigabytes(ours.peakBytes)}`,
      peer: `Kùzu's COPY into declared tables: ${wallAndCpu(peer)}`,
      result: `${rounded(ours.seconds / peer.seconds)}×`,
    },
  ];
}
