// Data URIs are decoded here because a Content Security Policy may forbid fetching them.
import { decodeBase64 } from '../arrays.ts';

const PERCENT_SIGN = 0x25;
/** By character code. */
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? -1 : digit;
});

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** Unlike `decodeURIComponent`, it takes bytes that are not UTF-8, and a lone percent sign. */
function decodePercents(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const high = bytes[at] === PERCENT_SIGN ? HEX_DIGITS[bytes[at + 1]] : -1;
    if (high >= 0 && HEX_DIGITS[bytes[at + 2]] >= 0) {
      at += 2;
      bytes[length++] = 16 * high + HEX_DIGITS[bytes[at]];
    } else {
      bytes[length++] = bytes[at];
    }
  }
  return bytes.subarray(0, length);
}

export function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  if (comma < 0) throw new Error('there is no comma before it');
  const data = uri.slice(comma + 1);
  // No buffer or image consists of base64's characters alone, so there the mark was forgotten.
  const isBase64 = /;\s*base64\b/i.test(uri.slice(0, comma)) || !/[^\w+/=\s-]/.test(data);
  if (!isBase64) return decodePercents(data);
  return decodeBase64(data.includes('%') ? new TextDecoder().decode(decodePercents(data)) : data);
}
