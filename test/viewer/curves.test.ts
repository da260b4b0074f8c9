import type { ProbedSurface } from 'rastrum';
import { expect, test } from 'vitest';
import { alongAxis, depthCurve, lambdaCurve, steepestEdge } from '../../src/viewer/probe/curves.ts';

const surfaceWith = (ws: number[]) =>
  ({
    vertices: ws.map((w) => ({ clip: [0, 0, 0, w] })),
    barycentric: [0.25, 0.25, 0.5],
    screenBarycentric: [0.125, 0.375, 0.5],
    z: -2,
    screenZ: -3,
  }) as ProbedSurface;

test('halfway from depth 1 to depth 3 is three quarters across the screen', () => {
  const { xs, ys, mark } = lambdaCurve(surfaceWith([1, 3, 2]), [0, 1])!;
  expect(ys[xs.indexOf(0.5)]).toBe(0.75);
  expect(mark).toEqual([0.5, 0.75]);
});

test('the first edge shown is the steepest in front of the eye', () => {
  expect(steepestEdge(surfaceWith([2, 1, 3]))).toBe(1);
  expect(steepestEdge(surfaceWith([2, -1, 3]))).toBe(2);
  expect(lambdaCurve(surfaceWith([2, -1, 3]), [0, 1])).toBeUndefined();
});

test('z_s runs from the far plane to the near plane as n + f - fn/z', () => {
  const { xs, ys } = depthCurve(surfaceWith([]), {
    kind: 'perspective',
    fovY: 1,
    near: 1,
    far: 4,
  })!;
  expect([xs[0], xs.at(-1)]).toEqual([-4, -1]);
  expect(ys).toEqual(xs.map((z) => expect.closeTo(-5 - 4 / z, 12)));
});

test.each([10, 100, 1e4, 1e6])('with far at %d × near, the fall of z_s takes up room', (far) => {
  const curve = depthCurve(surfaceWith([]), { kind: 'perspective', fovY: 1, near: 1, far })!;
  // At z = -5, z_s has fallen four fifths of the way at least.
  const [left, knee, right] = [-far, -5, -1].map((z) => alongAxis(curve, z));
  expect((right - knee) / (right - left)).toBeGreaterThan(0.1);
  expect(left).toBeLessThan(knee);
});
