// Given files and the contents of zips, as one folder. Nothing is fetched: a reference is only ever
// a key into the folder.
import { quote, RastrumError } from '../../errors.ts';
import { latin1 } from '../arrays.ts';
import { awaitImport, failRead } from '../failures.ts';
import type { GivenFiles, Watcher } from '../request.ts';
import type { OpenedFile } from '../source.ts';
import { collect } from './collect.ts';
import { chooseEntry, isLitter, listPaths, noModel } from './entry.ts';
import { gunzipIfPacked } from './gzip.ts';
import { createPathFinder, shortPath } from './paths.ts';

/** A file that is read only if the model needs it. */
export interface FolderFile {
  sizeBytes: number;
  read(): Promise<Uint8Array>;
  /** Other decodings of a path whose code page is unknown. */
  aliases?: string[];
}

/** By normalised path. */
export type Folder = Map<string, FolderFile>;

export function givenFolder(files: GivenFiles, watcher: Watcher): Folder {
  const toFile = (file: string, data: Blob | Uint8Array): FolderFile => {
    const sizeBytes = data instanceof Blob ? data.size : data.length;
    const read = async (): Promise<Uint8Array> => {
      watcher.signal?.throwIfAborted();
      if (data instanceof Blob) {
        const message = `${shortPath(file)}: it cannot be read; it may be a folder, or have been moved`;
        return collect(file, data.stream(), sizeBytes, watcher).catch((cause: unknown) =>
          failRead('invalid-file', message, cause, watcher),
        );
      }
      watcher.onProgress?.({ phase: 'read', file, loadedBytes: sizeBytes, totalBytes: sizeBytes });
      return data;
    };
    return { sizeBytes, read };
  };
  return new Map([...files].map(([path, data]) => [path, toFile(path, data)]));
}

/** Model sites wrap the author's zip in their own. */
const MAX_ZIP_DEPTH = 3;

export interface OpenOptions {
  entry?: string;
  alone?: boolean;
  watcher: Watcher;
  warnings: string[];
}

export function isZip(bytes: Uint8Array): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(latin1(bytes, 0, 4));
}

export async function openFolder(folder: Folder, options: OpenOptions): Promise<OpenedFile> {
  const { watcher } = options;
  let { entry } = options;
  const tally = { unpackedBytes: 0 };
  const unpacked: string[] = [];
  /** Puts a zip's files in its place. */
  const unpack = async (path: string, bytes: Uint8Array): Promise<void> => {
    const { listZip } = await awaitImport(shortPath(path), import('./zip.ts'));
    folder.delete(path);
    unpacked.push(path);
    for (const [inner, file] of await listZip(path, bytes, tally, watcher)) folder.set(inner, file);
  };

  for (let depth = 0; ; depth++) {
    for (const path of folder.keys()) if (isLitter(path)) folder.delete(path);
    const name = chooseEntry(folder, entry, options.warnings);
    const zips = [...folder.keys()].filter((path) => /\.zip$/i.test(path));
    if (name !== undefined) {
      const bytes = await folder.get(name)!.read();
      if (!isZip(bytes)) {
        const readSideFile = sideFileReader(folder, name, options.alone && depth === 0);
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
  const message = `${shortPath(name)} is a zip inside ${depth} others; the limit is ${MAX_ZIP_DEPTH - 1}`;
  throw new RastrumError('limit-exceeded', message);
}

/** If the model was given `alone`, a failure says how to give more. */
export function sideFileReader(
  folder: Folder,
  model: string,
  alone = false,
): OpenedFile['readSideFile'] {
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
        throw new RastrumError(
          'invalid-file',
          `${quote(reference)}: it may be any of ${listPaths(paths)}`,
        );
      }
    }
    const advice = alone
      ? '; pass it with the model, in a Map from path to bytes, an array of files or a zip'
      : '';
    const message = `${quote(reference)}: it is not among the given files${advice}`;
    throw new RastrumError('invalid-file', message);
  };
}
