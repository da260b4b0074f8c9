// Never fetches: a reference is only ever a key into the folder.
import { RastrumError } from '../../errors.ts';
import { latin1 } from '../arrays.ts';
import { importPart } from '../import-part.ts';
import { list } from '../list.ts';
import type { Watcher } from '../request.ts';
import type { OpenedFile } from '../source.ts';
import { FORMAT_NAMES, isLitter, rankModels } from './entry.ts';
import type { Folder } from './folder.ts';
import { gunzipIfPacked } from './gzip.ts';
import { createPathFinder, fold, normalizePath } from './paths.ts';

/** Model sites wrap the author's zip in their own. */
const MAX_ZIP_DEPTH = 3;

export interface Opening {
  entry?: string;
  watcher: Watcher;
  warnings: string[];
}

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(latin1(bytes, 0, 4));
}

export async function openFolder(folder: Folder, opening: Opening): Promise<OpenedFile> {
  const { watcher } = opening;
  let { entry } = opening;
  const tally = { unpackedBytes: 0 };
  const unpacked: string[] = [];
  /** Puts a zip's files in its place. */
  const unpack = async (path: string, bytes: Uint8Array): Promise<void> => {
    const { listZip } = await importPart(path, import('./zip.ts'));
    folder.delete(path);
    unpacked.push(path);
    for (const [inner, file] of await listZip(path, bytes, tally, watcher)) folder.set(inner, file);
  };

  for (let depth = 0; ; depth++) {
    for (const path of folder.keys()) if (isLitter(path)) folder.delete(path);
    const name = chooseEntry(folder, entry, opening.warnings);
    const zips = [...folder.keys()].filter((path) => /\.zip$/i.test(path));
    if (name !== undefined) {
      const bytes = await folder.get(name)!.read();
      if (!isZip(bytes)) {
        const readSideFile = sideFileReader(folder, name);
        return { name, bytes: await gunzipIfPacked(name, bytes, watcher), readSideFile };
      }
      checkDepth(name, depth);
      entry = undefined;
      await unpack(name, bytes);
    } else if (zips.length > 0) {
      checkDepth(zips[0], depth);
      for (const path of zips) await unpack(path, await folder.get(path)!.read());
    } else if (entry !== undefined && folder.size === 1 && depth === 0) {
      // The entry may be in a zip that is not named as one.
      const [[path, file]] = folder;
      const bytes = await file.read();
      if (!isZip(bytes)) throw noModel(folder, unpacked, entry);
      await unpack(path, bytes);
    } else {
      throw noModel(folder, unpacked, entry);
    }
  }
}

function checkDepth(name: string, depth: number): void {
  if (depth < MAX_ZIP_DEPTH) return;
  const message = `${name} is a zip inside ${depth} others; the limit is ${MAX_ZIP_DEPTH - 1}`;
  throw new RastrumError('limit-exceeded', message);
}

function noModel(folder: Folder, zips: string[], entry?: string): RastrumError {
  if (entry !== undefined) {
    const message = `entry is ${entry}; it must be one of the given files`;
    return new RastrumError('invalid-option', message);
  }
  const place = zips.length > 0 ? `${list(zips)}: there` : 'There';
  const names = folder.size > 0 ? ` (${list([...folder.keys()])})` : '';
  return new RastrumError(
    'unsupported-file',
    `${place} is no model among the ${folder.size} files${names}; the formats are ${FORMAT_NAMES}`,
  );
}

function chooseEntry(
  folder: Folder,
  entry: string | undefined,
  warnings: string[],
): string | undefined {
  const paths = [...folder.keys()];
  if (entry !== undefined) {
    const wanted = normalizePath(entry);
    return folder.has(wanted) ? wanted : paths.find((path) => fold(path) === fold(wanted));
  }
  // A single file is judged by its content, whatever its name.
  if (paths.length === 1) return paths[0];
  const [chosen, ...others] = rankModels(folder);
  if (others.length > 0) {
    warnings.push(`There are several models. ${chosen} is shown, and not ${list(others)}.`);
  }
  return chosen;
}

function sideFileReader(folder: Folder, model: string): OpenedFile['readSideFile'] {
  const aliased: Folder = new Map();
  for (const file of folder.values())
    for (const path of file.aliases ?? []) aliased.set(path, file);
  const searches = [folder, aliased].map((files) => ({
    files,
    find: createPathFinder([...files.keys()], model),
  }));
  return async (reference) => {
    for (const { files, find } of searches) {
      const paths = find(reference);
      if (paths.length === 1) return files.get(paths[0])!.read();
      if (paths.length > 1) {
        throw new RastrumError('invalid-file', `${reference}: it may be any of ${list(paths)}`);
      }
    }
    throw new RastrumError('invalid-file', `${reference}: it is not among the given files`);
  };
}
