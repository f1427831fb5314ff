import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { count } from '../../api/common.js';
import { FragError } from '../../api/FragError.js';
import { type ModelVersion, type TrainingOutcome, trainingOutcome } from '../../api/learning.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';
import { writeFileAtomic } from '../../runtime/writeFileAtomic.js';
import { graphGoneError } from './graphGoneError.js';

const versionList = z.object({
  active: count,
  versions: z.array(z.object({ version: count, trainedAt: z.string(), outcome: trainingOutcome })),
});
type VersionList = z.infer<typeof versionList>;

const untrained: VersionList = { active: 0, versions: [] };

/** The models trained on one graph. Version 0 is the built-in one. A version exists once the list names it. */
export class TrainedModels {
  private readonly file: VersionedFile<VersionList>;

  constructor(private readonly userFolder: string) {
    this.file = new VersionedFile(join(userFolder, 'models.json'), { format: 1, schema: versionList });
  }

  async activeVersion(): Promise<number> {
    return (await this.file.read())?.active ?? 0;
  }

  weightsPath(version: number): string {
    return join(this.userFolder, `model-${version}.json`);
  }

  /** Oldest first. */
  async versions(): Promise<ModelVersion[]> {
    const { active, versions } = (await this.file.read()) ?? untrained;
    const all = [{ version: 0, trainedAt: null, outcome: null }, ...versions];
    return all.map((entry) => ({ ...entry, active: entry.version === active }));
  }

  /** Stores a model's JSON as the next version, puts it in use, and returns its number. */
  async add(weights: string, outcome: TrainingOutcome): Promise<number> {
    const { active } = await this.change(async ({ versions }) => {
      let version = (versions.at(-1)?.version ?? 0) + 1;
      // Without a list, weights that lie here are those of a list that was lost, not of an interrupted training.
      while (versions.length === 0 && existsSync(this.weightsPath(version))) version++;
      await writeFileAtomic(this.weightsPath(version), weights);
      return { active: version, versions: [...versions, { version, trainedAt: new Date().toISOString(), outcome }] };
    });
    return active;
  }

  async activate(version: number): Promise<void> {
    await this.change(({ versions }) => {
      const known = [0, ...versions.map((entry) => entry.version)];
      if (known.includes(version)) return { active: version, versions };
      throw new FragError('not-found', `There is no trained version ${version}. The versions are ${known.join(', ')}.`);
    });
  }

  private change(change: (list: VersionList) => VersionList | Promise<VersionList>): Promise<VersionList> {
    if (!existsSync(this.userFolder)) throw graphGoneError();
    return this.file.update((list) => change(list ?? untrained));
  }
}
