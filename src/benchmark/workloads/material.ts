import type { Material } from 'rastrum';

const SIDE_TEXELS = 512;
const CHECK_TEXELS = 32;

/**
 * Unlit, with a 512² trilinear texture. Its hues tell places apart, and its checks show a shift of
 * a pixel or two.
 */
export function benchmarkMaterial(): Material {
  const data = new Uint8ClampedArray(4 * SIDE_TEXELS ** 2);
  const wave = (texels: number): number => Math.sin((2 * Math.PI * texels) / SIDE_TEXELS);
  for (let y = 0; y < SIDE_TEXELS; y++) {
    for (let x = 0; x < SIDE_TEXELS; x++) {
      const base = (Math.floor(x / CHECK_TEXELS) + Math.floor(y / CHECK_TEXELS)) % 2 ? 170 : 130;
      const rgb = [wave(x), wave(y), wave(x + y + SIDE_TEXELS / 4)].map((w) => base + 80 * w);
      data.set([...rgb, 255], 4 * (y * SIDE_TEXELS + x));
    }
  }
  return { unlit: true, texture: { image: { width: SIDE_TEXELS, height: SIDE_TEXELS, data } } };
}
