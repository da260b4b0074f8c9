// A texture's image and the texels of its mip levels, for drawing on the page.
import type { Texture } from 'rastrum';
import { linearToSrgb, srgbToLinear } from '../../scene/srgb.ts';
import type { Size } from '../canvas.ts';
import { sizeAtLevel } from './footprint.ts';

/** A texel that stands for more than this many a side is estimated, so a large image is no slower. */
const MAX_SAMPLES_A_SIDE = 64;

const LINEAR = Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));

/** Always a new bitmap, which the caller closes. */
export function decode(image: Texture['image']): Promise<ImageBitmap> {
  // As the rasterizer does, it takes the stored values, whatever the file's colour profile.
  const options = { colorSpaceConversion: 'none' } as const;
  if ('bytes' in image) {
    const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type: image.mimeType });
    return createImageBitmap(blob, options);
  }
  if (!('data' in image)) return createImageBitmap(image, options);
  const { width, height, data } = image;
  const rgba = new Uint8ClampedArray(data.subarray(0, 4 * width * height));
  return createImageBitmap(new ImageData(rgba, width, height), options);
}

/** sRGB rgba, averaged in linear light as mip levels are. */
export function meanColor(rgba: Uint8ClampedArray): number[] {
  const sums = [0, 0, 0, 0];
  for (let i = 0; i < rgba.length; i += 4) {
    for (let k = 0; k < 3; k++) sums[k] += LINEAR[rgba[i + k]] * rgba[i + 3];
    sums[3] += rgba[i + 3];
  }
  const rgb = sums.slice(0, 3).map((sum) => 255 * linearToSrgb(sum / (sums[3] || 1)));
  return [...rgb, sums[3] / (rgba.length / 4)].map(Math.round);
}

/** Gives a level's texels, each worked out from the part of the image that it stands for. */
export function readLevel(
  image: ImageBitmap,
  level: number,
): Size & { texel(x: number, y: number): number[] } {
  const size = sizeAtLevel(image, level);
  const [across, down] = [image.width / size.width, image.height / size.height];
  const [width, height] = [across, down].map((n) => Math.min(Math.ceil(n), MAX_SAMPLES_A_SIDE));
  const context = new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  })!;
  context.imageSmoothingEnabled = false;
  context.globalCompositeOperation = 'copy';
  return {
    ...size,
    texel(x, y) {
      context.drawImage(image, x * across, y * down, across, down, 0, 0, width, height);
      return meanColor(context.getImageData(0, 0, width, height).data);
    },
  };
}
