import { COLOR_TOLERANCE } from '../../reference/difference.ts';
import type { Size } from '../canvas-size.ts';

const PINK = [255, 64, 160, 255];
const DIMMING = 0.35;

/**
 * Our picture in dim grey, with the differing pixels in pink. Each pixel of the image stands for a
 * square of `step` pixels, and is pink if any of them differs, so that a thumbnail hides none.
 */
export function findDifference(
  ours: Uint8ClampedArray,
  theirs: Uint8ClampedArray,
  size: Size,
  step: number,
): { rgba: Uint8ClampedArray<ArrayBuffer>; width: number; differingPixels: number } {
  const width = Math.ceil(size.width / step);
  const rgba = new Uint8ClampedArray(4 * width * Math.ceil(size.height / step));
  const differs = (i: number): boolean => Math.abs(ours[i] - theirs[i]) > COLOR_TOLERANCE;
  let differingPixels = 0;
  for (let y = 0, from = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++, from += 4) {
      const to = 4 * (Math.floor(y / step) * width + Math.floor(x / step));
      if (differs(from) || differs(from + 1) || differs(from + 2)) {
        differingPixels++;
        rgba.set(PINK, to);
      } else if (rgba[to + 3] === 0) {
        const grey = (DIMMING * (ours[from] + ours[from + 1] + ours[from + 2])) / 3;
        rgba[to] = rgba[to + 1] = rgba[to + 2] = grey;
        rgba[to + 3] = 255;
      }
    }
  }
  return { rgba, width, differingPixels };
}
