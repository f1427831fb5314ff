import type { Handlers } from '../../api/contract.js';
import type { exploreCalls } from '../../api/explore.js';
import type { RpcInput, RpcOutput } from '../../runtime/Rpc.js';
import type { Services } from '../Services.js';
import type { GraphJobs } from '../worker/GraphJobs.js';

export function exploreHandlers(services: Services): Handlers<keyof typeof exploreCalls | 'plan.choices'> {
  function inWorker<Job extends 'search' | 'facts' | 'neighbours' | 'edges' | 'paths' | 'choices'>(job: Job) {
    return (
      input: RpcInput<GraphJobs[Job]> & { graph: string },
      { signal }: { signal: AbortSignal },
    ): Promise<RpcOutput<GraphJobs[Job]>> =>
      services.withSession(input.graph, signal, (session) => session.run(job, input, { signal }));
  }

  return {
    'entities.search': inWorker('search'),
    'entities.facts': inWorker('facts'),
    'entities.neighbours': inWorker('neighbours'),
    'entities.edges': inWorker('edges'),
    'entities.paths': inWorker('paths'),
    'plan.choices': inWorker('choices'),
  };
}
