// Gives every kind of source one shape, so that a format's reader never sees where bytes are from.
import { Pacer } from '../pacer.ts';
import type { LoadRequest, Watcher } from './request.ts';
import { givenFolder, isZip, openFolder, type OpenOptions } from './sources/folder.ts';
import { gunzipIfPacked } from './sources/gzip.ts';
import { shortPath } from './sources/paths.ts';
import { readSideUrl } from './sources/read-beside.ts';
import { fileName, readUrl } from './sources/read-url.ts';

export interface ModelFile {
  /** Short enough for a message. */
  name: string;
  /** May be the caller's own memory: never write to it. */
  bytes: Uint8Array;
  signal?: AbortSignal;
  /** Reads a file that the model names, or rejects with a `RastrumError` that says why not. */
  readSideFile(reference: string): Promise<Uint8Array>;
  /**
   * Reports that `doneBytes` of `bytes` are parsed, yields now and then, and rejects with the
   * signal's reason once cancelled. Call it about once a megabyte.
   */
  pace(doneBytes: number): Promise<void>;
}

export type OpenedFile = Pick<ModelFile, 'name' | 'bytes' | 'readSideFile'>;

export async function openSource(
  { source, entry, alone }: LoadRequest,
  watcher: Watcher,
  warnings: string[],
): Promise<ModelFile> {
  const options = { entry, alone, watcher, warnings };
  const opened = await (typeof source === 'string'
    ? openUrl(new URL(source), options)
    : openFolder(givenFolder(source, watcher), options));
  const { signal = new AbortController().signal, onProgress } = watcher;
  const name = shortPath(opened.name);
  const totalBytes = opened.bytes.length;
  const pacer = new Pacer(totalBytes, signal);
  return {
    ...opened,
    name,
    signal,
    async pace(loadedBytes: number): Promise<void> {
      signal.throwIfAborted();
      onProgress?.({ phase: 'parse', file: name, loadedBytes, totalBytes });
      if (pacer.due) await pacer.rest();
      signal.throwIfAborted();
    },
  };
}

async function openUrl(url: URL, options: OpenOptions): Promise<OpenedFile> {
  const { watcher } = options;
  const name = fileName(url);
  const { bytes, finalUrl } = await readUrl(url, watcher);
  if (isZip(bytes)) {
    const zip = { sizeBytes: bytes.length, read: async () => bytes };
    return openFolder(new Map([[name.replaceAll('/', ' '), zip]]), options);
  }
  return {
    name,
    bytes: await gunzipIfPacked(name, bytes, watcher),
    readSideFile: (reference) => readSideUrl(reference, [finalUrl, url], watcher),
  };
}
