import { expect } from 'vitest';

interface Comparison {
  /** Absolute, or a function of a value's index in its channel. Default 0. */
  tolerance?: number | ((index: number) => number);
  /** One flag a pixel. Default: every pixel. */
  where?: ArrayLike<number>;
  label?: string;
}

/** Compares two channels of a frame, and on failure names the first pixels that differ. */
export function expectPixels(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  { width, height }: { width: number; height: number },
  { tolerance = 0, where, label = 'values' }: Comparison = {},
) {
  expect(actual.length, `${label}: length`).toBe(expected.length);
  const valuesPerPixel = expected.length / (width * height);
  const examples: string[] = [];
  let [compared, different] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    const pixel = Math.floor(i / valuesPerPixel);
    if (where && !where[pixel]) continue;
    compared++;
    const allowed = typeof tolerance === 'number' ? tolerance : tolerance(i);
    if (actual[i] === expected[i] || Math.abs(actual[i] - expected[i]) <= allowed) continue;
    if (++different > 5) continue;
    const place = `(${pixel % width}, ${Math.floor(pixel / width)})[${i % valuesPerPixel}]`;
    examples.push(`${place} is ${actual[i]}, not ${expected[i]} ± ${allowed}`);
  }
  expect(compared, `${label}: compared`).toBeGreaterThan(0);
  expect(different, `${label} differ: ${examples.join('; ')}`).toBe(0);
}

/** Every channel of two frames, bit for bit. */
export function expectSameChannels(actual, expected, frame: { width: number; height: number }) {
  const bits = (values) =>
    values instanceof Float32Array ? new Uint32Array(values.buffer) : values;
  for (const label of Object.keys(expected)) {
    expectPixels(bits(actual[label]), bits(expected[label]), frame, { label });
  }
}

/** Numbers that differ by rounding in doubles, at most. */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, 8)));
}

/** A channel from a function of each pixel's centre. */
export function channelOf({ width, height }, valueAt: (x: number, y: number) => number | number[]) {
  return Array.from({ length: width * height }, (_, pixel) =>
    valueAt((pixel % width) + 0.5, Math.floor(pixel / width) + 0.5),
  ).flat();
}

export function countOf(values: Iterable<number>, wanted: number) {
  return [...values].filter((value) => value === wanted).length;
}
