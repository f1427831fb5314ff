import type { Rpc } from '../../runtime/Rpc.js';
import { serveParent } from '../../runtime/serveParent.js';
import type { WorkerHost } from './GraphHandle.js';
import { GraphJobs } from './GraphJobs.js';

const host: Rpc<WorkerHost> = serveParent(new GraphJobs((method, input, options) => host.call(method, input, options)));
