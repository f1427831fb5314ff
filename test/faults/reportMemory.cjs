// Preloaded into every thread under test, so that a worker can be asked what it holds.
const { threadId } = process.getBuiltinModule('node:worker_threads');

const channel = new BroadcastChannel('memory');
channel.unref();
channel.onmessage = ({ data }) => {
  if (data.threadId !== threadId) return;
  // Buffers are freed in the background, and the second collection waits for that.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  channel.postMessage({ bytes: heapUsed + arrayBuffers });
};
