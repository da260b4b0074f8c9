import { expect, test } from 'vitest';
import { channelOf, expectPixels } from '../support/compare.ts';
import { draw, rasterizer, redraw } from '../support/draw.ts';
import { NOTHING } from '../../src/check/reference-rasterizer.ts';
import { BUSY_FRAME, busyScene, pixelFrame, screenScene } from '../support/scenes.ts';

const sum = (counts) => Object.values(counts).reduce((a, b) => a + b, 0);

/** Faces the eye if `size` is positive and `height` is too. */
function rightTriangle(x: number, y: number, size: number, height = size) {
  const corners = [
    [x, y],
    [x, y + height],
    [x + size, y],
  ] as const;
  return { corners, distance: 1 };
}

test('each triangle is counted once, under what became of it', async () => {
  const triangles = [
    rightTriangle(1, 1, 4),
    rightTriangle(9, 1, 4),
    rightTriangle(1, 1, 40),
    rightTriangle(1, 1, 1e5),
    rightTriangle(20, 20, 4, -4),
    rightTriangle(5.6, 5.6, 0.3),
    rightTriangle(5, 5, 9, 0),
    rightTriangle(100, 1, 4),
    rightTriangle(NaN, 1, 4),
  ];
  const scene = screenScene(triangles, { doubleSided: false });
  await draw(scene, { ...pixelFrame(64, 64), culling: false }, ['depth']);
  expect(await rasterizer.statistics()).toMatchObject({
    submitted: 9,
    culled: { nonFinite: 1, frustum: 0, cone: 0, occlusion: 0, backFacing: 1, noCoverage: 3 },
    rasterized: { small: 2, large: 2 },
    clipped: 1,
    spilled: 0,
  });
});

test('culled and rasterized triangles sum to those of the scene, frame after frame', async () => {
  const scene = busyScene();
  const total = sum(scene.instances.map(({ mesh }) => scene.meshes[mesh].indices.length / 3));
  await rasterizer.setScene(scene);
  for (const culling of [true, false, true]) {
    await redraw({ ...BUSY_FRAME, culling }, ['depth']);
    const { submitted, culled, rasterized, clipped } = await rasterizer.statistics();
    expect([submitted, sum(culled) + sum(rasterized)]).toEqual([total, total]);
    expect([culled.frustum > 0, culled.cone > 0]).toEqual([culling, culling]);
    expect(Math.min(rasterized.small, rasterized.large, clipped)).toBeGreaterThan(0);
  }
});

test.each([NaN, Infinity, -Infinity])(
  'a triangle with %d in it is dropped and counted',
  async (bad) => {
    const frame = pixelFrame(18, 1);
    const triangles = Array.from({ length: 18 }, (_, x) => rightTriangle(x, 0, 1.25));
    const scene = screenScene(triangles);
    // Every second triangle, each in another of its nine coordinates.
    for (let k = 0; k < 9; k++) scene.meshes[0].positions[9 * 2 * k + k] = bad;
    const expected = channelOf(frame, (x) => (Math.floor(x) % 2 ? Math.floor(x) : NOTHING));
    for (const culling of [true, false]) {
      const { triangle } = await draw(scene, { ...frame, culling }, ['triangle']);
      expectPixels(triangle, expected, frame);
      expect(await rasterizer.statistics()).toMatchObject({
        submitted: 18,
        culled: { nonFinite: 9 },
      });
    }
  },
);
