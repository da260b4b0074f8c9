// The sRGB curve. Both directions work from 0 to 1, and clamp a value that lies outside.

export function srgbToLinear(srgb: number): number {
  if (srgb <= 0.04045) return Math.max(srgb, 0) / 12.92;
  return srgb >= 1 ? 1 : ((srgb + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(linear: number): number {
  if (linear <= 0.0031308) return Math.max(linear, 0) * 12.92;
  return linear >= 1 ? 1 : 1.055 * linear ** (1 / 2.4) - 0.055;
}
