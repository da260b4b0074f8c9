import { expect, test } from 'vitest';
import { draw, redraw } from '../support/draw.ts';

const SIDE = 32;
const projection = {
  kind: 'orthographic',
  left: 0,
  right: SIDE,
  bottom: 0,
  top: SIDE,
  near: 1,
  far: 200,
};
const FRAME = {
  camera: { eye: [0, 0, 100], gaze: [0, 0, -1], up: [0, 1, 0], projection },
  width: SIDE,
  height: SIDE,
  relief: true,
  clearColor: [0, 0, 1, 1],
};

/** A point at each pixel's centre, but for the top row. */
function cloud(heightAt) {
  const points = Array.from({ length: SIDE * (SIDE - 1) }, (_, i) => [
    (i % SIDE) + 0.5,
    Math.floor(i / SIDE) + 0.5,
    heightAt(i % SIDE),
  ]);
  return { meshes: [{ positions: Float32Array.from(points.flat()), topology: 'points' }] };
}
const redAt = ({ color }, x) => color[4 * (16 * SIDE + x)];

test.each([0, 0.3, -1, 2.5])(
  'a slope of %f is as dark as the mean rise around a pixel says',
  async (slope) => {
    // Of eight directions, one runs straight up the slope and two run up it at 45°.
    const rise =
      (Math.sin(Math.atan(Math.abs(slope))) +
        2 * Math.sin(Math.atan(Math.abs(slope) / Math.SQRT2))) /
      8;
    const first = await draw(
      cloud((x) => slope * x),
      FRAME,
      ['color'],
    );
    for (const picture of [first, await redraw({ ...FRAME, samples: 4 }, ['color'])]) {
      expect(Math.abs(redAt(picture, 16) - 255 * Math.exp(-1.6 * rise))).toBeLessThanOrEqual(1);
      expect([...picture.color.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
    }
  },
);

test('only the foot of a step is darkened, and only when asked', async () => {
  const picture = await draw(
    cloud((x) => (x < 16 ? 0 : 50)),
    FRAME,
    ['color'],
  );
  expect([5, 16, 31].map((x) => redAt(picture, x))).toEqual([255, 255, 255]);
  expect(redAt(picture, 15)).toBeLessThan(150);
  expect(redAt(await redraw({ ...FRAME, relief: undefined }, ['color']), 15)).toBe(255);
});
