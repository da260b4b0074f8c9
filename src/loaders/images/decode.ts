// An image's pixels, for the few cases in which loading has to read them.
import type Sharp from 'sharp';
import { withoutExif } from '../../scene/exif.ts';
import type { EncodedImage, Pixels } from '../../scene/types.ts';
import { MAX_IMAGE_PIXELS } from '../limits.ts';
import { imageType, measureImage } from './identify.ts';
import { decodeTga } from './tga.ts';

/** As `setScene` decodes. */
export const STORED_VALUES = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const;

/** As a browser decodes a texture: the stored values, whatever the profile, with straight alpha. */
export async function decodeWithSharp(sharp: typeof Sharp, bytes: Uint8Array): Promise<Pixels> {
  const image = sharp(bytes, { ignoreIcc: true, failOn: 'error' });
  const { format } = await image.metadata();
  // sharp also reads SVG and TIFF, which are no textures in a browser.
  if (!['png', 'jpeg', 'webp', 'heif', 'gif'].includes(format)) {
    throw new Error(`${format} is not a format for textures`);
  }
  const { data, info } = await image
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

/** Not by `import`, which a bundler would follow when it builds for a browser. */
function requireSharp(): typeof Sharp {
  try {
    return process.getBuiltinModule('node:module').createRequire(import.meta.url)('sharp');
  } catch (cause) {
    throw new Error('decoding it needs a browser, or the package sharp', { cause });
  }
}

async function decodeWithCanvas({ bytes, mimeType }: EncodedImage): Promise<Pixels> {
  const blob = new Blob(withoutExif(bytes), { type: mimeType });
  const bitmap = await createImageBitmap(blob, STORED_VALUES);
  try {
    const { width, height } = bitmap;
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    context.drawImage(bitmap, 0, 0);
    return { width, height, data: context.getImageData(0, 0, width, height).data };
  } finally {
    bitmap.close();
  }
}

/** Takes what `SideFiles.image` gives. Rejects with the reason, as a clause for a warning. */
export async function decodePixels(image: EncodedImage): Promise<Pixels> {
  const type = imageType(image.bytes);
  if (!type) return decodeTga(image.bytes);
  const size = measureImage(type, image.bytes);
  if (!size) throw new Error('it is truncated or damaged');
  if (size.width * size.height > MAX_IMAGE_PIXELS) {
    throw new Error(`it has more than ${MAX_IMAGE_PIXELS} pixels`);
  }
  const decoding =
    'OffscreenCanvas' in globalThis
      ? decodeWithCanvas(image)
      : decodeWithSharp(requireSharp(), image.bytes);
  return decoding.catch((cause: unknown) => {
    throw new Error('it cannot be decoded', { cause });
  });
}
