// Texture sampling as the graphics specifications define it, in doubles and in linear light.
import type { Pixels, Texture, Wrap } from 'rastrum';

/** In sRGB steps: samplers round their weights, and each mip level is stored in 8 bits. */
export const FILTER_TOLERANCE = 2;

export function toLinear(byte: number) {
  const value = byte / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** From 0 to 255, unrounded. */
export function toSrgb(linear: number) {
  return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
}

/** An opaque image from a function that gives each texel's sRGB bytes. */
export function paint(width: number, height: number, rgbAt: (x: number, y: number) => number[]) {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    data.set([...rgbAt(i % width, Math.floor(i / width)), 255], 4 * i);
  }
  return { width, height, data };
}

function texel({ width, data }: Pixels, x: number, y: number) {
  return [0, 1, 2].map((channel) => toLinear(data[4 * (y * width + x) + channel]));
}

function mix(a: number[], b: number[], t: number) {
  return a.map((value, channel) => value + (b[channel] - value) * t);
}

function wrap(index: number, size: number, mode: Wrap = 'repeat') {
  if (mode === 'clamp-to-edge') return Math.min(Math.max(index, 0), size - 1);
  const period = mode === 'repeat' ? size : 2 * size;
  const phase = ((index % period) + period) % period;
  return phase < size ? phase : period - 1 - phase;
}

function filter(image: Pixels, { wrapU, wrapV }: Partial<Texture>, mode, [u, v]: number[]) {
  const { width, height } = image;
  const at = (x: number, y: number) => texel(image, wrap(x, width, wrapU), wrap(y, height, wrapV));
  if (mode === 'nearest') return at(Math.floor(u * width), Math.floor(v * height));
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const row = (j: number) => mix(at(left, j), at(left + 1, j), x - left);
  return mix(row(top), row(top + 1), y - top);
}

/** Each level halves the last, down to 1×1. A box filter where the sizes are powers of two. */
export function mipChain(image: Pixels): Pixels[] {
  if (image.width === 1 && image.height === 1) return [image];
  const [width, height] = [image.width, image.height].map((size) => Math.max(size >> 1, 1));
  const half = paint(width, height, (x, y) =>
    filter(image, {}, 'linear', [(x + 0.5) / width, (y + 0.5) / height]).map(toSrgb),
  );
  return [image, ...mipChain(half)];
}

/** A function from UV, and the texels that one pixel spans, to sRGB rgba. */
export function createSampler(texture: Texture & { image: Pixels }) {
  const { magFilter = 'linear', minFilter = 'linear', mipmapFilter = 'linear' } = texture;
  const levels = mipmapFilter === 'none' ? [texture.image] : mipChain(texture.image);
  return (uv: number[], texelsPerPixel: number) => {
    const mode = texelsPerPixel > 1 ? minFilter : magFilter;
    const exact = Math.min(Math.max(Math.log2(texelsPerPixel), 0), levels.length - 1);
    const level = mipmapFilter === 'nearest' ? Math.round(exact) : exact;
    const [finer, coarser] = [Math.floor(level), Math.ceil(level)].map((index) =>
      filter(levels[index], texture, mode, uv),
    );
    return [...mix(finer, coarser, level % 1).map(toSrgb), 255];
  };
}
