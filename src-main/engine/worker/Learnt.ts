import { FragError, toErrorData } from '../../api/FragError.js';
import type { Label } from '../../api/learning.js';
import { adaptedFormat, type AdaptedModel, adaptedModel } from '../../learning/AdaptedModel.js';
import { VersionedFile } from '../../runtime/VersionedFile.js';
import { UserData } from '../../store/userData/UserData.js';

export interface Lessons {
  labels: readonly Label[];
  adapted: AdaptedModel | null;
}

export const noLessons: Lessons = { labels: [], adapted: null };

function weightsFile(path: string): VersionedFile<AdaptedModel> {
  return new VersionedFile(path, { format: adaptedFormat, schema: adaptedModel });
}

/** A graph's labels and trained model as they are on disk now, whichever process changed them last. */
export class Learnt {
  private readonly userData: UserData;
  private weights: VersionedFile<AdaptedModel> | undefined;

  constructor(userFolder: string) {
    this.userData = new UserData(userFolder);
  }

  /** What cannot be read is left out, with a warning, since the graph can answer without it. */
  async read(warnings: string[]): Promise<Lessons> {
    const without = <Value>(what: string, fallback: Value) => {
      return (error: unknown): Value => {
        warnings.push(`${what} ${toErrorData(error).message}`);
        return fallback;
      };
    };
    return {
      labels: await this.userData.labels.all().catch(without('Your labels were not used.', noLessons.labels)),
      adapted: await this.adapted().catch(without('The built-in model stood in for the trained one.', null)),
    };
  }

  private async adapted(): Promise<AdaptedModel | null> {
    const version = await this.userData.models.activeVersion();
    if (version === 0) return null;
    const path = this.userData.models.weightsPath(version);
    if (this.weights?.path !== path) this.weights = weightsFile(path);
    const model = await this.weights.read();
    if (!model) throw new FragError('storage', `${path} is missing. Train again, or roll back to another version.`);
    return model;
  }
}
