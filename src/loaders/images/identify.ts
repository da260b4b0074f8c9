import type { EncodedImage } from '../../scene/types.ts';
import { latin1 } from '../arrays.ts';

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
