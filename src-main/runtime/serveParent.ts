import { parentPort, workerData } from 'node:worker_threads';
import { type NoMethods, Rpc, type RpcMessage, type RpcMethods } from './Rpc.js';
import type { WorkerStart } from './startWorker.js';

/** Serves methods to whoever started this worker or child, and returns the way to call back. */
export function serveParent<Parent extends RpcMethods<Parent> = NoMethods>(methods: object): Rpc<Parent> {
  const port = parentPort;
  if (port) {
    const { cancelled } = workerData as WorkerStart;
    const rpc = new Rpc<Parent>({ send: (message) => port.postMessage(message), cancelledThere: cancelled }, methods);
    port.on('message', (message: RpcMessage) => rpc.receive(message));
    return rpc;
  }
  const rpc = new Rpc<Parent>({ send: (message) => void process.send?.(message, () => {}) }, methods);
  process.on('message', (message) => rpc.receive(message as RpcMessage));
  // Nobody is left to use the work, and an orderly exit would wait for native threads.
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', end);
  if (process.send && !process.connected) end();
  // Ctrl+C reaches the whole process group; the parent decides what it cancels.
  process.on('SIGINT', () => {});
  return rpc;
}
