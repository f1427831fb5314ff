import { cancellation } from '../host/CallError.js';

/** Waits, unless cancelled first: put before a call, it holds the call back until typing rests. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(() => (signal.aborted ? reject(cancellation()) : resolve()), ms);
  });
}
