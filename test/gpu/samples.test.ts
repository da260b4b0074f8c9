import { expect, test } from 'vitest';
import { channelOf, expectPixels, expectSameChannels } from '../support/compare.ts';
import { CHANNELS, draw, rasterizer, redraw } from '../support/draw.ts';
import { NOTHING, rasterize } from '../../src/check/reference-rasterizer.ts';
import { BUSY_FRAME, busyScene, pixelFrame, sample, screenMesh } from '../support/scenes.ts';
import { screenTriangle } from '../support/screen-triangles.ts';
import { over, toBytes, unlitScene } from '../support/sheets.ts';

const FRAME = { ...pixelFrame(40, 30), samples: 4 } as const;
/** From the pixel's centre, in sixteenths: the standard pattern of Direct3D. */
const PATTERN = [
  [-2, -6],
  [6, -2],
  [-6, 2],
  [2, 6],
];

test.each([
  [1.5, 1],
  [25, 1],
  [25, 0.5],
])(
  'four samples of triangles of reach %d px and alpha %d average in linear light',
  async (reach, alpha) => {
    const triangles = sample(screenTriangle(FRAME, reach, 1 / 16), reach < 2 ? 200 : 7);
    const colorOf = (i: number) => [i % 2, (i % 3) / 2, (i % 5) / 4, alpha];
    const alphaMode = alpha < 1 ? 'blend' : 'opaque';
    const scene = unlitScene(
      triangles.map((each, i) => ({
        mesh: screenMesh([each]),
        material: { color: colorOf(i), doubleSided: true, alphaMode },
      })),
    );
    const nearestFirst = [...triangles.keys()].toSorted(
      (a, b) => triangles[a].distance - triangles[b].distance,
    );
    const coverage = PATTERN.map(([dx, dy]) =>
      triangles.map(({ corners, distance }) =>
        rasterize(
          [{ corners: corners.map(([x, y]) => [x - dx / 16, y - dy / 16]), distance }],
          FRAME,
        ),
      ),
    );
    const expected = channelOf(FRAME, (x, y) => {
      const pixel = Math.floor(y) * FRAME.width + Math.floor(x);
      const samples = coverage.map((covers) =>
        over([
          ...nearestFirst.filter((i) => covers[i][pixel] !== NOTHING).map(colorOf),
          [0, 0, 0, 1],
        ]),
      );
      return toBytes([0, 1, 2, 3].map((k) => samples.reduce((sum, each) => sum + each[k] / 4, 0)));
    });
    expectPixels((await draw(scene, FRAME, ['color'])).color, expected, FRAME, { tolerance: 0.8 });
  },
);

test('with four samples the other channels still describe pixel centres', async () => {
  const channels = CHANNELS.filter((name) => name !== 'color');
  const expected = await draw(busyScene(), BUSY_FRAME, channels);
  const frame = { ...BUSY_FRAME, samples: 4 } as const;
  expectSameChannels(await redraw(frame, channels), expected, frame);
  const { submitted, culled, rasterized } = await rasterizer.statistics();
  expect(Object.values({ ...culled, ...rasterized }).reduce((a, b) => a + b)).toBe(submitted);
  const color = await rasterizer.read(['color']);
  expectSameChannels(await redraw({ ...frame, culling: false }, ['color']), color, frame);
});
