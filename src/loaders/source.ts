// Gives every kind of source one shape, so that a format's reader never sees where bytes are from.
import { RastrumError } from '../errors.ts';
import { Pacer } from '../pacer.ts';
import type { LoadRequest, Watcher } from './request.ts';
import { givenFolder, isZip, openFolder, type OpenOptions } from './sources/folder.ts';
import { gunzipIfPacked } from './sources/gzip.ts';
import { fileName, readUrl } from './sources/read-url.ts';
import { sideUrls } from './sources/side-urls.ts';

export interface ModelFile {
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
  { source, entry }: LoadRequest,
  watcher: Watcher,
  warnings: string[],
): Promise<ModelFile> {
  const options = { entry, watcher, warnings };
  const opened = await (typeof source === 'string'
    ? openUrl(new URL(source), options)
    : openFolder(givenFolder(source, watcher), options));
  const { signal = new AbortController().signal, onProgress } = watcher;
  const totalBytes = opened.bytes.length;
  const pacer = new Pacer(totalBytes, signal);
  return {
    ...opened,
    signal,
    async pace(loadedBytes: number): Promise<void> {
      signal.throwIfAborted();
      onProgress?.({ phase: 'parse', file: opened.name, loadedBytes, totalBytes });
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
    readSideFile: (reference) => readSideUrl(reference, finalUrl, watcher),
  };
}

export async function readSideUrl(
  reference: string,
  model: URL,
  watcher: Watcher,
): Promise<Uint8Array> {
  let firstFailure: RastrumError | undefined;
  for (const url of sideUrls(reference, model)) {
    try {
      return (await readUrl(url, watcher)).bytes;
    } catch (error) {
      if (!(error instanceof RastrumError && error.code === 'fetch-failed')) throw error;
      firstFailure ??= error;
    }
  }
  const elsewhere = URL.canParse(reference) && new URL(reference).origin !== model.origin;
  if (firstFailure && !elsewhere) throw firstFailure;
  throw new RastrumError('fetch-failed', `${reference}: it is not on the model's server`);
}
