// JSON as editors and exporters save it, which is more than the specification allows.
import { RastrumError } from '../../errors.ts';
import { decodeText, headOf } from '../parse/text.ts';

/** V8's longest string, in characters. */
const MAX_TEXT_LENGTH = 2 ** 29 - 24;
const STRING_OR_NON_FINITE = /("[^"\\]*(?:\\.[^"\\]*)*"?)|-?\b(?:nan|inf(?:inity)?)\b/gi;

export function startsLikeJson(bytes: Uint8Array): boolean {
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

export function parseJson(bytes: Uint8Array): unknown {
  let text = toText(bytes);
  try {
    return JSON.parse(text);
  } catch {
    text = mend(text);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new RastrumError('invalid-file', describe(text, (cause as Error).message), { cause });
  }
}
