// Turns what goes wrong into a short message that names the file.
import { quote, RastrumError } from '../errors.ts';
import type { Watcher } from './request.ts';

const SHOWN = 5;

/** For messages, which must stay short however many names there are. */
export function listBriefly(names: readonly (string | number)[]): string {
  const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : '';
  return (
    names
      .slice(0, SHOWN)
      .map((name) => quote(name))
      .join(', ') + more
  );
}

/** Awaits a dynamic import, which fails like any download when the network or the server is gone. */
export function awaitImport<Module>(fileName: string, module: Promise<Module>): Promise<Module> {
  return module.catch((cause: Error) => {
    const message = `${quote(fileName)}: the code that reads it could not be loaded (${cause.message})`;
    throw new RastrumError('fetch-failed', message, { cause });
  });
}

/** For a `catch`: lets cancellation and our own errors through, and names the file in the rest. */
export function failRead(
  code: 'invalid-file' | 'fetch-failed',
  message: string,
  cause: unknown,
  { signal }: Watcher,
): never {
  signal?.throwIfAborted();
  throw cause instanceof RastrumError ? cause : new RastrumError(code, message, { cause });
}

/** Engines report a failed allocation as a `RangeError`, each in its own words. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /alloc|memory/i.test(error.message);
}
