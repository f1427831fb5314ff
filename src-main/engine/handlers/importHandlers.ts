import type { Handlers } from '../../api/contract.js';
import type { importCalls } from '../../api/importing.js';
import { importFiles } from '../importFiles.js';
import type { Services } from '../Services.js';

export function importHandlers({ library, graphs, sessions }: Services): Handlers<keyof typeof importCalls> {
  return {
    async 'import.preview'(sources, { signal }) {
      const { previewInChild } = await import('../../import/importInChild.js');
      return previewInChild(sources, signal);
    },

    async 'import.run'(request, { signal, emit }) {
      if (request.mode === 'add') await graphs.prepare(request.graph, signal);
      const report = await importFiles(library, request, { signal, onProgress: emit });
      await sessions.retireOutdated();
      return report;
    },
  };
}
