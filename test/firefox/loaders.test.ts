// The loaders' WebAssembly, in a second engine.
import { expect, test } from 'vitest';
import { largest, splitRecords } from '../../src/loaders/simd/arrays.ts';
import { canWeldFast } from '../../src/loaders/stl/fast-welder.ts';
import { weld } from '../../src/loaders/stl/weld.ts';

test('corners are welded', async () => {
  const [count, distinct] = [60_000, 25_000];
  const corners = Float32Array.from({ length: 3 * count }, (_, i) => i % (3 * distinct));
  const bytes = new Uint8Array(corners.buffer);
  const { positions, indices } = await weld({ bytes, count, gapBytes: 0 }, async () => {});
  expect(canWeldFast()).toBe(true);
  expect(positions).toEqual(corners.slice(0, 3 * distinct));
  expect(indices).toEqual(Uint32Array.from({ length: count }, (_, i) => i % distinct));
  expect(largest(indices)).toBe(distinct - 1);
});

test('records are split', () => {
  const fields = [
    { offsetBytes: 0, sizeBytes: 1 },
    { offsetBytes: 2, sizeBytes: 2 },
  ];
  expect(splitRecords(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8), 2, 4, fields)).toEqual([
    Uint8Array.of(1, 5),
    Uint8Array.of(3, 4, 7, 8),
  ]);
});
