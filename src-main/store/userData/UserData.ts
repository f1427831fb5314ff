import { clearAbandonedWrites } from '../../runtime/writeFileAtomic.js';
import { History } from './History.js';
import { Labels } from './Labels.js';
import { TrainedModels } from './TrainedModels.js';

/** The user's own work on one graph. Its folder outlives renaming and re-importing the graph. */
export class UserData {
  readonly history: History;
  readonly labels: Labels;
  readonly models: TrainedModels;

  constructor(readonly folder: string) {
    this.history = new History(folder);
    this.labels = new Labels(folder);
    this.models = new TrainedModels(folder);
  }

  /** Removes what a killed training left half written. */
  sweep(): Promise<void> {
    return clearAbandonedWrites(this.folder);
  }
}
