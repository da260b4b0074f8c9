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
