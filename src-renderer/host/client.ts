import type { CallEvent, CallInput, CallName, CallOptions, CallOutput, DesktopBridge } from '../api.js';
import { browserHost } from './browserHost.js';
import { CallError, cancellation } from './CallError.js';
import { desktopHost } from './desktopHost.js';
import type { Host } from './Host.js';

const bridge = (window as { frag?: DesktopBridge }).frag;

export const host: Host = bridge ? desktopHost(bridge) : browserHost();

export function call<Name extends CallName>(
  name: Name,
  input: CallInput<Name>,
  { signal, onEvent }: CallOptions<Name> = {},
): Promise<CallOutput<Name>> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(cancellation());
    // IPC cannot clone a state proxy, and this gives both transports the same plain data.
    const stop = host.start(name, JSON.parse(JSON.stringify(input)), (message) => {
      if (signal?.aborted) return;
      if (message.type === 'event') return void onEvent?.(message.event as CallEvent<Name>);
      signal?.removeEventListener('abort', cancel);
      if (message.type === 'result') resolve(message.result as CallOutput<Name>);
      else reject(new CallError(message.error));
    });
    function cancel(): void {
      stop();
      reject(cancellation());
    }
    signal?.addEventListener('abort', cancel, { once: true });
  });
}
