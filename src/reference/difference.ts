// Where two pictures of one frame differ. Both are sRGB rgba.

/** Of 255. Adapters filter textures and choose mip levels a little differently. */
export const COLOR_TOLERANCE = 16;
/** Of the covered pixels. Coarser vertex snapping and depth move pixels along silhouettes. */
const MAX_DIFFERING_FRACTION = 0.02;

export interface PictureCheck {
  /** Drawn in either picture. */
  coveredPixels: number;
  differingPixels: number;
  same: boolean;
}

export function countCovered(rgba: Uint8ClampedArray): number {
  let covered = 0;
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] > 0) covered++;
  return covered;
}

/** Two empty pictures prove nothing, so they do not count as the same. */
export function comparePictures(a: Uint8ClampedArray, b: Uint8ClampedArray): PictureCheck {
  if (a.length !== b.length) {
    throw new Error(`The pictures have ${a.length / 4} and ${b.length / 4} pixels`);
  }
  const differs = (i: number): boolean => Math.abs(a[i] - b[i]) > COLOR_TOLERANCE;
  let [coveredPixels, differingPixels] = [0, 0];
  for (let i = 0; i < a.length; i += 4) {
    if (a[i + 3] > 0 || b[i + 3] > 0) coveredPixels++;
    if (differs(i) || differs(i + 1) || differs(i + 2) || differs(i + 3)) differingPixels++;
  }
  const same = coveredPixels > 0 && differingPixels <= MAX_DIFFERING_FRACTION * coveredPixels;
  return { coveredPixels, differingPixels, same };
}

const PINK = [255, 64, 160, 255];
const DIMMING = 0.35;

/**
 * Our picture in dim grey, with the differing pixels in pink. Each pixel of the image stands for a
 * square of `step` pixels, and is pink if any of them differs, so that a thumbnail hides none.
 */
export function findDifference(
  ours: Uint8ClampedArray,
  theirs: Uint8ClampedArray,
  size: { width: number; height: number },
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
