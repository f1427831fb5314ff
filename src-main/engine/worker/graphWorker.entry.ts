import { serveParent } from '../../runtime/serveParent.js';
import type { WorkerHost } from './GraphHandle.js';
import { GraphJobs } from './GraphJobs.js';

const host = serveParent<WorkerHost>(new GraphJobs((method, input, options) => host.call(method, input, options)));
