import { toErrorData } from '../api/FragError.js';
import type { SettingChanges, Settings } from '../api/settings.js';
import type { NeuralChoice } from '../inference/neuralModelsOf.js';
import type { TextGenerator } from '../inference/TextGenerator.js';
import { GraphLibrary } from '../store/GraphLibrary.js';
import { changeSettings, checkChanges } from '../store/userData/changeSettings.js';
import { SettingsStore } from '../store/userData/SettingsStore.js';
import { Graphs } from './Graphs.js';
import { ModelManager } from './models/ModelManager.js';
import type { Session } from './Session.js';
import { Sessions } from './Sessions.js';
import type { WorkerHost } from './worker/GraphHandle.js';

/** What the handlers work with. Nothing here touches the disk until a call needs it. */
export class Services {
  readonly library: GraphLibrary;
  readonly settings: SettingsStore;
  readonly models: ModelManager;
  readonly graphs: Graphs;
  readonly sessions: Sessions;
  readonly runNeural: WorkerHost['runNeural'] = (task) => this.models.runNeural(task);

  constructor(readonly home: string) {
    this.library = new GraphLibrary(home);
    this.settings = new SettingsStore(home);
    this.models = new ModelManager({ home, settings: async () => (await this.settings.read()).settings });
    this.sessions = new Sessions(this.library, this.runNeural);
    this.graphs = new Graphs(this.library, this.sessions, home);
  }

  /** The stored settings under one call's own changes. */
  async settingsFor(changes?: SettingChanges): Promise<{ settings: Settings; warnings: string[] }> {
    const { settings, problem } = await this.settings.read();
    const changed = changes && Object.keys(changes).length > 0;
    return {
      settings: changed ? changeSettings(settings, checkChanges(changes)) : settings,
      warnings: problem ? [problem] : [],
    };
  }

  /** A model that the caller named must exist. Trouble with those that are merely chosen joins the warnings. */
  async modelsFor(
    llm: string | undefined,
    warnings: string[],
  ): Promise<{ neural: NeuralChoice; generator: TextGenerator | null }> {
    const warn = (error: unknown): null => {
      const warning = `${toErrorData(error).message} The answer comes from the graph alone.`;
      if (!warnings.includes(warning)) warnings.push(warning);
      return null;
    };
    const generator = await (llm === undefined ? this.models.generator().catch(warn) : this.models.generator(llm));
    return { neural: (await this.models.neuralChoice().catch(warn)) ?? {}, generator };
  }

  async withSession<Result>(
    graph: string,
    signal: AbortSignal,
    work: (session: Session, settings: Settings) => Promise<Result>,
  ): Promise<Result> {
    const stored = await this.graphs.get(graph, signal);
    const { settings } = await this.settings.read();
    return this.sessions.use(stored, settings, (session) => work(session, settings));
  }

  async close(): Promise<void> {
    await Promise.all([this.graphs.close(), this.sessions.close(), this.models.close()]);
  }
}
