// The caller's arguments, checked, in a form that means the same in a worker.
import { quote, RastrumError, typeName } from '../errors.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { MAX_DATA_WIDTH } from '../scene/validate.ts';
import { isContent, toGivenFiles } from './sources/given.ts';
import type { LoadOptions } from './types.ts';

/** By normalised path. */
export type GivenFiles = Map<string, Blob | Uint8Array>;

export interface LoadRequest extends Pick<LoadOptions, 'entry' | 'twoSided' | 'data' | 'labels'> {
  /** An absolute URL, or files. */
  source: string | GivenFiles;
  /** The source was one file's content, with no room for side files. */
  alone?: boolean;
}

/** The options that stay with the caller's thread. */
export type Watcher = Pick<LoadOptions, 'signal' | 'onProgress'>;

export function refuse(name: string, value: unknown, expected: string): never {
  throw new RastrumError('invalid-option', `${name} is ${quote(value)}; it must be ${expected}`);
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
    // The query may be secret.
    const message = `${quote(source.split('?', 1)[0])}: this is not a URL`;
    throw new RastrumError('fetch-failed', message, { cause });
  }
}

/** `unnamed` is the name for bytes that have none. */
export function toSource(source: unknown, unnamed: string): LoadRequest['source'] {
  if (typeof source === 'string' || typeName(source) === 'URL') return absoluteUrl(String(source));
  return toGivenFiles(source, unnamed);
}

export function toRequest(source: unknown, options: LoadOptions): LoadRequest {
  warnOfUnknownKeys("loadModel's options", options, 'entry signal onProgress twoSided data labels');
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
    source: toSource(source, 'model'),
    alone: isContent(source),
    entry,
    twoSided,
    data: [...names],
    labels: labels ?? undefined,
  };
}
