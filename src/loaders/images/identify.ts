// An image's type, size and completeness, found without decoding it: Node may have no decoder.
import type { EncodedImage } from '../../scene/types.ts';
import { dataView, latin1 } from '../arrays.ts';

const SIGNATURES = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/webp': /^RIFF.{4}WEBP/s,
  'image/avif': /^.{4}ftyp(.{4})*avi[fs]/s,
  'image/gif': /^GIF8[79]a/,
  'image/bmp': /^BM/,
};

export type ImageType = keyof typeof SIGNATURES;

const names = new WeakMap<object, string>();

/** By content, among the types that browsers decode. */
export function imageType(bytes: Uint8Array): ImageType | undefined {
  const head = latin1(bytes, 0, 48);
  return (Object.keys(SIGNATURES) as ImageType[]).find((type) => SIGNATURES[type].test(head));
}

/**
 * A texture's image, whatever its bytes are: `loadModel` checks them after the reader, and turns a
 * bad one into a warning that says `name`. Textures that share an image must share this object.
 */
export function encodedImage(name: string, bytes: Uint8Array): EncodedImage {
  return nameImage(name, { bytes, mimeType: imageType(bytes) ?? 'application/octet-stream' });
}

/** Remembers, outside the scene, what warnings should call `image`. */
export function nameImage<Image extends object>(name: string, image: Image): Image {
  names.set(image, name);
  return image;
}

export function imageName(image: object): string | undefined {
  return names.get(image);
}

export interface ImageSize {
  width: number;
  height: number;
}

/** Gives undefined, or throws a RangeError, where the bytes end early. */
type Measure = (data: DataView, bytes: Uint8Array) => ImageSize | undefined;

const png: Measure = (data, bytes) => {
  for (let at = 8; latin1(bytes, at + 4, at + 8) !== 'IEND';) at += 12 + data.getUint32(at);
  return { width: data.getUint32(16), height: data.getUint32(20) };
};

const jpeg: Measure = (data, bytes) => {
  const [START_OF_SCAN, END_OF_IMAGE] = [0xda, 0xd9];
  let size: ImageSize | undefined;
  let scanning = false;
  for (let at = bytes.indexOf(255, 2); at >= 0; at = bytes.indexOf(255, at + 1)) {
    const marker = data.getUint8(at + 1);
    if (marker === END_OF_IMAGE) return scanning ? size : undefined;
    // Escaped data, padding and restart markers have no length.
    if (marker < 0xc0 || marker === 255 || (marker >= 0xd0 && marker <= 0xd8)) continue;
    if (marker <= 0xc3) size ??= { width: data.getUint16(at + 7), height: data.getUint16(at + 5) };
    scanning ||= marker === START_OF_SCAN;
    at += 1 + data.getUint16(at + 2);
  }
  return undefined;
};

const webp: Measure = (data, bytes) => {
  if (8 + data.getUint32(4, true) > bytes.length) return undefined;
  const bits = (offset: number, shift: number, count: number): number =>
    (data.getUint32(offset, true) >>> shift) & ((1 << count) - 1);
  const kind = latin1(bytes, 12, 16);
  if (kind === 'VP8X') return { width: bits(23, 8, 24) + 1, height: bits(26, 8, 24) + 1 };
  if (kind === 'VP8L') return { width: bits(21, 0, 14) + 1, height: bits(21, 14, 14) + 1 };
  return { width: bits(26, 0, 14), height: bits(26, 16, 14) };
};

const avif: Measure = (data, bytes) => {
  const size = { width: 0, height: 0 };
  let hasData = false;
  for (let start = 0, end; start < bytes.length; start = end) {
    const stated = data.getUint32(start);
    const length = stated === 1 ? Number(data.getBigUint64(start + 8)) : stated;
    end = length === 0 ? bytes.length : start + length;
    if (end > bytes.length) return undefined;
    const type = latin1(bytes, start + 4, start + 8);
    hasData ||= type === 'mdat';
    // The largest extent is the picture's; the others are of its tiles and thumbnails.
    for (let at = start; type === 'meta' && at + 16 <= end; at++) {
      if (latin1(bytes, at, at + 4) !== 'ispe') continue;
      size.width = Math.max(size.width, data.getUint32(at + 8));
      size.height = Math.max(size.height, data.getUint32(at + 12));
    }
  }
  return hasData ? size : undefined;
};

const gif: Measure = (data) => {
  const [EXTENSION, IMAGE] = [0x21, 0x2c];
  const paletteBytes = (flags: number): number => (flags & 128 ? 6 << (flags & 7) : 0);
  let at = 13 + paletteBytes(data.getUint8(10));
  // Only the first image is used.
  for (let kind = EXTENSION; kind !== IMAGE; at++) {
    kind = data.getUint8(at);
    at += kind === IMAGE ? 11 + paletteBytes(data.getUint8(at + 9)) : 2;
    while (data.getUint8(at) > 0) at += 1 + data.getUint8(at);
  }
  return { width: data.getUint16(6, true), height: data.getUint16(8, true) };
};

const bmp: Measure = (data, bytes) => {
  const old = data.getUint32(14, true) === 12;
  const width = old ? data.getUint16(18, true) : data.getInt32(18, true);
  const height = Math.abs(old ? data.getUint16(20, true) : data.getInt32(22, true));
  const rowBytes = 4 * Math.ceil((width * data.getUint16(old ? 24 : 28, true)) / 32);
  const packed = !old && ![0, 3].includes(data.getUint32(30, true));
  const dataBytes = packed ? data.getUint32(34, true) : rowBytes * height;
  return data.getUint32(10, true) + dataBytes <= bytes.length ? { width, height } : undefined;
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
