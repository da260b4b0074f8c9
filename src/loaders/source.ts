// Gives every kind of source one shape, so that a format's reader never sees where bytes are from.
import { Pacer } from '../pacer.ts';
import type { LoadRequest, Watcher } from './request.ts';
import { givenFolder } from './sources/folder.ts';
import { openFolder } from './sources/open-folder.ts';
import { openUrl } from './sources/open-url.ts';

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
  const opening = { entry, watcher, warnings };
  const opened = await (typeof source === 'string'
    ? openUrl(new URL(source), opening)
    : openFolder(givenFolder(source, watcher), opening));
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
