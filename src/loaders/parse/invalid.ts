import { RastrumError } from '../../errors.ts';

/** Whether a reader gave up on a file's content, as opposed to being cancelled or out of memory. */
export function isInvalidFile(error: unknown): error is RastrumError {
  return error instanceof RastrumError && error.code === 'invalid-file';
}
