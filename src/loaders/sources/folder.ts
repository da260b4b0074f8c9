import type { GivenFiles, Watcher } from '../request.ts';
import { collect, failRead } from './collect.ts';

/** A file that is read only if the model needs it. */
export interface FolderFile {
  sizeBytes: number;
  read(): Promise<Uint8Array>;
  /** Other readings of a path whose code page is unknown. */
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
        const message = `${file}: it cannot be read; it may be a folder, or have been moved`;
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
