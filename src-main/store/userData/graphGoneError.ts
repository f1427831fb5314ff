import { FragError } from '../../api/FragError.js';

export function graphGoneError(): FragError {
  return new FragError('not-found', 'The graph has been deleted.');
}
