import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { readJsonRecords } from '../../src-main/learning/evaluation/readJsonRecords.js';
import { hopThresholds, routeExamplesOf, routeFeatures } from '../../src-main/learning/hopClassifier.js';
import { trainLogistic } from '../../src-main/learning/logistic.js';
import { type StoredWeights, Weights } from '../../src-main/learning/Weights.js';
import { memoize } from '../../src-main/text/memoize.js';
import { dataFolder, type DataSet, type Family } from './dataSets.js';

const hopLine = z.object({ question: z.string(), hops: z.number() });
type Counted = z.infer<typeof hopLine> & { orMore?: boolean };

interface Source {
  family: Family | null;
  lines: Counted[];
}

const leastWeight = 0.05;
const mostPerSource = 3000;

export function countedQuestions(sets: DataSet[]): Counted[] {
  return sets.flatMap(({ lines }) => lines.flatMap(({ question, hops }) => (hops ? [{ question, hops }] : [])));
}

async function readHopFiles(): Promise<Source[]> {
  const folder = join(dataFolder(), 'hops');
  const files: Source[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const lines: Counted[] = [];
    for await (const { value } of readJsonRecords(join(folder, name))) {
      const line = hopLine.parse(value);
      // Mintaka says only whether a question has more than one hop.
      lines.push({ ...line, orMore: name.startsWith('mintaka') && line.hops > 1 });
    }
    files.push({ lines, family: name.startsWith('webqsp') ? 'freebase' : null });
  }
  return files;
}

const featuresOf = memoize(Infinity, routeFeatures);

/** Each source counts about equally, whatever its size. */
export async function trainClassifier(sets: DataSet[], leftOut: Family | null): Promise<StoredWeights> {
  const families = [...new Set(sets.map(({ family }) => family))];
  const graphSources = families.map((family) => ({
    family,
    lines: countedQuestions(sets.filter((set) => set.family === family)).slice(0, mostPerSource),
  }));
  const sources = [...graphSources, ...(await readHopFiles())].filter(
    ({ family }) => family === null || family !== leftOut,
  );
  const examples = hopThresholds.flatMap((simpleMaxHops) => {
    const routes = sources.flatMap(({ lines }) =>
      lines
        .filter(({ hops, orMore }) => !orMore || hops > simpleMaxHops)
        .map(({ question, hops }) => ({
          question,
          complex: hops > simpleMaxHops,
          weight: Math.min(1, mostPerSource / lines.length),
        })),
    );
    return routeExamplesOf(routes, simpleMaxHops, featuresOf);
  });
  // The counts go first, so that they carry the part of the signal that holds on other domains.
  const general = trainLogistic(new Weights(), examples, { byScope: [0.3, 0, 0], inertia: 1 }, 1);
  const stored = trainLogistic(general, examples, { byScope: [0.02, 0.25, 0], inertia: 2 }, 2).store();
  return Object.fromEntries(Object.entries(stored).filter(([, weight]) => Math.abs(weight) >= leastWeight));
}
