import type { EncodedImage, Pixels } from '../scene/types.ts';
import { unavailable } from './optional.ts';

/** As a browser decodes a texture: the stored values, whatever the profile, with straight alpha. */
export async function decodeImage({ bytes }: EncodedImage): Promise<Pixels> {
  const { default: sharp } = await import('sharp').catch((cause: unknown) => {
    throw unavailable('invalid-image', 'Decoding a texture needs', 'sharp', cause);
  });
  const image = sharp(bytes, { ignoreIcc: true, failOn: 'error' });
  const { format } = await image.metadata();
  // sharp also reads SVG and TIFF, which are no textures in a browser.
  if (!['png', 'jpeg', 'webp', 'heif', 'gif'].includes(format)) {
    throw new Error(`${format} is not a format for textures`);
  }
  // Browsers ignore the EXIF orientation of a WebP.
  if (format !== 'webp') image.autoOrient();
  const { data, info } = await image
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}
