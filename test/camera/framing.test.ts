import fc from 'fast-check';
import { cameraMatrix, clipMatrix, frameScene, lookAt, sceneBounds } from 'rastrum';
import { expect, test } from 'vitest';
import { mat4d, vec3d } from 'wgpu-matrix';

const toFrame = (point, { eye, gaze, up, projection }, aspect) =>
  vec3d.transformMat4(
    point,
    mat4d.multiply(clipMatrix(projection, aspect), cameraMatrix(eye, gaze, up)),
  );
const cloud = (points) => ({
  meshes: [{ positions: Float32Array.from(points.flat()), topology: 'points' }],
});
const GRID = Array.from({ length: 100 }, (_, i) => [i % 10, Math.floor(i / 10), 0]);
const between = (min, max) => fc.double({ min, max, noNaN: true });

test('bounds hold what is drawn: no unused, NaN or uninstanced vertex', () => {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0, 900, 900, 900, NaN, 5, 5);
  const meshes = [
    { positions, indices: Uint16Array.of(0, 1, 2, 0, 1, 4) },
    cloud([[-50, 0, 0]]).meshes[0],
  ];
  const instances = [{ mesh: 0, matrix: mat4d.translation([10, 0, 3]) }];
  expect(sceneBounds({ meshes, instances })).toEqual({ min: [10, 0, 3], max: [11, 2, 3] });
});

test('bounds and framing skip a hidden instance', () => {
  const [near, far] = [1, 50].map((x) => ({ mesh: 0, matrix: mat4d.translation([x, 0, 0]) }));
  const scene = { ...cloud(GRID), instances: [near, { ...far, visible: false }] };
  const bounds = { min: [1, 0, 0], max: [10, 9, 0] };
  expect(sceneBounds(scene)).toEqual(bounds);
  expect(frameScene(scene)).toEqual(frameScene(bounds));
});

test('bounds need no materials', () => {
  const meshes = cloud(GRID).meshes.map((mesh) => ({ ...mesh, material: 3 }));
  expect(sceneBounds({ meshes }).max).toEqual([9, 9, 0]);
});

test.each([0, 1, 2])('an outlier along axis %i is left out only when asked', (k) => {
  for (const far of [1e4, -1e4]) {
    const scene = cloud([...GRID, [0, 0, 0].with(k, far)]);
    expect(sceneBounds(scene)[far > 0 ? 'max' : 'min'][k]).toBe(far);
    expect(sceneBounds(scene, { outliers: false })).toEqual({ min: [0, 0, 0], max: [9, 9, 0] });
  }
});

test('a second cluster of a cloud, and a point near its edge, are no outliers', () => {
  const scene = cloud([
    ...GRID,
    ...GRID.slice(0, 10).map(([x, y]) => [x + 1000, y, 0]),
    [0, 14, 0],
  ]);
  expect(sceneBounds(scene, { outliers: false })).toEqual({ min: [0, 0, 0], max: [1009, 14, 0] });
});

test('a framed box of any size and place is whole in the frame, and large in it', () => {
  const ups = fc.constantFrom([0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, 0, -1]);
  const options = fc.record({
    aspect: between(0.3, 3),
    up: ups,
    yawRadians: between(-7, 7),
    pitchRadians: between(-1.5, 1.5),
    fovY: between(0.1, 1.2),
  });
  fc.assert(
    fc.property(between(-6, 6), between(-100, 100), options, (power, shift, options) => {
      const points = Array.from({ length: 8 }, (_, i) =>
        [1, 2, 3].map((side, k) => 10 ** power * (shift + side * ((i >> k) & 1))),
      );
      const camera = frameScene(cloud(points), options);
      const seen = points.map((point) => toFrame(point, camera, options.aspect));
      const reach = Math.max(...seen.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]));
      expect(reach).toBeCloseTo(0.88, 3);
      expect(seen.every(([, , depth]) => depth > 0 && depth < 1)).toBe(true);
    }),
    { seed: 14 },
  );
});

test('an outlier does not shrink the model, and is not cut off behind it', () => {
  const options = { yawRadians: 0, pitchRadians: 0 };
  const camera = frameScene(cloud([...GRID, [4.5, 4.5, -1e4]]), options);
  expect(camera.eye).toEqual(frameScene(cloud(GRID), options).eye);
  expect(toFrame([4.5, 4.5, -1e4], camera, 1)[2]).toBeGreaterThan(0);
});

test('with z up, the front is -y and x runs to the right', () => {
  const camera = frameScene(
    { min: [-1, -1, -1], max: [1, 1, 1] },
    { up: [0, 0, 1], yawRadians: 0, pitchRadians: 0 },
  );
  expect(camera.eye.map(Math.sign)).toEqual([0, -1, 0]);
  expect(toFrame([1, 0, 0], camera, 1)[0]).toBeGreaterThan(0);
});

test('lookAt has its target at the centre, between the planes', () => {
  const [x, y, depth] = toFrame([5, -2, 1], lookAt({ eye: [1, 2, 3], target: [5, -2, 1] }), 2);
  expect(Math.hypot(x, y)).toBeLessThan(1e-12);
  expect(depth).toBeCloseTo(1e-3, 9);
});

test.each([
  [() => lookAt({ eye: [1, 2, 3], target: [1, 2, 3] }), /eye and target are both/],
  [() => lookAt({ eye: [1, 2, 3] }), /target/],
  [() => lookAt({ eye: [0, 2, 0], target: [0, 0, 0] }), /parallel/],
  [() => frameScene(cloud(GRID), { aspect: 0 }), /aspect is 0/],
  [() => frameScene(cloud(GRID), { pitchRadians: 2 }), /pitchRadians 2/],
  [() => frameScene({ min: [0, 0, 0] }), /max/],
  [() => sceneBounds({}), /scene.meshes/],
])('bad input %# is named', (call, message) => {
  expect(call).toThrow(message);
});
