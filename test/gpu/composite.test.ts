// Samples, layers, wires and bands together, against sums over each sample point.
import { describe, expect, test } from 'vitest';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { draw, ownRasterizer, rasterizer } from '../support/draw.ts';
import { paint } from '../support/reference-sampler.ts';
import { BUSY_FRAME, mixedScene, pixelFrame } from '../support/scenes.ts';
import { over, sheet, toBytes, unlitScene } from '../support/sheets.ts';

const FRAME = pixelFrame(24, 40);
const BLACK = [0, 0, 0, 1];
const ROUNDING = { tolerance: 0.8 };
/** From the pixel's centre, in sixteenths. */
const PATTERNS = {
  1: [[0, 0]],
  4: [
    [-2, -6],
    [6, -2],
    [-6, 2],
    [2, 6],
  ],
};

/** The mean over a pixel's samples of the colours that a function lists, front to back. */
function averaged(samples: 1 | 4, colorsAt: (x: number, y: number) => number[][]) {
  return channelOf(FRAME, (x, y) => {
    const seen = PATTERNS[samples].map(([dx, dy]) =>
      over([...colorsAt(x + dx / 16, y + dy / 16), BLACK]),
    );
    return toBytes([0, 1, 2, 3].map((k) => seen.reduce((sum, each) => sum + each[k] / samples, 0)));
  });
}

/** Each width takes a texture unit, so the scene has several banks. */
const white = (width: number, alpha: number) => ({
  image: {
    width,
    height: 1,
    data: new Uint8Array(4 * width).map((_, i) => (i % 4 < 3 ? 255 : alpha)),
  },
});

describe.each([1, 4] as const)('with %d samples', (samples) => {
  const frame = { ...FRAME, samples };

  test.each([
    ['in one batch', {}],
    ['in bands', { layerBytes: 1, sampleBytes: 30 * 24 * 32 }],
    [
      'in many batches and bands, with full bins',
      { layerBytes: 1, batchClusters: 5, binnedTriangles: 2 },
    ],
  ])('the nearest eight of many layers are exact %s', async (_, limits) => {
    // Some tie, some have no alpha, and the count runs from none to 23 down the frame.
    const layers = Array.from({ length: 28 }, (_, i) => ({
      ...sheet(
        [0.3 * (i % 4), 1 + 1.25 * ((i * 11) % 28), 24, 40],
        [10 + ((i * 5) % 9)],
        i % 3 ? 1 : 8,
      ),
      color: [(i % 5) / 4, (i % 3) / 2, i % 2, i % 6 === 0 ? 0 : 0.2],
    }));
    const backdrop = { ...sheet([0, 0, 12.5, 40], [17.5]), color: [0, 0.2, 0.5, 1] };
    const parts = [...layers, backdrop];
    const scene = unlitScene(
      parts.map(({ mesh, color: [r, g, b, a] }, i) => ({
        mesh,
        material: {
          color: [r, g, b, a || 1],
          texture: white(i + 1, a && 255),
          alphaMode: a < 1 ? 'blend' : 'opaque',
        },
      })),
    );
    let tooMany = 0;
    const expected = averaged(samples, (x, y) => {
      const solid = backdrop.distanceAt(x, y);
      const inFront = layers
        .filter((each) => each.color[3] > 0 && each.distanceAt(x, y) < solid)
        .toSorted((a, b) => a.distanceAt(x, y) - b.distanceAt(x, y));
      tooMany += Number(inFront.length > 8);
      return [...inFront.slice(0, 8), ...(solid < Infinity ? [backdrop] : [])].map(
        ({ color }) => color,
      );
    });
    const own = await ownRasterizer({ limits });
    expectPixels((await draw(scene, frame, ['color'], own)).color, expected, frame, ROUNDING);
    const { submitted, rasterized, culled, tooManyLayers } = await own.statistics();
    expect(Object.values({ ...culled, ...rasterized }).reduce((a, b) => a + b)).toBe(submitted);
    expect([tooManyLayers, tooMany > 100]).toEqual([tooMany, true]);
  });

  test.each([{}, { view: 'wireframe', wireframe: 'overlay' }])(
    'bands and the work shape change no pixel of %j',
    async (options) => {
      const [scene, busy] = [mixedScene(), { ...BUSY_FRAME, samples, ...options }];
      const channels = ['color', 'depth', 'triangle', 'instance'] as const;
      const expected = await draw(scene, busy, channels);
      const other = await ownRasterizer({
        workShape: rasterizer.workShape === 'hardware' ? 'software' : 'hardware',
        limits: { sampleBytes: 160 * 50 * 8 * samples, layerBytes: 1 },
      });
      expectSameChannels(await draw(scene, busy, channels, other), expected, busy);
    },
  );
});

describe.each([1, 8])('with four samples and %d cells a side', (cells) => {
  const frame = { ...FRAME, samples: 4 } as const;
  const [RED, GREEN] = [
    [1, 0, 0, 1],
    [0, 1, 0, 1],
  ];

  test('an intersection is smooth', async () => {
    const parts = [
      { ...sheet([0, 0, 24, 40], [100, 3, 1], cells), material: { color: RED } },
      { ...sheet([0, 0, 24, 40], [150 + 1 / 64], cells), material: { color: GREEN } },
    ];
    const expected = averaged(4, (x, y) => [
      parts[0].distanceAt(x, y) < parts[1].distanceAt(x, y) ? RED : GREEN,
    ]);
    expectPixels(
      (await draw(unlitScene(parts), frame, ['color'])).color,
      expected,
      frame,
      ROUNDING,
    );
  });

  test('a cut-out is smooth', async () => {
    const part = sheet([0, 0, 24, 40], [5], cells);
    // Alpha is linear over the sheet, and crosses the cut-off along a slanted line.
    const alphaAt = (x: number, y: number) => (3 * x + y) / 128;
    const { positions } = part.mesh;
    const colors = Float32Array.from({ length: (positions.length / 3) * 4 }, (_, i) =>
      i % 4 < 3 ? 1 : alphaAt(positions[3 * (i >> 2)], -positions[3 * (i >> 2) + 1]),
    );
    const alphaCutoff = (50 + 1 / 16) / 128;
    const scene = unlitScene([
      { mesh: { ...part.mesh, colors }, material: { color: RED, alphaMode: 'mask', alphaCutoff } },
    ]);
    const expected = averaged(4, (x, y) => (alphaAt(x, y) >= alphaCutoff ? [RED] : []));
    expectPixels((await draw(scene, frame, ['color'])).color, expected, frame, ROUNDING);
  });

  test('a primitive is shaded once in a pixel, not at each sample', async () => {
    // Two texels a pixel each way: the centre is in a red one, and the samples are not all.
    const image = paint(48, 80, (x, y) => (x % 2 && y % 2 ? [255, 0, 0] : [0, 255, 0]));
    const texture = { image, minFilter: 'nearest', mipmapFilter: 'none' };
    const { mesh } = sheet([-0.25, -0.25, 23.75, 39.75], [5], cells);
    const { color } = await draw(unlitScene([{ mesh, material: { texture } }]), frame, ['color']);
    const keysAt = (x: number, y: number) =>
      PATTERNS[4].map(([dx, dy]) => {
        const [u, v] = [((x + dx / 16 + 0.25) * cells) / 24, ((y + dy / 16 + 0.25) * cells) / 40];
        return `${Math.floor(u)} ${Math.floor(v)} ${Math.sign((u % 1) - (v % 1))}`;
      });
    const where = channelOf(frame, (x, y) => Number(new Set(keysAt(x, y)).size === 1));
    expectPixels(
      color,
      channelOf(frame, () => [255, 0, 0, 255]),
      frame,
      { where },
    );
  });
});

test.each([0.5, 3, 21])(
  'with four samples, a point of size %d is its square',
  async (pointSize) => {
    const frame = { ...FRAME, samples: 4, pointSize } as const;
    const points = [
      [0.1, 0.2],
      [11.3, 17.7],
      [23.9, 30.45],
      [-0.2, 39.9],
    ];
    const positions = Float32Array.from(points.flatMap(([x, y]) => [x, -y, -1]));
    const expected = averaged(4, (x, y) =>
      points.some(([px, py]) => Math.max(Math.abs(x - px), Math.abs(y - py)) < pointSize / 2)
        ? [[1, 1, 1, 1]]
        : [],
    );
    const { color } = await draw({ meshes: [{ positions, topology: 'points' }] }, frame, ['color']);
    expectPixels(color, expected, frame, ROUNDING);
  },
);
