import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSameChannels } from '../support/compare.ts';
import { rasterizer, redraw } from '../support/draw.ts';
import { ball, perspectiveFrame, placed, sample, uniform } from '../support/scenes.ts';

const IDENTITY = ['depth', 'triangle', 'instance'] as const;

/** A flat sheet of slivers that faces +z. Snapping turns some of them over. */
function slivers(count: number, thickness: number) {
  const corner = fc.tuple(uniform(-1, 1), uniform(-1, 1), uniform(0, 6.28));
  const positions = sample(corner, count).flatMap(([x, y, turn]) => {
    const [dx, dy] = [Math.cos(turn), Math.sin(turn)];
    const apex = [x + 0.4 * dx - thickness * dy, y + 0.4 * dy + thickness * dx];
    return [x, y, 0, x + dx, y + dy, 0, ...apex, 0];
  });
  return { positions: Float32Array.from(positions) };
}

test('a sliver that faces away but snaps to face the eye survives the cone test', async () => {
  await rasterizer.setScene({ meshes: [slivers(20_000, 1e-5)] });
  const fromBehind = perspectiveFrame(96, 96, { eye: [0.1, 0.2, -3], gaze: [0, 0, 1] });
  const expected = await redraw({ ...fromBehind, culling: false }, IDENTITY);
  expect(expected.depth.some((depth) => depth > 0)).toBe(true);
  expectSameChannels(await redraw(fromBehind, IDENTITY), expected, fromBehind);
});

test.each([1, -1])('the cone test culls the far side of a ball scaled by %d', async (scale) => {
  const instances = [placed(0, [0, 0, -3], [scale, 1, 1])];
  await rasterizer.setScene({ meshes: [ball(5)], instances });
  const frame = perspectiveFrame(256, 256);
  const culled = await redraw(frame, IDENTITY);
  const statistics = await rasterizer.statistics();
  // From three radii, two thirds of a sphere face away.
  expect(statistics.culled.cone / statistics.submitted).toBeGreaterThan(1 / 3);
  expect(statistics.culled.cone / statistics.submitted).toBeLessThan(2 / 3);
  expectSameChannels(culled, await redraw({ ...frame, culling: false }, IDENTITY), frame);
});

test.each([1e-4, 1, 1e5])(
  'culling changes no pixel over camera cuts, at scale %d',
  async (unit) => {
    const point = (reach: number) =>
      fc.tuple(...[0, 1, 2].map(() => uniform(-reach, reach).map((value) => value * unit)));
    const instances = sample(fc.tuple(point(5), point(2), uniform(0, 6)), 40).map(
      ([position, scale, turn], i) => placed(i % 2, position, scale, turn),
    );
    await rasterizer.setScene({ meshes: [ball(4), ball(1)], instances });
    const totals = { frustum: 0, cone: 0, occlusion: 0 };
    for (const [eye, target, fovY] of sample(fc.tuple(point(9), point(2), uniform(0.2, 2.5)), 8)) {
      const gaze = target.map((value, i) => value - eye[i]);
      const lens = { fovY, near: 0.5 * unit, far: 14 * unit };
      const frame = perspectiveFrame(75, 53, { eye, gaze }, lens);
      const culled = await redraw(frame, IDENTITY);
      const statistics = await rasterizer.statistics();
      for (const cause of Object.keys(totals)) totals[cause] += statistics.culled[cause];
      expectSameChannels(culled, await redraw({ ...frame, culling: false }, IDENTITY), frame);
    }
    expect(Math.min(...Object.values(totals))).toBeGreaterThan(0);
  },
);
