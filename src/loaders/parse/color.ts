import { srgbToLinear } from '../../scene/srgb.ts';

/** Colours and opacities below this cannot be told from zero. */
export const FAINT = 0.01;

const LINEAR_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));

/** The value that means full intensity. Files use 1, 255 or 65535 whatever their types say. */
function fullScale(rgba: Float32Array, channels: number[], isWhole: boolean): number {
  let largest = 0;
  for (const channel of channels) {
    for (let at = channel; at < rgba.length; at += 4) if (rgba[at] > largest) largest = rgba[at];
  }
  // Fractions that were filtered or baked may overshoot a little.
  if (largest < 2 && !isWhole) return 1;
  return largest < 256 ? 255 : 65535;
}

/**
 * Turns a file's sRGB rgba into linear fractions, in place. NaN stands for a value that the file
 * does not give, and becomes 1. `isWhole`: the file declares integers.
 */
export function linearizeColors(rgba: Float32Array, isWhole = false): Float32Array {
  const scale = fullScale(rgba, [0, 1, 2], isWhole);
  const alphaScale = fullScale(rgba, [3], false);
  for (let at = 0; at < rgba.length; at++) {
    const value = rgba[at];
    if (Number.isNaN(value)) rgba[at] = 1;
    else if (at % 4 === 3) rgba[at] = Math.min(Math.max(value / alphaScale, 0), 1);
    else if (scale === 255 && value === (value & 255)) rgba[at] = LINEAR_OF_BYTE[value];
    else rgba[at] = srgbToLinear(value / scale);
  }
  return rgba;
}
