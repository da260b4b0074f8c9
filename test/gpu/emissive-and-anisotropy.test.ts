import { expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer } from '../support/draw.ts';
import {
  createSampler,
  FILTER_TOLERANCE,
  paint,
  toLinear,
  toSrgb,
} from '../support/reference-sampler.ts';
import { noiseImage, pixelFrame, screenRectangle } from '../support/scenes.ts';

const FRAME = pixelFrame(16, 16);
const WHOLE = [0, 0, 16, 16];

test('emissive colour times its texture, on its own UVs, is added to the lit colour', async () => {
  const [base, glow] = [noiseImage(16, 16, 1), noiseImage(16, 16, 2)];
  const emissiveUvs = screenRectangle(WHOLE, 1, [1, 0, 0, 1]).uvs;
  const material = {
    color: [0.25, 0.25, 0.25, 1],
    texture: { image: base },
    emissive: [0.5, 0, 0.75],
    emissiveTexture: { image: glow },
  };
  const meshes = [{ ...screenRectangle(WHOLE), emissiveUvs, material: 0 }];
  const { color } = await draw({ meshes, materials: [material] } as never, FRAME, ['color']);
  const texel = ({ data }, x, y, k) => toLinear(data[4 * (16 * Math.floor(y) + Math.floor(x)) + k]);
  const expected = channelOf(FRAME, (x, y) => [
    ...material.emissive.map((factor, k) =>
      toSrgb(texel(base, x, y, k) / 4 + factor * texel(glow, 16 - x, y, k)),
    ),
    255,
  ]);
  expectPixels(color, expected, FRAME, { tolerance: FILTER_TOLERANCE });
});

test('emissive colour needs no texture and no light', async () => {
  const scene = {
    meshes: [{ ...screenRectangle(WHOLE), material: 0 }],
    materials: [{ color: [0, 0, 0, 1], emissive: [0.2, 1, 0] }],
  };
  const { color } = await draw(scene as never, FRAME, ['color']);
  expectPixels(
    color,
    channelOf(FRAME, () => [0.2, 1, 0, 1].map(toSrgb)),
    FRAME,
    { tolerance: 0.6 },
  );
});

function squeezed(image, anisotropy: number) {
  const materials = [{ unlit: true, texture: { image, anisotropy } }];
  return { meshes: [{ ...screenRectangle(WHOLE), material: 0 }], materials };
}

test.each([1, 2, 8, 16])(
  'anisotropy %d takes that many samples of a footprint 8 texels long',
  async (anisotropy) => {
    const image = noiseImage(16, 128);
    const { color } = await draw(squeezed(image, anisotropy), FRAME, ['color']);
    const [sampleAt, taps] = [createSampler({ image }), Math.min(anisotropy, 8)];
    const expected = channelOf(FRAME, (x, y) => {
      const samples = Array.from({ length: taps }, (_, i) =>
        sampleAt([x / 16, (y - 0.5 + (i + 0.5) / taps) / 16], 8 / taps),
      );
      return [0, 1, 2, 3].map((k) =>
        toSrgb(samples.reduce((sum, each) => sum + toLinear(each[k]) / taps, 0)),
      );
    });
    expectPixels(color, expected, FRAME, { tolerance: FILTER_TOLERANCE });
  },
);

test('anisotropy keeps stripes that run along the footprint', async () => {
  const stripes = paint(16, 128, (x) => Array(3).fill(255 * (x % 2)));
  const { color } = await draw(squeezed(stripes, 8), FRAME, ['color']);
  const expected = channelOf(FRAME, (x) => [...Array(3).fill(255 * (Math.floor(x) % 2)), 255]);
  expectPixels(color, expected, FRAME, { tolerance: FILTER_TOLERANCE });
});

test.each([
  [{ texture: { image: noiseImage(1, 1), anisotropy: 17 } }, /anisotropy is 17/],
  [{ alphaMode: 'BLEND' }, /alphaMode is BLEND/],
  [{ alphaCutoff: NaN }, /alphaCutoff is NaN/],
  [{ emissive: [1, 1] }, /emissive is \[1, 1\]/],
])('the material %# is refused', async (material, message) => {
  await expect(rasterizer.setScene({ meshes: [], materials: [material] } as never)).rejects.toThrow(
    message,
  );
});
