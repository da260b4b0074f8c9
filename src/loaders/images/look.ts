import type { Pixels } from '../../scene/types.ts';

/** As much of an image's content as decides whether a material can be seen. */
export interface Look {
  black: boolean;
  /** The highest alpha, 0 to 1. */
  alpha: number;
}

/** sRGB values up to this pass for black. */
const DARK = 8;
const THUMBNAIL_SIDE = 16;

export function lookOfPixels({ data }: Pixels): Look {
  let [brightest, alpha] = [0, 0];
  for (let i = 0; i < data.length && (brightest <= DARK || alpha < 255); i += 4) {
    brightest = Math.max(brightest, data[i], data[i + 1], data[i + 2]);
    alpha = Math.max(alpha, data[i + 3]);
  }
  return { black: brightest <= DARK, alpha: alpha / 255 };
}

export function lookOfBitmap(bitmap: ImageBitmap): Look | undefined {
  const at = (width: number, height: number): Look | undefined => {
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    });
    context?.drawImage(bitmap, 0, 0, width, height);
    return context ? lookOfPixels(context.getImageData(0, 0, width, height)) : undefined;
  };
  if (!globalThis.OffscreenCanvas) return undefined;
  // A glance clears nearly every image, but it can miss a few bright or solid pixels.
  const glance = at(THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  const look = glance?.black || glance?.alpha !== 1 ? at(bitmap.width, bitmap.height) : glance;
  // A canvas forgets the colour of clear pixels, which an opaque material still shows.
  return look && { ...look, black: look.black && look.alpha > 0 };
}
