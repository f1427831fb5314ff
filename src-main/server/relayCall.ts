import { type CallInput, type CallName, type FragApi, isCallName } from '../api/contract.js';
import { FragError, toErrorData } from '../api/FragError.js';
import type { CallMessage } from '../api/host.js';

export interface UncheckedCall {
  name: string;
  /** The engine validates it. */
  input: unknown;
  signal: AbortSignal;
}

/** Makes a call whose name and input come from outside the process. */
export async function callByName(
  engine: FragApi,
  { name, input, signal }: UncheckedCall,
  onEvent: (event: unknown) => unknown,
): Promise<unknown> {
  if (!isCallName(name)) throw new FragError('not-found', `There is no call named "${name}".`);
  return engine.call(name, input as CallInput<CallName>, { signal, onEvent });
}

/** Runs a call and sends its events, then its result or its error. A promise from `send` holds an export back. */
export async function relayCall(
  engine: FragApi,
  call: UncheckedCall,
  send: (message: CallMessage) => unknown,
): Promise<void> {
  const last = await callByName(engine, call, (event) => send({ type: 'event', event })).then(
    (result): CallMessage => ({ type: 'result', result }),
    (error: unknown): CallMessage => ({ type: 'error', error: toErrorData(error) }),
  );
  await send(last);
}
