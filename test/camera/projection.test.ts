import { clipMatrix, perspectiveMatrix, projectionMatrix } from 'rastrum';
import { describe, expect, test } from 'vitest';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { expectClose } from '../support/compare.ts';
import { PROJECTIONS } from '../support/projections.ts';

const toClip = (matrix, z) => vec4d.transformMat4([0.3, -0.2, z, 1], matrix);
const depthOf = ([, , z, w]) => z / w;

describe.each(Object.entries(PROJECTIONS))('the clip matrix of %s', (_, projection) => {
  const [nearZ, farZ] = [-projection.near, -Math.min(projection.far, 1e15)];

  test('gives a positive w, and depth 1 at the near plane and 0 at the far plane', () => {
    const ends = [nearZ, farZ].map((z) => toClip(clipMatrix(projection, 1.5), z));
    expect(ends.map(([, , , w]) => Math.sign(w))).toEqual([1, 1]);
    expectClose(ends.map(depthOf), [1, 0]);
  });

  test("is the same for a caller's copy of its matrix, of either sign", () => {
    const canonical = projectionMatrix(projection, 1.5);
    for (const matrix of [canonical, mat4d.negate(canonical)]) {
      expectClose(clipMatrix({ kind: 'matrix', matrix }, 1), clipMatrix(projection, 1.5));
    }
  });
});

test('a perspective becomes M_per with the planes at -near and -far', () => {
  const projection = { kind: 'perspective', fovY: Math.PI / 2, near: 2, far: 9 } as const;
  const expected = perspectiveMatrix({ l: -3, r: 3, b: -2, t: 2, n: -2, f: -9 });
  expectClose(projectionMatrix(projection, 1.5), expected);
});

test('an oblique projection leaves the near plane unsheared by default', () => {
  const { left, top, near } = PROJECTIONS.oblique;
  const matrix = projectionMatrix(PROJECTIONS.oblique, 1);
  expectClose(vec3d.transformMat4([left, top, -near], matrix), [-1, 1, 1]);
});

test.each([1e4, Infinity])('rounded to f32, depth keeps 6 digits at 1 km with far = %d', (far) => {
  const matrix = Float32Array.from(clipMatrix({ kind: 'perspective', fovY: 1, near: 0.1, far }, 1));
  const depth = depthOf(Float32Array.from(toClip(matrix, -1000)));
  expect(depth / ((1 / 1000 - 1 / far) / (1 / 0.1 - 1 / far))).toBeCloseTo(1, 6);
});

const { perspective, frustum, orthographic, oblique, 'reference-point': reference } = PROJECTIONS;

test.each([
  ['near is 0', { ...perspective, near: 0 }],
  ['near is -1', { ...frustum, near: -1 }],
  ['near is 9', { ...perspective, near: 9 }],
  ['near is 10', { ...orthographic, near: 10 }],
  ['near is -3', { ...reference, near: -3 }],
  ['near is NaN', { ...perspective, near: NaN }],
  ['far is NaN', { ...perspective, far: NaN }],
  ['far is Infinity', { ...orthographic, far: Infinity }],
  ['fovY is 0', { ...perspective, fovY: 0 }],
  ['fovY is 60', { ...perspective, fovY: 60 }],
  ['fovY is NaN', { ...perspective, fovY: NaN }],
  ['left is 3', { ...orthographic, left: 3 }],
  ['top is undefined', { ...frustum, top: undefined }],
  ['direction has z = 0', { ...oblique, direction: [1, 0, 0] }],
  ['planeZ is 3', { ...reference, planeZ: 3 }],
  ['point is [1, 2]', { ...reference, point: [1, 2] }],
  ['matrix is [1, 0, 0]', { kind: 'matrix', matrix: [1, 0, 0] }],
  ['matrix has determinant 0', { kind: 'matrix', matrix: new Float64Array(16) }],
  ['kind is fisheye', { kind: 'fisheye' }],
  ['kind is cylindrical', { kind: 'cylindrical' }],
  ['kind is undefined', undefined],
])('a projection is refused, and the message says so, when its %s', (words, projection) => {
  expect(() => projectionMatrix(projection, 1)).toThrow(
    expect.objectContaining({
      name: 'RastrumError',
      code: 'invalid-camera',
      message: expect.stringContaining(`camera.projection.${words}`),
    }),
  );
});

test.each([0, -1, NaN, Infinity])('a perspective with aspect %d is refused', (aspect) => {
  expect(() => projectionMatrix(perspective, aspect)).toThrow(`aspect is ${aspect}`);
});
