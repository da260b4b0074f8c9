// The files that the user names on the command line.
import { access, constants, stat } from 'node:fs/promises';
import { UsageError } from '../node/command-line.ts';

export function isUrl(model: string): boolean {
  return /^https?:\/\//i.test(model);
}

export async function checkFile(path: string, what = 'model'): Promise<void> {
  await access(path, constants.R_OK).catch((cause: NodeJS.ErrnoException) => {
    const missing = cause.code === 'ENOENT' || cause.code === 'ENOTDIR';
    const reason = missing ? 'the file does not exist' : `it cannot be read (${cause.code})`;
    throw new UsageError(`${path}: ${reason}.`, { cause });
  });
  const status = await stat(path);
  if (status.isDirectory())
    throw new UsageError(`${path}: it is a folder; name the ${what} in it.`);
  if (!status.isFile()) throw new UsageError(`${path}: it is not a regular file.`);
}
