import type { ErrorData } from '../api.js';

export class CallError extends Error {
  readonly code: ErrorData['code'];

  constructor({ code, message }: ErrorData) {
    super(message);
    this.code = code;
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof CallError && error.code === 'cancelled';
}

export function cancellation(): CallError {
  return new CallError({ code: 'cancelled', message: 'Cancelled.' });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
