export const errorCodes = [
  'invalid-input',
  'not-found',
  'already-exists',
  'bad-file',
  'storage',
  'newer-version',
  'busy',
  'model',
  'remote',
  'cancelled',
  'internal',
] as const;

export type ErrorCode = (typeof errorCodes)[number];

/** An error as plain data: IPC, workers and HTTP all drop an `Error`'s own fields. */
export interface ErrorData {
  code: ErrorCode;
  message: string;
}

/** An error to show to the user: it says what happened, where, and what to do. */
export class FragError extends Error {
  override readonly name = 'FragError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function cancelledError(): FragError {
  return new FragError('cancelled', 'Cancelled.');
}

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof FragError) return { code: error.code, message: error.message };
  if (error instanceof Error && error.name === 'AbortError') return toErrorData(cancelledError());
  return { code: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export function fromErrorData({ code, message }: ErrorData): FragError {
  return new FragError(code, message);
}
