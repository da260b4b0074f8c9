import { linearToSrgb, srgbToLinear } from '../scene/srgb.ts';

/**
 * Blending and resolving over a transparent background leave colour multiplied by alpha, in linear
 * light. Rastrum's pictures have straight alpha. Works in place.
 */
export function straightenAlpha<Rgba extends Uint8ClampedArray>(rgba: Rgba): Rgba {
  for (let i = 0; i < rgba.length; i += 4) {
    const alpha = rgba[i + 3] / 255;
    if (alpha === 0 || alpha === 1) continue;
    for (let k = i; k < i + 3; k++)
      rgba[k] = 255 * linearToSrgb(srgbToLinear(rgba[k] / 255) / alpha);
  }
  return rgba;
}
