import { dataView } from '../arrays.ts';
import { headOf } from '../parse/text.ts';

/** A binary file has 80 free bytes and a count, then facets: a normal, 3 corners and 2 bytes. */
export const HEADER_BYTES = 84;
export const FACET_BYTES = 50;
export const NORMAL_BYTES = 12;

export function declaredFacets(bytes: Uint8Array): number {
  return dataView(bytes).getUint32(HEADER_BYTES - 4, true);
}

function hasBinarySize(bytes: Uint8Array): boolean {
  const dataBytes = bytes.length - HEADER_BYTES;
  return dataBytes >= 0 && dataBytes === FACET_BYTES * declaredFacets(bytes);
}

/** Binary files often start with "solid" too, but their count holds a zero byte. */
export function isTextStl(bytes: Uint8Array): boolean {
  if (hasBinarySize(bytes)) return false;
  const head = headOf(bytes, 4096).replace(/^[^\S\r\n]*#.*/gm, '');
  if (!/^\s*(solid|facet\s)/i.test(head)) return false;
  return !head.includes('\0') || /\svertex\s/i.test(head);
}

/** Whether a facet's corners are ordinary numbers and not all zero, as other data seldom is. */
export function hasPlausibleCorners(bytes: Uint8Array, facet: number): boolean {
  const data = dataView(bytes);
  const first = HEADER_BYTES + FACET_BYTES * facet + NORMAL_BYTES;
  let hasCorner = false;
  for (let at = first; at < first + 36; at += 4) {
    const value = Math.abs(data.getFloat32(at, true));
    if (value !== 0 && !(value > 1e-30 && value < 1e12)) return false;
    hasCorner ||= value > 0;
  }
  return hasCorner;
}

/** For a binary file of the wrong size: do its first facets hold normals and ordinary numbers? */
function hasPlausibleFacets(bytes: Uint8Array): boolean {
  const data = dataView(bytes);
  const count = Math.min(Math.floor((bytes.length - HEADER_BYTES) / FACET_BYTES), 16);
  let hasCorner = false;
  for (let facet = 0; facet < count; facet++) {
    const numbers = Array.from({ length: 12 }, (_, i) =>
      Math.abs(data.getFloat32(HEADER_BYTES + FACET_BYTES * facet + 4 * i, true)),
    );
    const normalLength = Math.hypot(...numbers.splice(0, 3));
    if (normalLength !== 0 && Math.abs(normalLength - 1) > 0.01) return false;
    if (!numbers.every((value) => value === 0 || (value > 1e-30 && value < 1e12))) return false;
    hasCorner ||= numbers.some((value) => value > 0);
  }
  return hasCorner;
}

export function isStl(bytes: Uint8Array): boolean {
  return (
    hasBinarySize(bytes) ||
    isTextStl(bytes) ||
    /^solid\b/i.test(headOf(bytes, 16)) ||
    hasPlausibleFacets(bytes)
  );
}
