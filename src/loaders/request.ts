// The caller's arguments, checked, in a form that means the same in a worker.
import { RastrumError } from '../errors.ts';
import { normalizePath } from './sources/paths.ts';
import type { LoadOptions, ModelSource } from './types.ts';

/** As many numbers as `Mesh.data` may have for a vertex. */
const MAX_DATA_WIDTH = 16;

/** By normalised path. */
export type GivenFiles = Map<string, Blob | Uint8Array>;

export interface LoadRequest extends Pick<LoadOptions, 'entry' | 'twoSided' | 'data' | 'labels'> {
  /** An absolute URL, or files. */
  source: string | GivenFiles;
}

/** The options that stay with the caller's thread. */
export type Watcher = Pick<LoadOptions, 'signal' | 'onProgress'>;

export function refuse(name: string, value: unknown, expected: string): never {
  throw new RastrumError('invalid-option', `${name} is ${String(value)}; it must be ${expected}`);
}

function absoluteUrl(source: string): string {
  // One letter is a Windows drive, not a scheme.
  if (!globalThis.location && !/^[a-z][a-z\d+.-]+:/i.test(source)) {
    // getBuiltinModule, unlike an import, is invisible to bundlers.
    return process.getBuiltinModule('node:url').pathToFileURL(source).href;
  }
  try {
    return new URL(source, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  } catch (cause) {
    throw new RastrumError('fetch-failed', `${source}: this is not a URL`, { cause });
  }
}

export function toSource(source: ModelSource): LoadRequest['source'] {
  if (typeof source === 'string' || source instanceof URL) return absoluteUrl(String(source));
  const files: GivenFiles = new Map();
  if (source instanceof Map && [...source.values()].every(ArrayBuffer.isView)) {
    for (const [path, { buffer, byteOffset, byteLength }] of source) {
      // On a Node Buffer, `slice` would share the caller's memory where a copy is meant.
      files.set(normalizePath(String(path)), new Uint8Array(buffer, byteOffset, byteLength));
    }
  } else if (Array.isArray(source) && source.every((file) => file instanceof File)) {
    for (const file of source) files.set(normalizePath(file.webkitRelativePath || file.name), file);
  } else {
    refuse('source', source, 'a URL, an array of files, or a Map from path to Uint8Array');
  }
  return files;
}

export function toRequest(source: ModelSource, options: LoadOptions): LoadRequest {
  const { entry, twoSided, data, labels } = options;
  if (typeof (entry ?? '') !== 'string') refuse('entry', entry, 'a path');
  if (typeof (twoSided ?? true) !== 'boolean') refuse('twoSided', twoSided, 'true or false');
  const names = data ?? [];
  if (
    !Array.isArray(names) ||
    names.length > MAX_DATA_WIDTH ||
    names.some((name) => typeof name !== 'string')
  ) {
    refuse('data', data, `an array of up to ${MAX_DATA_WIDTH} names of properties`);
  }
  if (typeof (labels ?? '') !== 'string') refuse('labels', labels, "a property's name");
  return {
    source: toSource(source),
    entry,
    twoSided,
    data: [...names],
    labels: labels ?? undefined,
  };
}
