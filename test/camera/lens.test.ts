import { cameraMatrix, lensMapping, poseFromMatrix, projectionMatrix } from 'rastrum';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';
import { channelOf, expectClose } from '../support/compare.ts';
import { LENSES } from '../support/lenses.ts';

const SIZE = { width: 96, height: 64 };

test.each(Object.entries(LENSES))(
  "the %s lens takes a pixel's ray back to the pixel",
  (_, lens) => {
    const { rayOf, pixelOf } = lensMapping(lens, SIZE);
    const errors = channelOf(SIZE, (x, y) => {
      const ray = rayOf(x - 0.5, y - 0.5);
      return ray ? Math.hypot(pixelOf(ray)[0] - x + 0.5, pixelOf(ray)[1] - y + 0.5) : [];
    });
    expect(errors.length).toBeGreaterThan(0.7 * 96 * 64);
    expect(Math.max(...errors)).toBeLessThan(1e-7);
  },
);

test('rays have their closed forms', () => {
  const pinhole = lensMapping(LENSES.pinhole, SIZE);
  expectClose(pinhole.pixelOf([1, 1, -2]), [46.3 + 30, 33.1 - 32.5]);
  const fisheye = lensMapping(LENSES['fisheye all round'], SIZE);
  expectClose(fisheye.rayOf(46.3 + 14 * 2.5, 33.1), [Math.sin(2.5), 0, -Math.cos(2.5)]);
  const sphere = lensMapping(LENSES.equirectangular, SIZE);
  expectClose([...sphere.rayOf(71.5, 31.5), ...sphere.rayOf(47.5, -0.5)], [1, 0, 0, 0, 1, 0]);
});

test('a polynomial lens has rays up to where it folds back, and none beyond', () => {
  // r - 0.3 r³ is greatest at r² = 1/0.9.
  const edge = (60 * (2 / 3)) / Math.sqrt(0.9);
  const { rayOf, pixelOf } = lensMapping(LENSES['folding barrel'], SIZE);
  expect([rayOf(46.3 + edge - 0.01, 33.1), rayOf(46.3 + edge + 0.01, 33.1)]).toEqual([
    expect.any(Array),
    undefined,
  ]);
  expect([pixelOf([1.5, 0, -1]), pixelOf([0, 0, 1])]).toEqual([undefined, undefined]);
});

test('a frame of half the size shows the same view', () => {
  const half = lensMapping(LENSES.barrel, { width: 48, height: 32 });
  expectClose(half.rayOf(10, 20), lensMapping(LENSES.barrel, SIZE).rayOf(20.5, 40.5));
});

test("a pinhole's matrix puts its corner pixels on the canonical square, and a fisheye has none", () => {
  const matrix = projectionMatrix({ ...LENSES.pinhole, far: 9 }, 1.5);
  const corner = vec3d.transformMat4([(-0.5 - 46.3) / 60, (33.1 + 0.5) / 65, -1], matrix);
  expectClose(corner.slice(0, 2), [-1, 1]);
  expect(() => projectionMatrix(LENSES.fisheye, 1)).toThrow(/has no matrix/);
});

test.each([
  [{ fx: 0 }, /fx is 0/],
  [{ cy: NaN }, /cy is NaN/],
  [{ width: undefined }, /width is undefined/],
  [{ distortion: undefined }, /distortion/],
  [{ distortion: Array(9).fill(0.1) }, /up to 8 finite/],
  [{ near: 0 }, /near is 0/],
])('a lens with %j is refused', (change, message) => {
  expect(() => lensMapping({ ...LENSES.barrel, ...change }, SIZE)).toThrow(message);
});

test.each([
  ['opengl', [1, 1, 1]],
  ['opencv', [1, -1, -1]],
])('a pose comes from a matrix in the axes of %s, either way round', (axes, flip) => {
  const expected = cameraMatrix([5e5, 2, 3], [1, -2, 0.5], [0, 0, 1]);
  const toCamera = mat4d.multiply(mat4d.scaling(flip), expected);
  for (const [maps, matrix] of [
    ['world-to-camera', toCamera],
    ['camera-to-world', mat4d.inverse(toCamera)],
  ]) {
    const { eye, gaze, up } = poseFromMatrix(matrix, { axes, maps });
    expectClose(cameraMatrix(eye, gaze, up), expected);
  }
});

test.each([
  [mat4d.scaling([1, -1, 1]), /mirroring/],
  [mat4d.transpose(mat4d.translation([1, 2, 3])), /column-major/],
  [[1, 2, 3], /16 finite/],
  [mat4d.scaling([0, 0, 0]), /mirroring/],
])('a matrix that is no pose is refused: %#', (matrix, message) => {
  expect(() => poseFromMatrix(matrix, { axes: 'opencv', maps: 'camera-to-world' })).toThrow(
    message,
  );
});
