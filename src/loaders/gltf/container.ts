// Splits a file into its JSON and its binary chunk, and trusts no stated length.
import { RastrumError } from '../../errors.ts';
import { dataView, latin1 } from '../arrays.ts';
import { fail } from './failure.ts';
import { parseJson, startsLikeJson } from './json.ts';

const GLB_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

function isGlb(bytes: Uint8Array): boolean {
  return latin1(bytes, 0, 4) === 'glTF';
}

export function isGltf(bytes: Uint8Array): boolean {
  return isGlb(bytes) || startsLikeJson(bytes);
}

export function readContainer(bytes: Uint8Array): { content: unknown; binary?: Uint8Array } {
  if (!isGlb(bytes)) return { content: parseJson(bytes) };
  const chunks = readChunks(bytes);
  const json = chunks.get('JSON') ?? fail(`there is no JSON chunk at offset ${GLB_HEADER_BYTES}`);
  return { content: parseJson(json), binary: chunks.get('BIN\0') };
}

function readChunks(bytes: Uint8Array): Map<string, Uint8Array> {
  const view = dataView(bytes);
  const need = (end: number, part: string): void => {
    if (end <= bytes.length) return;
    fail(`the file is truncated: it has ${bytes.length} bytes, and ${part} needs ${end}`);
  };
  need(GLB_HEADER_BYTES, 'its header');
  const version = view.getUint32(4, true);
  if (version !== 2) {
    throw new RastrumError('unsupported-file', `the GLB version is ${version}; it must be 2`);
  }
  const statedBytes = view.getUint32(8, true);
  need(statedBytes, 'its content');

  const chunks = new Map<string, Uint8Array>();
  let offset = GLB_HEADER_BYTES;
  // The two chunks that matter come first.
  for (let i = 0; i < 2 && offset + CHUNK_HEADER_BYTES <= statedBytes; i++) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + view.getUint32(offset, true);
    need(end, `the chunk at offset ${offset}`);
    const type = latin1(bytes, offset + 4, start);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    offset = end;
  }
  return chunks;
}
