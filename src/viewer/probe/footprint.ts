// Where a pixel lands in a texture. The rules are those of wgsl/common/textures.wgsl.
import type { Texture, Wrap } from 'rastrum';
import type { Size } from '../canvas.ts';
import { blend, type Weights } from './primitive.ts';

/** The parallelogram that a pixel covers, in UV before wrapping, and how it is sampled. */
export interface Footprint {
  uv: number[];
  corners: number[][];
  /** The lengths of its sides in texels of the full image: along the screen's x, then its y. */
  sidesTexels: number[];
  level: number;
  taps: number;
}

export function sizeAtLevel({ width, height }: Size, level: number): Size {
  return { width: Math.max(width >> level, 1), height: Math.max(height >> level, 1) };
}

/** `uvs` are those of the vertices, and `size` is the image's. */
export function footprintOf(
  uvs: number[][],
  weights: Weights,
  { anisotropy = 1, mipmapFilter = 'linear' }: Omit<Texture, 'image'>,
  { width, height }: Size,
): Footprint {
  const [uv, perX, perY] = [weights.at, weights.perX, weights.perY].map((each) => blend(uvs, each));
  const [x, y] = [perX, perY].map(([u, v]) => [u * width, v * height]);
  const sidesTexels = [Math.hypot(...x), Math.hypot(...y)];
  const longest = Math.max(...sidesTexels, 1e-10);
  const ratio = longest ** 2 / Math.max(Math.abs(x[0] * y[1] - x[1] * y[0]), longest);
  const taps = Math.min(Math.max(Math.ceil(ratio - 0.01), 1), anisotropy);
  const lastLevel = mipmapFilter === 'none' ? 0 : Math.floor(Math.log2(Math.max(width, height)));
  const level = Math.min(Math.max(Math.log2(longest / taps), 0), lastLevel);
  const corners = [-0.5, 0.5].flatMap((down) =>
    [down, -down].map((across) => blend([uv, perX, perY], [1, across, down])),
  );
  const rounded = mipmapFilter === 'linear' ? level : Math.round(level);
  return { uv, corners, sidesTexels, level: rounded, taps };
}

/** Takes the copy of the image that holds the coordinate `within` onto the image itself. */
export function ontoImage(within: number, wrap: Wrap = 'repeat'): (value: number) => number {
  const copy = wrap === 'clamp-to-edge' ? 0 : Math.floor(within);
  const mirrored = wrap === 'mirror-repeat' && copy % 2 !== 0;
  return (value) => (mirrored ? copy + 1 - value : value - copy);
}

/** From 0 to 1. */
export function wrapped(value: number, wrap?: Wrap): number {
  return Math.min(Math.max(ontoImage(value, wrap)(value), 0), 1);
}

/** The texel that stands at `index` of an endless row made of `count` texels. */
export function wrappedTexel(index: number, count: number, wrap?: Wrap): number {
  return Math.min(Math.floor(wrapped((index + 0.5) / count, wrap) * count), count - 1);
}
