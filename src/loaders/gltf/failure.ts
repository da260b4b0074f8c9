import { RastrumError } from '../../errors.ts';

export function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

/** Gives a decoder's own error a place in the file. */
export function failDecoding(place: string, codec: string, cause: unknown): never {
  if (cause instanceof RastrumError) throw cause;
  const message = `${place}: the ${codec} data is damaged (${(cause as Error).message})`;
  throw new RastrumError('invalid-file', message, { cause });
}
