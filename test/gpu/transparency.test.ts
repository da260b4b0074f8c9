import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { toSrgb } from '../support/reference-sampler.ts';
import { perspectiveFrame, pixelFrame, sample, uniform, wall } from '../support/scenes.ts';
import { over, sheet, toBytes, unlitScene } from '../support/sheets.ts';

const FRAME = pixelFrame(32, 32);
const WHOLE = [0, 0, 32, 32];
const BLACK = [0, 0, 0, 1];
/** Half a step of rounding, and a little for the 16 bits of the sums. */
const ROUNDING = { tolerance: 0.8 };
const PATHS = [
  ['large', 1],
  ['small', 8],
] as const;

function glass(box, plane, color, cells = 1) {
  return {
    ...sheet(box, plane, cells),
    material: { color, alphaMode: color[3] < 1 ? 'blend' : 'opaque' },
  };
}

function frontToBack(parts, x: number, y: number) {
  return parts
    .filter((part) => part.distanceAt(x, y) < Infinity)
    .toSorted((a, b) => a.distanceAt(x, y) - b.distanceAt(x, y));
}

function composited(parts, clearColor = BLACK) {
  return channelOf(FRAME, (x, y) =>
    toBytes(over([...frontToBack(parts, x, y).map(({ material }) => material.color), clearColor])),
  );
}

/** Texels of 4×4 pixels, with the alpha that a function of the pixel gives. */
function stencil(alphaAt: (x: number, y: number) => number) {
  const bytes = channelOf({ width: 8, height: 8 }, (x, y) => [
    255,
    255,
    255,
    alphaAt(4 * x, 4 * y),
  ]);
  return { image: { width: 8, height: 8, data: Uint8Array.from(bytes) }, magFilter: 'nearest' };
}

const chequer = (x: number, y: number) => ((x >> 2) + (y >> 2)) % 2;

describe.each(PATHS)('on the %s path', (path, cells) => {
  test('a cut-out writes no depth where its alpha is below the cut-off', async () => {
    const alphaAt = (x: number, y: number) => (chequer(x, y) ? 100 : 60);
    const material = { alphaMode: 'mask', alphaCutoff: 0.3, texture: stencil(alphaAt) };
    const behind = glass([0, 0, 16, 32], [9], [1, 0, 0, 1]);
    const seen = await draw(
      unlitScene([{ ...sheet(WHOLE, [4], cells), material }, behind]),
      FRAME,
      CHANNELS,
    );
    const pick = (front, back, none) =>
      channelOf(FRAME, (x, y) => (chequer(x, y) ? front : x < 16 ? back : none));
    expectPixels(seen.instance, pick(0, 1, NOTHING), FRAME);
    expectPixels(seen.distance, pick(4, 9, Infinity), FRAME);
    expectPixels(seen.color, pick([255, 255, 255, 255], [255, 0, 0, 255], [0, 0, 0, 255]), FRAME);
    expect((await rasterizer.statistics()).rasterized[path]).toBeGreaterThanOrEqual(2 * cells ** 2);
  });

  test('a discarded fragment does not win a tie of depths', async () => {
    const parts = [0, 1].map((side) => ({
      ...sheet(WHOLE, [4], cells),
      material: {
        alphaMode: 'mask',
        texture: stencil((x, y) => 255 * Number(chequer(x, y) === side)),
      },
    }));
    const { instance } = await draw(unlitScene(parts), FRAME, ['instance']);
    expectPixels(instance, channelOf(FRAME, chequer), FRAME);
  });

  test('a translucent quad shows no seam', async () => {
    const parts = [glass(WHOLE, [4], [1, 0.5, 0, 0.4], cells)];
    const { color } = await draw(unlitScene(parts), FRAME, ['color']);
    expectPixels(color, composited(parts), FRAME, ROUNDING);
  });

  test('intersecting surfaces are composited in depth order, whatever their own order', async () => {
    const color = fc.tuple(uniform(0, 1), uniform(0, 1), uniform(0, 1), uniform(0.2, 0.8));
    const parts = sample(color, 8).map((rgba, i) => {
      const [perX, perY] = [(i % 3) - 1, Math.floor(i / 3) - 1];
      // All meet near the centre, but no two at a pixel's centre.
      return glass(WHOLE, [100 + i / 16 - 16 * (perX + perY), perX, perY], rgba, cells);
    });
    parts.push(glass([0, 0, 32, 24], [106.75], [0, 0.3, 0, 1]));
    for (const order of [parts, parts.toReversed()]) {
      const seen = await draw(unlitScene(order), FRAME, ['color', 'instance']);
      expectPixels(seen.color, composited(parts), FRAME, ROUNDING);
      const nearest = channelOf(FRAME, (x, y) => order.indexOf(frontToBack(parts, x, y)[0]));
      expectPixels(seen.instance, nearest, FRAME);
      const statistics = await rasterizer.statistics();
      expect(statistics.tooManyLayers).toBe(0);
      expect(statistics.rasterized.small + statistics.rasterized.large).toBe(statistics.submitted);
    }
  });
});

test('four strips that overlap in a cycle each pass over one and under the next', async () => {
  const parts = [
    glass([0, 4, 32, 12], [50, 1, 0], [1, 0, 0, 0.6]),
    glass([20, 0, 28, 32], [50, 0, 1], [0, 1, 0, 0.6]),
    glass([0, 20, 32, 28], [82, -1, 0], [0, 0, 1, 0.6]),
    glass([4, 0, 12, 32], [82, 0, -1], [1, 1, 0, 0.6]),
  ];
  const { color } = await draw(unlitScene(parts), FRAME, ['color']);
  expectPixels(color, composited(parts), FRAME, ROUNDING);
});

test('coincident layers all count, the first in front, also over a clear background', async () => {
  const parts = [0, 1, 2].map((k) => glass(WHOLE, [5], [0, 0, 0, 0.5].with(k, 1)));
  const clearColor = [0, 0, 0, 0] as const;
  const { color } = await draw(unlitScene(parts), { ...FRAME, clearColor }, ['color']);
  expectPixels(color, composited(parts, [...clearColor]), FRAME, ROUNDING);
});

test('past eight layers the nearest eight are kept, and the pixels are counted', async () => {
  const layer = (i: number) =>
    glass(i < 8 ? WHOLE : [0, 0, 10, 32], [10 + i], [i / 11, 1 - i / 11, i % 2, 0.1]);
  const parts = Array.from({ length: 11 }, (_, i) => layer(i));
  const backdrop = glass(WHOLE, [90], [0, 0, 0.5, 1]);
  const { color } = await draw(unlitScene([backdrop, ...parts.toReversed()]), FRAME, ['color']);
  expectPixels(color, composited([...parts.slice(0, 8), backdrop]), FRAME, ROUNDING);
  expect((await rasterizer.statistics()).tooManyLayers).toBe(10 * 32);
});

test('a blended fragment with no alpha is no surface', async () => {
  const material = { alphaMode: 'blend', texture: stencil((x, y) => 51 * chequer(x, y)) };
  const seen = await draw(unlitScene([{ ...sheet(WHOLE, [4]), material }]), FRAME, [
    'color',
    'instance',
  ]);
  expectPixels(
    seen.instance,
    channelOf(FRAME, (x, y) => (chequer(x, y) ? 0 : NOTHING)),
    FRAME,
  );
  const color = channelOf(FRAME, (x, y) => toBytes(over([[1, 1, 1, 0.2 * chequer(x, y)], BLACK])));
  expectPixels(seen.color, color, FRAME, ROUNDING);
});

test('an opaque material ignores its alpha, also in a composited frame', async () => {
  const solid = { ...sheet(WHOLE, [9]), material: { color: [1, 0, 0, 0.1] } };
  const { color } = await draw(unlitScene([solid]), { ...FRAME, samples: 4 }, ['color']);
  expectPixels(
    color,
    channelOf(FRAME, () => [255, 0, 0, 255]),
    FRAME,
  );
});

test('lowered limits change no pixel of cut-outs and layers', async () => {
  const texture = stencil((x, y) => (x * 37 + y * 11) % 256);
  const parts = [1, 8, 1, 8, 1].map((cells, i) => ({
    ...sheet(WHOLE, [40 + i, (i % 3) - 1], cells),
    material: { alphaMode: i < 3 ? 'blend' : 'mask', texture, color: [i / 4, 1, 0.5, 1] },
  }));
  const limits = { binnedTriangles: 1, listedFragments: 200, batchClusters: 1, pageBytes: 4096 };
  const limited = await ownRasterizer({ limits });
  const expected = await draw(unlitScene(parts), FRAME, CHANNELS);
  expectSameChannels(await draw(unlitScene(parts), FRAME, CHANNELS, limited), expected, FRAME);
  expect((await limited.statistics()).spilled).toBeGreaterThan(0);
});

test.each([
  ['clear glass', { transmission: 1 }, 0.02],
  ['glass whose alpha is ignored', { transmission: 1, color: [1, 1, 1, 0] }, 0.02],
  ['metal that claims to be glass', { transmission: 1, metallic: 1 }, 1],
  ['half-clear glass', { transmission: 0.5 }, 0.51],
  ['blended glass', { transmission: 0.5, alphaMode: 'blend', color: [1, 1, 1, 0.5] }, 0.255],
  ['glass that is cut out', { transmission: 0.5, alphaMode: 'mask', color: [1, 1, 1, 0.4] }, 0],
  [
    'glass that is not cut out',
    { transmission: 0.5, alphaMode: 'mask', color: [1, 1, 1, 0.6] },
    0.51,
  ],
])(
  '%s hides its share of what is behind it, under the light at the eye',
  async (_, glass, opacity) => {
    const meshes = [0, 1].map((z) => ({ ...wall([-1, -1, 1, 1], z), material: z }));
    const frame = perspectiveFrame(1, 1, { eye: [0, 0, 5] });
    const { color } = await draw({ meshes, materials: [{ color: [1, 0, 0, 1] }, glass] }, frame, [
      'color',
    ]);
    expectPixels(color, [255, toSrgb(opacity), toSrgb(opacity), 255], frame, { tolerance: 1 });
  },
);
