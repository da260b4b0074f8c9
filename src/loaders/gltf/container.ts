// Splits a file into its JSON and its binary chunk, and trusts no stated length. The JSON is taken
// as editors and exporters save it, which is more than the specification allows.
import { quote, RastrumError } from '../../errors.ts';
import { dataView, latin1 } from '../arrays.ts';
import { decodeText, headOf } from '../parse/text.ts';
import { fail } from './problems.ts';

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
  const data = dataView(bytes);
  const need = (end: number, part: string): void => {
    if (end <= bytes.length) return;
    fail(`the file is truncated: it has ${bytes.length} bytes, and ${part} needs ${end}`);
  };
  need(GLB_HEADER_BYTES, 'its header');
  const version = data.getUint32(4, true);
  if (version !== 2) {
    throw new RastrumError('unsupported-file', `the GLB version is ${version}; it must be 2`);
  }
  const statedBytes = data.getUint32(8, true);
  need(statedBytes, 'its content');

  const chunks = new Map<string, Uint8Array>();
  let offset = GLB_HEADER_BYTES;
  // The two chunks that matter come first.
  for (let i = 0; i < 2 && offset + CHUNK_HEADER_BYTES <= statedBytes; i++) {
    const start = offset + CHUNK_HEADER_BYTES;
    const end = start + data.getUint32(offset, true);
    need(end, `the chunk at offset ${offset}`);
    const type = latin1(bytes, offset + 4, start);
    if (!chunks.has(type)) chunks.set(type, bytes.subarray(start, end));
    offset = end;
  }
  return chunks;
}

/** V8's longest string, in characters. */
const MAX_TEXT_LENGTH = 2 ** 29 - 24;
const STRING_OR_NON_FINITE = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?\b(?:nan|inf(?:inity)?)\b/gi;

function startsLikeJson(bytes: Uint8Array): boolean {
  return /^\s*\{\s*("|\}|$)/.test(headOf(bytes, 4096));
}

function toText(bytes: Uint8Array): string {
  if (bytes.length > MAX_TEXT_LENGTH) {
    const message = `the JSON has ${bytes.length} bytes; the limit is ${MAX_TEXT_LENGTH}, so save it as GLB`;
    throw new RastrumError('limit-exceeded', message);
  }
  const text = headOf(bytes, bytes.length);
  const isWide = bytes.subarray(0, 4).includes(0);
  // Bytes that are not UTF-8 are names in a legacy code page.
  return !isWide && text.includes('\ufffd') ? decodeText(bytes) : text;
}

/** Drops padding with zero bytes and DOS's end-of-file mark, and turns NaN into null. */
function mend(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(0, end).replace(STRING_OR_NON_FINITE, (_, string?: string) => string ?? 'null');
}

function describe(text: string, reason: string): string {
  const stated = /position (\d+)/.exec(reason)?.[1];
  const position = /end of (JSON|data)|EOF/.test(reason) ? text.length : Number(stated);
  if (Number.isNaN(position)) return `the JSON is damaged: ${reason}`;
  const line = text.slice(0, position).split(/\r\n?|\n/).length;
  if (position >= text.length) return `the file is truncated: the JSON breaks off in line ${line}`;
  return `the JSON is damaged in line ${line}: ${reason}`;
}

function parseJson(bytes: Uint8Array): unknown {
  let text = toText(bytes);
  try {
    return JSON.parse(text);
  } catch {
    text = mend(text);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new RastrumError('invalid-file', describe(text, quote((cause as Error).message)), {
      cause,
    });
  }
}
