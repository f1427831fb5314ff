import { type ErrorCode, FragError, toErrorData } from '../api/FragError.js';

export const statusOfCode: Record<ErrorCode, number> = {
  'invalid-input': 400,
  'not-found': 404,
  'already-exists': 409,
  'newer-version': 409,
  busy: 409,
  cancelled: 409,
  'bad-file': 422,
  storage: 500,
  model: 500,
  internal: 500,
  remote: 502,
};

/** A refusal by the server itself, before the engine sees the request. */
export class HttpError extends FragError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(status === 404 ? 'not-found' : 'invalid-input', message);
  }
}

export function statusOf(error: unknown): number {
  return error instanceof HttpError ? error.status : statusOfCode[toErrorData(error).code];
}
