// An image's size, and whether all of it is there, without decoding it: Node has no decoder.
import { dataView, latin1 } from '../arrays.ts';
import type { ImageType } from './identify.ts';

export interface ImageSize {
  width: number;
  height: number;
}

/** Gives undefined, or throws a RangeError, where the bytes end early. */
type Measure = (view: DataView, bytes: Uint8Array) => ImageSize | undefined;

const png: Measure = (view, bytes) => {
  for (let at = 8; latin1(bytes, at + 4, at + 8) !== 'IEND';) at += 12 + view.getUint32(at);
  return { width: view.getUint32(16), height: view.getUint32(20) };
};

const jpeg: Measure = (view, bytes) => {
  const [START_OF_SCAN, END_OF_IMAGE] = [0xda, 0xd9];
  let size: ImageSize | undefined;
  let scanning = false;
  for (let at = bytes.indexOf(255, 2); at >= 0; at = bytes.indexOf(255, at + 1)) {
    const marker = view.getUint8(at + 1);
    if (marker === END_OF_IMAGE) return scanning ? size : undefined;
    // Escaped data, padding and restart markers have no length.
    if (marker < 0xc0 || marker === 255 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (marker <= 0xc3) size ??= { width: view.getUint16(at + 7), height: view.getUint16(at + 5) };
    scanning ||= marker === START_OF_SCAN;
    at += 1 + view.getUint16(at + 2);
  }
  return undefined;
};

const webp: Measure = (view, bytes) => {
  if (8 + view.getUint32(4, true) > bytes.length) return undefined;
  const bits = (offset: number, shift: number, count: number): number =>
    (view.getUint32(offset, true) >>> shift) & ((1 << count) - 1);
  const kind = latin1(bytes, 12, 16);
  if (kind === 'VP8X') return { width: bits(23, 8, 24) + 1, height: bits(26, 8, 24) + 1 };
  if (kind === 'VP8L') return { width: bits(21, 0, 14) + 1, height: bits(21, 14, 14) + 1 };
  return { width: bits(26, 0, 14), height: bits(26, 16, 14) };
};

const avif: Measure = (view, bytes) => {
  const size = { width: 0, height: 0 };
  let hasData = false;
  for (let start = 0, end; start < bytes.length; start = end) {
    const stated = view.getUint32(start);
    const length = stated === 1 ? Number(view.getBigUint64(start + 8)) : stated;
    end = length === 0 ? bytes.length : start + length;
    if (end > bytes.length) return undefined;
    const type = latin1(bytes, start + 4, start + 8);
    hasData ||= type === 'mdat';
    // The largest extent is the picture's; the others are of its tiles and thumbnails.
    for (let at = start; type === 'meta' && at + 16 <= end; at++) {
      if (latin1(bytes, at, at + 4) !== 'ispe') continue;
      size.width = Math.max(size.width, view.getUint32(at + 8));
      size.height = Math.max(size.height, view.getUint32(at + 12));
    }
  }
  return hasData ? size : undefined;
};

const gif: Measure = (view) => {
  const [EXTENSION, IMAGE] = [0x21, 0x2c];
  const paletteBytes = (flags: number): number => (flags & 128 ? 6 << (flags & 7) : 0);
  let at = 13 + paletteBytes(view.getUint8(10));
  // Only the first image is used.
  for (let kind = EXTENSION; kind !== IMAGE; at++) {
    kind = view.getUint8(at);
    at += kind === IMAGE ? 11 + paletteBytes(view.getUint8(at + 9)) : 2;
    while (view.getUint8(at) > 0) at += 1 + view.getUint8(at);
  }
  return { width: view.getUint16(6, true), height: view.getUint16(8, true) };
};

const bmp: Measure = (view, bytes) => {
  const old = view.getUint32(14, true) === 12;
  const width = old ? view.getUint16(18, true) : view.getInt32(18, true);
  const height = Math.abs(old ? view.getUint16(20, true) : view.getInt32(22, true));
  const rowBytes = 4 * Math.ceil((width * view.getUint16(old ? 24 : 28, true)) / 32);
  const packed = !old && ![0, 3].includes(view.getUint32(30, true));
  const dataBytes = packed ? view.getUint32(34, true) : rowBytes * height;
  return view.getUint32(10, true) + dataBytes <= bytes.length ? { width, height } : undefined;
};

const MEASURES: Record<ImageType, Measure> = {
  'image/png': png,
  'image/jpeg': jpeg,
  'image/webp': webp,
  'image/avif': avif,
  'image/gif': gif,
  'image/bmp': bmp,
};

/** Undefined if the image is truncated, or has no pixels. */
export function measureImage(type: ImageType, bytes: Uint8Array): ImageSize | undefined {
  try {
    const size = MEASURES[type](dataView(bytes), bytes);
    return size && size.width > 0 && size.height > 0 ? size : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
