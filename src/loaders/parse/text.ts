// Readers scan bytes in which ASCII stands for itself. Only names are ever decoded.
import type { ModelFile } from '../source.ts';

const CHUNK_BYTES = 1 << 22;
/** Western first: it decodes any bytes, and is the one that messages show. */
const CODE_PAGES = [
  ...['windows-1252', 'windows-1251', 'windows-1250'],
  ...['shift_jis', 'gbk', 'big5', 'euc-kr'],
];

/** By the byte-order mark, or else by the zero halves of the first two characters. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return 'utf-8';
}

/** The start of a file as text, to tell its format by. */
export function headOf(bytes: Uint8Array, byteCount: number): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, byteCount));
}

/** Converts UTF-16 to UTF-8, and leaves all else as it is. */
export async function narrowText(
  bytes: Uint8Array,
  file: Pick<ModelFile, 'pace'>,
): Promise<Uint8Array> {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8') return bytes;
  const decoder = new TextDecoder(encoding);
  // Two bytes become three at most. What stays unwritten takes no physical memory.
  const narrow = new Uint8Array(Math.ceil(1.5 * bytes.length));
  let length = 0;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const text = decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
    length += new TextEncoder().encodeInto(text, narrow.subarray(length)).written;
    await file.pace(0);
  }
  return narrow.subarray(0, length);
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // Streaming avoids a short cut in Node that takes windows-1252 for Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (decoder.decode(bytes, { stream: true }) + decoder.decode()).trim();
  } catch {
    return undefined;
  }
}

export function isUtf8(bytes: Uint8Array): boolean {
  return decode(bytes, 'utf-8') !== undefined;
}

/** UTF-8 where that is valid, and otherwise the western code page. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes, 'utf-8') ?? decode(bytes, CODE_PAGES[0]) ?? '';
}

/** All that a file's name may mean. No format states its code page; the file that exists tells. */
export function decodingsOf(bytes: Uint8Array): string[] {
  const utf8 = decode(bytes, 'utf-8');
  if (utf8 !== undefined) return [utf8];
  return [...new Set(CODE_PAGES.flatMap((page) => decode(bytes, page) ?? []))];
}

/** A name may hold a `#` itself, so callers try it whole as well. */
export function withoutComment(text: string): string {
  return text.split(/\s#/, 1)[0].trim();
}

/** A backslash before a space is a shell's escape, or seldom the end of a Windows folder. */
export function spellingsOf(name: string): string[] {
  return [...new Set([name.replaceAll('\\ ', ' '), name])];
}

export function unquote(text: string): string {
  return text.replace(/^(["'])(.*)\1$/, '$2');
}
