import type { Pixels } from '../../scene/types.ts';
import { MAX_IMAGE_SIDE } from '../limits.ts';
import type { ImageSize } from './measure.ts';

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
