// Work on decoded images: whether one is all black or clear, and scaling it down.
import type { Pixels } from '../../scene/types.ts';
import { MAX_IMAGE_SIDE } from '../limits.ts';
import type { ImageSize } from './identify.ts';

/** As much of an image's content as decides whether a material can be seen. */
export interface ImageSummary {
  black: boolean;
  /** The highest alpha, 0 to 1. */
  alpha: number;
}

/** sRGB values up to this pass for black. */
const DARK = 8;
const THUMBNAIL_SIDE = 16;

export function summarizePixels({ data }: Pixels): ImageSummary {
  let [brightest, alpha] = [0, 0];
  for (let i = 0; i < data.length && (brightest <= DARK || alpha < 255); i += 4) {
    brightest = Math.max(brightest, data[i], data[i + 1], data[i + 2]);
    alpha = Math.max(alpha, data[i + 3]);
  }
  return { black: brightest <= DARK, alpha: alpha / 255 };
}

export function summarizeBitmap(bitmap: ImageBitmap): ImageSummary | undefined {
  const at = (width: number, height: number): ImageSummary | undefined => {
    const context = new OffscreenCanvas(width, height).getContext('2d', {
      willReadFrequently: true,
    });
    context?.drawImage(bitmap, 0, 0, width, height);
    return context ? summarizePixels(context.getImageData(0, 0, width, height)) : undefined;
  };
  if (!globalThis.OffscreenCanvas) return undefined;
  // A glance clears nearly every image, but it can miss a few bright or solid pixels.
  const glance = at(THUMBNAIL_SIDE, THUMBNAIL_SIDE);
  const summary = glance?.black || glance?.alpha !== 1 ? at(bitmap.width, bitmap.height) : glance;
  // A canvas forgets the colour of clear pixels, which an opaque material still shows.
  return summary && { ...summary, black: summary.black && summary.alpha > 0 };
}

/** The size itself, unless it is too large. */
export function fittingSize({ width, height }: ImageSize): ImageSize {
  const scale = Math.min(MAX_IMAGE_SIDE / Math.max(width, height), 1);
  const fit = (side: number): number => Math.max(Math.round(side * scale), 1);
  return { width: fit(width), height: fit(height) };
}

/** Each pixel is the mean of those that it replaces. */
export function shrinkPixels(from: Pixels, { width, height }: ImageSize): Pixels {
  const data = new Uint8ClampedArray(width * height * 4);
  const column = (x: number): number => Math.floor((x * from.width) / width);
  const row = (y: number): number => Math.floor((y * from.height) / height);
  for (let y = 0, to = 0; y < height; y++) {
    const [top, bottom] = [row(y), row(y + 1)];
    for (let x = 0; x < width; x++) {
      const left = column(x);
      const right = column(x + 1);
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0;
        for (let v = top; v < bottom; v++) {
          for (let u = left; u < right; u++) sum += from.data[4 * (v * from.width + u) + channel];
        }
        data[to++] = sum / ((bottom - top) * (right - left));
      }
    }
  }
  return { width, height, data };
}

/** Interpolates linearly. Gives `from` itself if it has that size. */
export function stretchPixels(from: Pixels, { width, height }: ImageSize): Pixels {
  if (from.width === width && from.height === height) return from;
  const data = new Uint8ClampedArray(width * height * 4);
  const source = (to: number, toCount: number, count: number): number =>
    Math.min(Math.max(((to + 0.5) * count) / toCount - 0.5, 0), count - 1);
  const mix = (a: number, b: number, share: number): number => a + (b - a) * share;
  for (let y = 0, to = 0; y < height; y++) {
    const v = source(y, height, from.height);
    const [top, bottom] = [Math.floor(v), Math.ceil(v)].map((row) => 4 * row * from.width);
    const down = v - Math.floor(v);
    for (let x = 0; x < width; x++) {
      const u = source(x, width, from.width);
      const across = u - Math.floor(u);
      for (let channel = 0; channel < 4; channel++) {
        const left = 4 * Math.floor(u) + channel;
        const right = 4 * Math.ceil(u) + channel;
        const upper = mix(from.data[top + left], from.data[top + right], across);
        const lower = mix(from.data[bottom + left], from.data[bottom + right], across);
        data[to++] = mix(upper, lower, down);
      }
    }
  }
  return { width, height, data };
}
