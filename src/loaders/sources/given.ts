// The caller's bytes and files as one map, or what to write in place of a wrong source.
import { failOption, quote, typeName } from '../../errors.ts';
import type { GivenFiles } from '../request.ts';
import { normalizePath } from './paths.ts';

/** Types are told by tag, since a value from another frame fails instanceof. */
const hasType = (value: unknown, ...types: string[]): boolean => types.includes(typeName(value));
const isFile = (value: unknown): value is File => hasType(value, 'File');

/** Whether `value` holds the bytes of one file. */
export function isContent(value: unknown): boolean {
  return (
    ArrayBuffer.isView(value) || hasType(value, 'ArrayBuffer', 'SharedArrayBuffer', 'Blob', 'File')
  );
}

function toContent(value: unknown): Blob | Uint8Array {
  if (value instanceof Blob) return value;
  if (hasType(value, 'Blob', 'File')) return new Blob([value as Blob]);
  const view = ArrayBuffer.isView(value) ? value : undefined;
  const buffer = view?.buffer ?? (value as ArrayBufferLike);
  // A detached buffer can have no view.
  if (buffer.byteLength === 0) return new Uint8Array();
  // On a Node Buffer, `slice` would share the caller's memory where a copy is meant.
  const bytes = new Uint8Array(buffer, view?.byteOffset, view?.byteLength);
  // Browsers' decoders refuse shared memory.
  return hasType(buffer, 'SharedArrayBuffer') ? bytes.slice() : bytes;
}

const KINDS =
  'a URL, a Uint8Array, an ArrayBuffer, a Blob, a File, a list of files, or a Map from path to bytes';
const AS_MAP = "new Map([['a.obj', bytes], ['a.mtl', moreBytes]])";

function advise(source: unknown): string {
  const fields = Object(source) as Record<string, unknown>;
  if (typeof fields.then === 'function') return 'await it first';
  if (hasType(source, 'Response')) return 'pass its URL, or await response.blob()';
  if (hasType(source, 'Request')) return 'pass await (await fetch(request)).blob()';
  if (typeof fields.getReader === 'function' || typeof fields.pipe === 'function') {
    return 'a stream must be read first: pass await new Response(stream).blob()';
  }
  if (typeof fields.getFile === 'function') return 'pass await handle.getFile()';
  if (hasType(fields.files, 'FileList')) return 'pass its files property';
  if (typeof (fields.url ?? fields.path) === 'string') return 'pass the URL or path itself';
  if (Array.isArray(source)) return `pass one URL, an array of File objects, or ${AS_MAP}`;
  return `it must be ${KINDS}${hasType(source, 'Object') ? `, as in ${AS_MAP}` : ''}`;
}

/** `unnamed` is the name for bytes that have none. */
export function toGivenFiles(source: unknown, unnamed: string): GivenFiles {
  const files: GivenFiles = new Map();
  const add = (path: string, content: unknown): void => {
    if (!isContent(content)) {
      const advice = 'it must be a Uint8Array, an ArrayBuffer or a Blob';
      failOption(`The content of ${quote(path)} in source is ${quote(content)}; ${advice}`);
    }
    files.set(normalizePath(path) || unnamed, toContent(content));
  };
  const pathOf = (file: File): string => file.webkitRelativePath || file.name;
  if (isContent(source)) {
    add(isFile(source) ? pathOf(source) : unnamed, source);
  } else if (hasType(source, 'Map')) {
    for (const [path, content] of source as Map<unknown, unknown>) add(String(path), content);
  } else {
    const isList = hasType(source, 'Array', 'FileList', 'Set') || isFile(Object(source)[0]);
    const list = isList ? Array.from(source as ArrayLike<unknown>) : undefined;
    if (!list?.every(isFile)) failOption(`source is ${quote(source)}; ${advise(source)}`);
    for (const file of list) add(pathOf(file), file);
  }
  return files;
}
