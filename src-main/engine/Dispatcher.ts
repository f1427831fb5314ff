import {
  type CallEvent,
  type CallInput,
  type CallName,
  type CallOptions,
  type CallOutput,
  type FragApi,
  type Handlers,
  isCallName,
} from '../api/contract.js';
import { cancelledError, FragError, toErrorData } from '../api/FragError.js';
import { storageError } from '../runtime/storageError.js';
import { parseInput } from './parseInput.js';

function toFragError(cause: unknown): FragError {
  const explained = storageError(cause);
  if (explained instanceof FragError) return explained;
  const { code, message } = toErrorData(cause);
  const error = new FragError(code, message, { cause });
  if (cause instanceof Error) error.stack = cause.stack;
  return error;
}

/** Checks each call's input, runs its handler, and turns whatever goes wrong into a `FragError`. */
export class Dispatcher implements FragApi {
  private readonly running = new Map<AbortController, Promise<unknown>>();
  private closed = false;

  constructor(private readonly handlers: Handlers) {}

  async call<Name extends CallName>(
    name: Name,
    input: CallInput<Name>,
    { signal, onEvent }: CallOptions<Name> = {},
  ): Promise<CallOutput<Name>> {
    if (this.closed) throw new FragError('cancelled', 'FRAG Desktop is shutting down.');
    if (!isCallName(name)) throw new FragError('not-found', `There is no call named "${String(name)}".`);
    const parsed = parseInput(name, input);
    if (signal?.aborted) throw cancelledError();

    const controller = new AbortController();
    const cancel = (): void => controller.abort(cancelledError());
    // A listener that fails, such as a closed pipe, ends the call with its error.
    const fail = (error: unknown): void => controller.abort(error);
    const emit = (event: CallEvent<Name>): unknown => {
      try {
        const waiting = controller.signal.aborted ? undefined : onEvent?.(event);
        return waiting instanceof Promise ? waiting.catch(fail) : waiting;
      } catch (error) {
        return fail(error);
      }
    };
    signal?.addEventListener('abort', cancel);
    try {
      const result = this.handlers[name](parsed, { signal: controller.signal, emit });
      this.running.set(controller, result);
      return await result;
    } catch (error) {
      throw toFragError(controller.signal.aborted ? controller.signal.reason : error);
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.running.delete(controller);
    }
  }

  /** Cancels the running calls, and waits while they tidy up. */
  async close(): Promise<void> {
    this.closed = true;
    for (const controller of this.running.keys()) controller.abort(cancelledError());
    await Promise.allSettled(this.running.values());
  }
}
