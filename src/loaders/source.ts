// Gives every kind of source one shape, so that a format's reader never sees where bytes are from.
import { RastrumError } from '../errors.ts';
import { baseUrl, fileName, percentDecode, readUrl } from './read-url.ts';
import type { LoadOptions, ModelSource } from './types.ts';

export interface ModelFile {
  name: string;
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

type Readers = Map<string, () => Promise<Uint8Array>>;

/** `extensions` tell a model from its side files. */
export function openSource(
  source: ModelSource,
  extensions: readonly string[],
  options: LoadOptions,
): Promise<ModelFile> {
  if (typeof source === 'string' || source instanceof URL) return openUrl(source, options);
  const readers: Readers = new Map();
  if (source instanceof Map && [...source.values()].every(ArrayBuffer.isView)) {
    for (const [path, bytes] of source) readers.set(normalize(path), async () => bytes);
  } else if (Array.isArray(source) && source.every((file) => file instanceof File)) {
    for (const file of source) {
      readers.set(normalize(file.webkitRelativePath || file.name), () => readFile(file));
    }
  } else {
    throw new RastrumError(
      'invalid-option',
      `source is ${String(source)}; it must be a URL, an array of files, or a Map from path to Uint8Array`,
    );
  }
  return openFiles(readers, extensions, options);
}

function resolveUrl(reference: string | URL, base: URL): URL {
  try {
    return new URL(reference, base);
  } catch (cause) {
    throw new RastrumError('fetch-failed', `${reference}: this is not a URL`, { cause });
  }
}

async function openUrl(source: string | URL, options: LoadOptions): Promise<ModelFile> {
  const requestedUrl = resolveUrl(source, baseUrl());
  const { bytes, finalUrl } = await readUrl(requestedUrl, options);
  return {
    name: fileName(requestedUrl),
    signal: options.signal,
    pace: async () => options.signal?.throwIfAborted(),
    bytes,
    async readSideFile(reference: string): Promise<Uint8Array> {
      const url = resolveUrl(reference, finalUrl);
      // The user chose the model's server. The model does not get to choose another.
      if (url.protocol !== finalUrl.protocol || url.host !== finalUrl.host) {
        throw new RastrumError('fetch-failed', `${reference}: it is not on the model's server`);
      }
      return (await readUrl(url, options)).bytes;
    },
  };
}

/** Never fetches: a reference is only ever a key into `readers`. */
async function openFiles(
  readers: Readers,
  extensions: readonly string[],
  options: LoadOptions,
): Promise<ModelFile> {
  const paths = [...readers.keys()];
  const entry = chooseEntry(paths, extensions, options.entry);
  const read = async (path: string): Promise<Uint8Array> => {
    options.signal?.throwIfAborted();
    const bytes = await readers.get(path)!();
    options.onProgress?.({ phase: 'read', file: path, loadedBytes: bytes.length, totalBytes: bytes.length });
    return bytes;
  };
  return {
    name: entry,
    signal: options.signal,
    pace: async () => options.signal?.throwIfAborted(),
    bytes: await read(entry),
    async readSideFile(reference: string): Promise<Uint8Array> {
      const path = findSideFile(paths, entry, reference);
      if (path !== undefined) return read(path);
      throw new RastrumError('invalid-file', `${reference}: it is not among the given files`);
    },
  };
}

async function readFile(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    const message = `${file.name}: it cannot be read; it may be a folder, or have been moved`;
    throw new RastrumError('invalid-file', message, { cause });
  }
}

function chooseEntry(paths: string[], extensions: readonly string[], entry?: string): string {
  if (entry !== undefined) {
    if (paths.includes(normalize(entry))) return normalize(entry);
    throw new RastrumError(
      'invalid-option',
      `entry is ${entry}; it must be one of the given files`,
    );
  }
  // A single file is judged by its content, whatever its name.
  if (paths.length === 1) return paths[0];
  const model = paths.find((path) => extensions.some((end) => path.toLowerCase().endsWith(end)));
  if (model !== undefined) return model;
  throw new RastrumError(
    'unsupported-file',
    `None of the ${paths.length} given files ends in ${extensions.join(' or ')}`,
  );
}

function findSideFile(paths: string[], entry: string, reference: string): string | undefined {
  const exact = [percentDecode(reference), reference].map((to) => normalize(`${entry}/../${to}`));
  const found = exact.find((path) => paths.includes(path));
  if (found !== undefined) return found;
  // A selection of files has lost its folders, so a name that only one file has is enough.
  const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1).toLowerCase();
  const namesakes = paths.filter((path) => nameOf(path) === nameOf(exact[0]));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}
