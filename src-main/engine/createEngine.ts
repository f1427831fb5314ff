import type { FragApi } from '../api/contract.js';
import { clearAbandonedWrites } from '../runtime/writeFileAtomic.js';
import { dataFolder } from './dataFolder.js';
import { Dispatcher } from './Dispatcher.js';
import { askHandlers } from './handlers/askHandlers.js';
import { doctorHandlers } from './handlers/doctorHandlers.js';
import { evaluationHandlers } from './handlers/evaluationHandlers.js';
import { exploreHandlers } from './handlers/exploreHandlers.js';
import { graphHandlers } from './handlers/graphHandlers.js';
import { historyHandlers } from './handlers/historyHandlers.js';
import { importHandlers } from './handlers/importHandlers.js';
import { labelHandlers } from './handlers/labelHandlers.js';
import { learningHandlers } from './handlers/learningHandlers.js';
import { remoteHandlers } from './handlers/remoteHandlers.js';
import { savedHandlers } from './handlers/savedHandlers.js';
import { schemaHandlers } from './handlers/schemaHandlers.js';
import { settingsHandlers } from './handlers/settingsHandlers.js';
import { suggestionHandlers } from './handlers/suggestionHandlers.js';
import { Services } from './Services.js';

export interface EngineOptions {
  /** The data folder. Default: `FRAG_HOME`, else the platform's usual place. */
  home?: string;
}

export interface Engine extends FragApi {
  readonly home: string;
  /** Cancels what is running, and releases every thread, process and file. */
  close(): Promise<void>;
}

export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const services = new Services(dataFolder(options.home));
  const dispatcher = new Dispatcher({
    ...graphHandlers(services),
    ...remoteHandlers(services),
    ...importHandlers(services),
    ...askHandlers(services),
    ...suggestionHandlers(services),
    ...historyHandlers(services),
    ...exploreHandlers(services),
    ...savedHandlers(services),
    ...schemaHandlers(services),
    ...labelHandlers(services),
    ...learningHandlers(services),
    ...evaluationHandlers(services),
    ...services.models.handlers,
    ...doctorHandlers(services),
    ...settingsHandlers(services),
  });
  // What a killed process left is only wasted space, so no call waits for its removal or fails with it.
  const tidying = Promise.allSettled([services.library.sweep(), clearAbandonedWrites(services.home)]);

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    await dispatcher.close();
    await Promise.all([services.close(), tidying]);
  };
  return { home: services.home, call: dispatcher.call.bind(dispatcher), close: () => (closing ??= close()) };
}
