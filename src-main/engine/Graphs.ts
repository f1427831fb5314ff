import type { GraphSummary } from '../api/graphs.js';
import { untilAborted } from '../runtime/untilAborted.js';
import type { GraphLibrary } from '../store/GraphLibrary.js';
import { loadKuzu } from '../store/kuzu/loadKuzu.js';
import type { StoredGraph } from '../store/StoredGraph.js';
import { UserData } from '../store/userData/UserData.js';
import { SampleGraph, sampleName } from './SampleGraph.js';
import type { Sessions } from './Sessions.js';

/** Each holds the index of a history and a graph's labels. */
const keptUserData = 4;

/** Finds graphs by name, and the user's work on them. The sample appears when it is first looked for. */
export class Graphs {
  private readonly sample: SampleGraph;
  private readonly userDataByKey = new Map<string, UserData>();

  constructor(
    private readonly library: GraphLibrary,
    private readonly sessions: Sessions,
    home: string,
  ) {
    this.sample = new SampleGraph(library, home);
  }

  async list(signal: AbortSignal): Promise<GraphSummary[]> {
    await this.sessions.retireOutdated();
    // On a full or read-only disk the user's own graphs are still worth listing.
    const installing = this.sample.install().then(
      () => true,
      () => false,
    );
    const installed = await untilAborted(installing, signal);
    const graphs = await this.library.list();
    // Throws if Kùzu is the cause, since "there are no graphs" would invite an import that cannot work either.
    if (!installed && graphs.length === 0) loadKuzu();
    return graphs;
  }

  /** Comes before any use of a name, which may be the sample's. */
  async prepare(name: string, signal: AbortSignal): Promise<void> {
    if (name.toLowerCase() !== sampleName) return;
    try {
      await untilAborted(this.sample.install(), signal);
    } catch (error) {
      if (!(await this.library.find(name))) throw error;
    }
  }

  async get(name: string, signal: AbortSignal): Promise<StoredGraph> {
    await this.prepare(name, signal);
    const stored = await this.library.find(name);
    if (stored) return stored;
    // The library's error names the graphs that exist, and the sample should be among them.
    await this.list(signal);
    return this.library.get(name);
  }

  userDataOf({ key, userFolder }: StoredGraph): UserData {
    const userData = this.userDataByKey.get(key) ?? new UserData(userFolder);
    if (!this.userDataByKey.delete(key)) userData.sweep().catch(() => {});
    this.userDataByKey.set(key, userData);
    if (this.userDataByKey.size > keptUserData) this.userDataByKey.delete(this.userDataByKey.keys().next().value!);
    return userData;
  }

  async userData(name: string, signal: AbortSignal): Promise<UserData> {
    return this.userDataOf(await this.get(name, signal));
  }

  async close(): Promise<void> {
    await this.sample.close();
  }
}
