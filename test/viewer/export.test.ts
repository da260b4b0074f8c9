import fc from 'fast-check';
import type { Projection } from 'rastrum';
import { loadCameras } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { intrinsicsOf } from '../../src/export/intrinsics.ts';
import { findDifference } from '../../src/reference/difference.ts';
import { channelToNpy } from '../../src/export/npy.ts';
import { hasChannel } from '../../src/viewer/export/channels.ts';
import { toCameraJson, toNpy } from '../../src/viewer/export/files.ts';
import { readNpy } from './npy-reader.ts';

test('.npy keeps every float, Infinity and NaN included, in any shape', () => {
  const arrays = fc
    .array(fc.integer({ min: 1, max: 12 }), { minLength: 2, maxLength: 3 })
    .chain((shape) => {
      const length = shape.reduce((a, b) => a * b);
      return fc.tuple(
        fc.constant(shape),
        fc.float32Array({ minLength: length, maxLength: length }),
      );
    });
  const property = fc.property(arrays, ([shape, values]) => {
    expect(readNpy(toNpy(values, shape))).toEqual({ type: '<f4', shape, values: [...values] });
  });
  fc.assert(property, { numRuns: 30 });
});

test('.npy keeps 32-bit ids, from a view into a larger buffer', () => {
  const ids = Uint32Array.of(9, 0xffffffff, 2 ** 24 + 1, 9).subarray(1, 3);
  expect(readNpy(toNpy(ids, [1, 2]))).toEqual({ type: '<u4', shape: [1, 2], values: [...ids] });
});

test('the camera’s JSON has matrices by rows, plain arrays and an infinite far plane', () => {
  const projection = { kind: 'perspective', fovY: Math.PI / 2, near: 2, far: Infinity } as const;
  const camera = { eye: Float64Array.of(1, 2, 3), gaze: [0, 0, -1], up: [0, 1, 0], projection };
  const file = JSON.parse(toCameraJson(camera, { width: 8, height: 4 }, [5e6, 0, 0]));
  expect(file).toMatchObject({
    format: 'rastrum-camera',
    version: 1,
    width: 8,
    height: 4,
    origin: [5e6, 0, 0],
  });
  expect(file.camera).toMatchObject({ eye: [1, 2, 3], projection: { far: 'Infinity' } });
  expect(file.matrices.worldToCamera[1]).toEqual([0, 1, 0, -2]);
  expect(file.matrices.cameraToClip.slice(2)).toEqual([
    [0, 0, 0, 2],
    [0, 0, -1, 0],
  ]);
  expect(file.matrices.canonicalToScreen[0]).toEqual([4, 0, 0, 3.5]);
});

test('intrinsics are OpenCV’s, for the saved size', () => {
  const size = { width: 8, height: 4 };
  const window = { left: -1, right: 3, bottom: -3, top: 1, near: 2, far: 9 };
  const close = (rows: number[][]) => rows.map((row) => row.map((x) => expect.closeTo(x, 12)));
  // The axis is a quarter of the way across and down.
  expect(intrinsicsOf({ kind: 'frustum', ...window }, size)).toMatchObject({
    model: 'pinhole',
    K: close([
      [4, 0, 1.5],
      [0, 2, 0.5],
      [0, 0, 1],
    ]),
  });
  const lens = { width: 4, height: 2, fx: 3, fy: 5, cx: 1, cy: 0, near: 1, far: 2 };
  expect(intrinsicsOf({ kind: 'fisheye', ...lens, distortion: [0.1] }, size)).toMatchObject({
    ...{ model: 'fisheye', fx: 6, fy: 10, cx: 2.5, cy: 0.5 },
    distortion: [0.1, 0, 0, 0],
  });
  const without: Projection[] = [
    { kind: 'orthographic', ...window },
    { kind: 'reference-point', ...window, point: [1, 0, 0], planeZ: -2 },
    { kind: 'equirectangular', near: 1, far: 2 },
  ];
  for (const projection of without) expect(intrinsicsOf(projection, size)).toBeUndefined();
});

test('a saved camera opens with intrinsics, and without them as earlier files are', async () => {
  const projection = { kind: 'perspective', fovY: 1, near: 2, far: Infinity } as const;
  const camera = { eye: [1, 2, 3], gaze: [0, 0, -1], up: [0, 1, 0], projection };
  const file = JSON.parse(toCameraJson(camera, { width: 8, height: 4 }, [0, 0, 0]));
  expect(file.intrinsics.fy).toBeCloseTo(2 / Math.tan(0.5), 12);
  for (const each of [file, { ...file, intrinsics: undefined }]) {
    const bytes = new TextEncoder().encode(JSON.stringify(each));
    const { frames } = await loadCameras(new Map([['camera.json', bytes]]));
    expect(frames).toMatchObject([{ camera, width: 8, height: 4 }]);
  }
});

test('positions far from the origin are saved as doubles, and data keeps its third axis', () => {
  const size = { width: 1, height: 1 };
  const file = Buffer.from(
    channelToNpy('position', Float32Array.of(0.125, 1, NaN), size, [5e6, 0, 0]),
  );
  expect(file.toString('latin1')).toContain("'descr': '<f8'");
  expect([24, 16, 8].map((back) => file.readDoubleLE(file.length - back))).toEqual([
    5000000.125,
    1,
    NaN,
  ]);
  expect(readNpy(channelToNpy('data', Float32Array.of(7), size, [1, 1, 1])).shape).toEqual([
    1, 1, 1,
  ]);
});

test('data and labels are offered where a mesh has them', () => {
  const positions = new Float32Array(3);
  const offered = (more: object) =>
    (['data', 'label'] as const).filter((name) =>
      hasChannel({ meshes: [{ positions }, { positions, ...more }] }, name),
    );
  expect(offered({})).toEqual([]);
  expect(offered({ data: new Float32Array(1) })).toEqual(['data']);
  expect(offered({ vertexLabels: new Int32Array(1) })).toEqual(['label']);
  expect(offered({ primitiveLabels: new Int32Array(1) })).toEqual(['label']);
});

test.each([1, 2, 3])('a difference image in steps of %i hides no differing pixel', (step) => {
  const ours = new Uint8ClampedArray(4 * 5 * 4).fill(100);
  const theirs = ours.slice();
  theirs[4 * 13 + 2] += 17;
  theirs[0] += 16;
  const { rgba, width, differingPixels } = findDifference(
    ours,
    theirs,
    { width: 5, height: 4 },
    step,
  );
  expect(differingPixels).toBe(1);
  const pink = [...Array(rgba.length / 4).keys()].filter((i) => rgba[4 * i] !== rgba[4 * i + 1]);
  expect(pink).toEqual([Math.floor(2 / step) * width + Math.floor(3 / step)]);
});
