import { describe, expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw } from '../support/draw.ts';
import { castRays } from '../support/ray-caster.ts';
import { createSampler, FILTER_TOLERANCE, paint, toSrgb } from '../support/reference-sampler.ts';
import {
  floor,
  noiseImage,
  perspectiveFrame,
  pixelFrame,
  screenRectangle,
} from '../support/scenes.ts';

const FRAME = pixelFrame(32, 32);
const WRAPS = ['repeat', 'clamp-to-edge', 'mirror-repeat'];

const chequer = (width, height) =>
  paint(width, height, (x, y) => Array(3).fill(255 * ((x + y) & 1)));

function texturedScene(parts) {
  return {
    meshes: parts.map(({ mesh }, material) => ({ ...mesh, material })),
    materials: parts.map(({ texture }) => ({ texture, unlit: true })),
  };
}

// With these before it, a texture is past the 16 that one dispatch can bind.
const OTHER_TEXTURES = Array.from({ length: 18 }, () => ({
  mesh: screenRectangle([0, 0, 1, 1], -1e4),
  texture: { image: paint(2, 2, () => [255, 0, 0]) },
}));

describe.each([
  ['alone in its scene', []],
  ['among many', OTHER_TEXTURES],
])('a texture %s', (_, others) => {
  async function colorOf(texture, mesh, frame = FRAME) {
    return (await draw(texturedScene([...others, { mesh, texture }]), frame, ['color'])).color;
  }

  /** Fills the frame at a constant scale, from an origin that keeps centres off texel borders. */
  async function expectReference(texture, texelsPerPixelU, texelsPerPixelV = texelsPerPixelU) {
    const { width, height } = texture.image;
    const uvAt = (x, y) => [
      (x * texelsPerPixelU + 0.0625) / width - 1,
      (y * texelsPerPixelV + 0.0625) / height - 1,
    ];
    const mesh = screenRectangle([0, 0, 32, 32], 1, [...uvAt(0, 0), ...uvAt(32, 32)]);
    const sampleAt = createSampler(texture);
    const scale = Math.max(texelsPerPixelU, texelsPerPixelV);
    const expected = channelOf(FRAME, (x, y) => sampleAt(uvAt(x, y), scale));
    expectPixels(await colorOf(texture, mesh), expected, FRAME, { tolerance: FILTER_TOLERANCE });
  }

  test('drawn texel for pixel is the image, with (0, 0) at its top-left corner', async () => {
    const image = paint(32, 32, (x, y) => [8 * x + (y & 7), 8 * y, 255 - x]);
    const color = await colorOf(
      { image, magFilter: 'nearest', minFilter: 'nearest' },
      screenRectangle([0, 0, 32, 32]),
    );
    expectPixels(color, image.data, FRAME);
  });

  describe.each(['nearest', 'linear'])('magnified with the %s filter', (magFilter) => {
    test.each(WRAPS.map((wrapU, i) => [wrapU, WRAPS[(i + 1) % 3]]))(
      'wraps by %s across and %s down, at any size',
      async (wrapU, wrapV) => {
        for (const image of [noiseImage(4, 4), noiseImage(5, 3), noiseImage(1, 2)]) {
          await expectReference({ image, wrapU, wrapV, magFilter }, 0.5);
        }
      },
    );
  });

  test.each([
    ['nearest', 'none'],
    ['linear', 'none'],
    ['nearest', 'nearest'],
    ['linear', 'nearest'],
    ['nearest', 'linear'],
    ['linear', 'linear'],
  ])('is minified with the %s filter and mipmap filter %s', async (minFilter, mipmapFilter) => {
    const magFilter = minFilter === 'linear' ? 'nearest' : 'linear';
    const texture = { image: noiseImage(32, 32), magFilter, minFilter, mipmapFilter };
    for (const scale of [1.25, 3.5]) await expectReference(texture, scale);
  });

  test.each(WRAPS)('wraps by %s in its smaller levels too', async (wrap) => {
    await expectReference({ image: noiseImage(32, 16), wrapU: wrap, wrapV: wrap }, 3);
  });

  test('takes the mip level from the longer derivative, down to the last level', async () => {
    const texture = { image: noiseImage(64, 16) };
    for (const scale of [2, 4, 8, 32, 500]) await expectReference(texture, scale);
    await expectReference(texture, 4, 0.5);
    await expectReference(texture, 0.5, 4);
  });

  test('takes the mip level from the derivatives of the perspective-correct UV', async () => {
    const texture = { image: noiseImage(32, 32) };
    const mesh = floor(64, 64, -64, [0, 0, 64, 64]);
    const frame = perspectiveFrame(64, 64, { eye: [0, 1, 0] }, { fovY: Math.PI / 2 });
    const sampleAt = createSampler(texture);
    const { uv, interior } = castRays({ meshes: [mesh] }, frame);
    // A pixel p across and q down from the centre sees (p/q, 0, -32/q); a metre is 16 texels.
    const expected = channelOf(frame, (x, y) => {
      const [p, q, pixel] = [x - 32, y - 32, 64 * Math.floor(y) + Math.floor(x)];
      return sampleAt([uv[2 * pixel], uv[2 * pixel + 1]], (16 * Math.hypot(p, 32)) / q ** 2);
    });
    const comparison = { where: interior, tolerance: FILTER_TOLERANCE };
    expectPixels(await colorOf(texture, mesh, frame), expected, frame, comparison);
  });

  test.each([
    ['between texels', chequer(2, 2), [0.5, 0.25, 0.5, 0.25]],
    ['into mip levels', chequer(64, 64), [0, 0, 4, 4]],
    ['into mip levels of odd sizes', chequer(90, 54), [0, 0, 16, 16]],
  ])('blends black and white %s in linear light', async (_, image, uvBox) => {
    const color = await colorOf({ image }, screenRectangle([0, 0, 32, 32], 1, uvBox));
    const expected = channelOf(FRAME, () => [...Array(3).fill(toSrgb(0.5)), 255]);
    expectPixels(color, expected, FRAME, { tolerance: FILTER_TOLERANCE });
  });

  test('of odd size keeps a ramp in place when minified', async () => {
    const rampAt = (u, v) => [toSrgb(0.2 + 0.8 * u), toSrgb(0.2 + 0.8 * v), 0];
    const image = paint(95, 63, (x, y) => rampAt((x + 0.5) / 95, (y + 0.5) / 63));
    const frame = pixelFrame(12, 8);
    const color = await colorOf({ image }, screenRectangle([0, 0, 12, 8]), frame);
    const expected = channelOf(frame, (x, y) => [...rampAt(x / 12, y / 8), 255]);
    // At the border the filter wraps around to the ramp's other end.
    const where = channelOf(frame, (x, y) => Number(x > 1 && x < 11 && y > 1 && y < 7));
    expectPixels(color, expected, frame, { where, tolerance: FILTER_TOLERANCE });
  });

  test('of odd size has the mean of all its texels as its last level', async () => {
    const image = paint(7, 5, (x, y) => [x === 6 ? 255 : 0, y === 4 ? 255 : 0, 0]);
    const color = await colorOf({ image }, screenRectangle([0, 0, 32, 32], 1, [0, 0, 99, 99]));
    const expected = channelOf(FRAME, () => [toSrgb(1 / 7), toSrgb(1 / 5), 0, 255]);
    expectPixels(color, expected, FRAME, { tolerance: FILTER_TOLERANCE });
  });

  test('may be an encoded image or an ImageBitmap, which stays open', async () => {
    const pixels = noiseImage(32, 32);
    const canvas = new OffscreenCanvas(32, 32);
    canvas.getContext('2d').putImageData(new ImageData(pixels.data, 32), 0, 0);
    const png = await canvas.convertToBlob();
    const bitmap = await createImageBitmap(png);
    const encoded = { bytes: new Uint8Array(await png.arrayBuffer()), mimeType: 'image/png' };
    for (const image of [encoded, bitmap]) {
      const color = await colorOf({ image }, screenRectangle([0, 0, 32, 32]));
      expectPixels(color, pixels.data, FRAME, { tolerance: 1 });
    }
    expect(bitmap.width).toBe(32);
  });
});

test('200 textures of mixed sizes each show their own texels and their own last level', async () => {
  const sides = [1, 2, 3, 7, 16, 33, 64, 100, 128, 5, 257];
  const textures = Array.from({ length: 200 }, (_, i) => {
    // Red and green name the texture, and blue names the texel.
    const rgbAt = (x, y) => [
      64 + 9 * (i % 20),
      64 + 19 * Math.floor(i / 20),
      64 + ((37 * x + 91 * y) % 192),
    ];
    return { image: paint(sides[i % 11], sides[(i >> 1) % 9], rgbAt), wrapU: WRAPS[i % 3] };
  });
  const frame = pixelFrame(80, 40);
  const cellAt = (x, y) => 20 * Math.floor(y / 4) + Math.floor(x / 4);
  // Each cell straddles its image's top-left corner, so that wrapping shows too.
  const uvAt = ({ image }, x, y, scale) => [
    ((x - 2) * scale) / image.width,
    ((y - 2) * scale) / image.height,
  ];
  const colorAtScale = async (scale) => {
    const parts = textures.map((texture, i) => {
      const [x, y] = [4 * (i % 20), 4 * Math.floor(i / 20)];
      const uvBox = [...uvAt(texture, 0, 0, scale), ...uvAt(texture, 4, 4, scale)];
      return { texture, mesh: screenRectangle([x, y, x + 4, y + 4], 1, uvBox) };
    });
    return (await draw(texturedScene(parts), frame, ['color'])).color;
  };

  const samplers = textures.map((texture) => createSampler({ ...texture, mipmapFilter: 'none' }));
  const expected = channelOf(frame, (x, y) =>
    samplers[cellAt(x, y)](uvAt(textures[cellAt(x, y)], x % 4, y % 4, 0.5), 0.5),
  );
  expectPixels(await colorAtScale(0.5), expected, frame, { tolerance: FILTER_TOLERANCE });
  const names = (color) => color.filter((_, i) => i % 4 < 2);
  expectPixels(names(await colorAtScale(300)), names(expected), frame, {
    tolerance: FILTER_TOLERANCE,
  });
});

test('materials that share an image keep their own wrap modes', async () => {
  const image = paint(2, 1, (x) => [255 * x, 0, 0]);
  const parts = WRAPS.map((wrapU, row) => ({
    mesh: screenRectangle([0, row, 4, row + 1], 1, [0, 0, 2, 1]),
    texture: { image, wrapU, magFilter: 'nearest', minFilter: 'nearest' },
  }));
  const { color } = await draw(texturedScene(parts), pixelFrame(4, 3), ['color']);
  const reds = [...color].filter((_, i) => i % 4 === 0).map((red) => red / 255);
  expect(reds.join('')).toBe('0101' + '0111' + '0110');
});
