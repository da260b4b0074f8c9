import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDifference } from '../../src/reference/difference.ts';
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
