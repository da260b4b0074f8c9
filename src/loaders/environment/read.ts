// Finds the environment in a source, and gives it to the decoder.
import { RastrumError } from '../../errors.ts';
import { Pacer } from '../../pacer.ts';
import type { Environment } from '../../scene/types.ts';
import { awaitImport, isOutOfMemory } from '../failures.ts';
import type { LoadRequest, Watcher } from '../request.ts';
import type { OpenedFile } from '../source.ts';
import { isLitter, listPaths } from '../sources/entry.ts';
import { type Folder, givenFolder, isZip } from '../sources/folder.ts';
import { gunzipIfPacked } from '../sources/gzip.ts';
import { shortPath } from '../sources/paths.ts';
import { fileName, readUrl } from '../sources/read-url.ts';
import { isEnvironmentFile } from './names.ts';
import { decodeRadiance } from './radiance.ts';

async function toFolder(source: LoadRequest['source'], watcher: Watcher): Promise<Folder> {
  if (typeof source !== 'string') return givenFolder(source, watcher);
  const url = new URL(source);
  const { bytes } = await readUrl(url, watcher);
  return givenFolder(new Map([[fileName(url), bytes]]), watcher);
}

/** A single file is told by its content, whatever its name. */
function choose(folder: Folder, zip?: string): string {
  const paths = [...folder.keys()].filter((path) => !isLitter(path));
  if (paths.length === 1) return paths[0];
  const named = paths.filter(isEnvironmentFile);
  if (named.length === 1) return named[0];
  const place = zip ? `${zip}: there` : 'There';
  if (named.length > 1) {
    const message = `${place} are ${named.length} environments (${listPaths(named)}); give one`;
    throw new RastrumError('unsupported-file', message);
  }
  const names = paths.length > 0 ? ` (${listPaths(paths)})` : '';
  const message = `${place} is no Radiance .hdr file among the ${paths.length} files${names}`;
  throw new RastrumError('unsupported-file', message);
}

async function open(
  folder: Folder,
  watcher: Watcher,
  zip?: string,
): Promise<Pick<OpenedFile, 'name' | 'bytes'>> {
  const path = choose(folder, zip);
  const [name, bytes] = [shortPath(path), await folder.get(path)!.read()];
  if (zip || !isZip(bytes)) return { name, bytes: await gunzipIfPacked(path, bytes, watcher) };
  const { listZip } = await awaitImport(name, import('../sources/zip.ts'));
  return open(new Map(await listZip(path, bytes, { unpackedBytes: 0 }, watcher)), watcher, name);
}

export async function readEnvironment(
  source: LoadRequest['source'],
  signal = new AbortController().signal,
): Promise<Environment> {
  const { name, bytes } = await open(await toFolder(source, { signal }), { signal });
  try {
    const environment = await decodeRadiance(bytes, new Pacer(0, signal));
    signal.throwIfAborted();
    return environment;
  } catch (cause) {
    signal.throwIfAborted();
    if (cause instanceof RastrumError)
      throw new RastrumError(cause.code, `${name}: ${cause.message}`, { cause });
    if (!isOutOfMemory(cause)) throw cause;
    const message = `${name}: there is not enough memory to read it`;
    throw new RastrumError('out-of-memory', message, { cause });
  }
}
