// Splits a file into JSON and binary chunk. glTF-Transform's own splitter trusts the stated
// lengths, and refuses a GLB that has side files.
import type { GLTF } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export interface Container {
  json: GLTF.IGLTF;
  binary?: Uint8Array;
}

function text(bytes: Uint8Array, start: number, end: number): string {
  return new TextDecoder().decode(bytes.subarray(start, end));
}

function isGlb(bytes: Uint8Array): boolean {
  return text(bytes, 0, 4) === 'glTF';
}

export function isGltf(bytes: Uint8Array): boolean {
  return isGlb(bytes) || text(bytes, 0, 1024).trimStart().startsWith('{');
}

export function readContainer(bytes: Uint8Array): Container {
  if (!isGlb(bytes)) return { json: parseJson(bytes) };
  const chunks = readChunks(bytes);
  const json = chunks.get('JSON');
  if (!json) throw new RastrumError('invalid-file', 'there is no JSON chunk');
  return { json: parseJson(json), binary: chunks.get('BIN\0') };
}

function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const need = (end: number, part: string): void => {
    if (end <= bytes.length) return;
    throw new RastrumError(
      'invalid-file',
      `the file is truncated: it has ${bytes.length} bytes, and ${part} needs ${end}`,
    );
  };
  need(GLB_HEADER_BYTES, 'its header');
  const version = view.getUint32(4, true);
  if (version !== 2) {
    throw new RastrumError('unsupported-file', `the GLB version is ${version}; it must be 2`);
  }
  const statedBytes = view.getUint32(8, true);
  need(statedBytes, 'its content');

  const chunks = new Map<string, Uint8Array>();
  for (let offset = GLB_HEADER_BYTES; offset + CHUNK_HEADER_BYTES <= statedBytes;) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    need(end, `the chunk at offset ${offset}`);
    const type = text(bytes, offset + 4, start);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    offset = end;
  }
  return chunks;
}

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    const message = `the JSON is damaged: ${(cause as Error).message}`;
    throw new RastrumError('invalid-file', message, { cause });
  }
}
