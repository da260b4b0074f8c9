import { RastrumError } from '../errors.ts';

/** Awaits a dynamic import, which fails like any download when the network or the server is gone. */
export function importPart<Part>(fileName: string, part: Promise<Part>): Promise<Part> {
  return part.catch((cause: Error) => {
    const message = `${fileName}: the code that reads it could not be loaded (${cause.message})`;
    throw new RastrumError('fetch-failed', message, { cause });
  });
}
