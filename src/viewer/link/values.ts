// Parsers for a link's values. Each throws an Error that says what the value must be.
import type { Projection } from 'rastrum';
import { checkProjection } from '../camera/lenses.ts';

export type Parse<T> = (text: string) => T;

export function oneOf<T>(values: readonly T[]): Parse<T> {
  return (text) => {
    const found = values.find((value) => String(value) === text);
    if (found === undefined) throw new Error(`it must be one of ${values.join(', ')}`);
    return found;
  };
}

/** Not `Number` alone, which takes an empty text for 0. */
function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text);
}

export function numbers(text: string, count: number): number[] {
  const values = text.split(',').map(toNumber);
  if (values.length === count && values.every(Number.isFinite)) return values;
  throw new Error(
    `it must be ${count === 1 ? 'a number' : `${count} numbers with commas between`}`,
  );
}

export function between(low: number, high: number): Parse<number> {
  return (text) => {
    const [value] = numbers(text, 1);
    if (value < low || value > high) throw new Error(`it must be from ${low} to ${high}`);
    return value;
  };
}

export function positive(text: string): number {
  const [value] = numbers(text, 1);
  if (value <= 0) throw new Error('it must be above 0');
  return value;
}

export function range(text: string): [number, number] {
  const [low, high] = numbers(text, 2);
  // The GPU takes them as f32.
  if (Math.fround(low) < Math.fround(high)) return [low, high];
  throw new Error('the first number must be below the second');
}

/** A short link must not spell out an endless list. */
const MAX_INDEX = 2 ** 20 - 1;

/** Rising numbers and runs, as in `0-3,7`. */
export function indices(text: string): number[] {
  const values: number[] = [];
  for (const run of text.split(',')) {
    const match = /^(\d+)(?:-(\d+))?$/.exec(run);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first > (values.at(-1) ?? -1) && first <= last && last <= MAX_INDEX)) {
      throw new Error(`it must be rising whole numbers up to ${MAX_INDEX}, as in 0-3,7`);
    }
    for (let index = first; index <= last; index++) values.push(index);
  }
  return values;
}

/** Nothing for an empty list. */
export function formatIndices(values: readonly number[] = []): string | undefined {
  const runs: [first: number, last: number][] = [];
  for (const index of Uint32Array.from(new Set(values)).sort()) {
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  }
  return (
    runs.map(([first, last]) => (first < last ? `${first}-${last}` : first)).join() || undefined
  );
}

const VOLUME = { left: 1, right: 1, bottom: 1, top: 1, near: 1, far: 1 };
const CALIBRATED = { width: 1, height: 1, fx: 1, fy: 1, cx: 1, cy: 1, near: 1, far: 1 };
/** The properties of each kind in the order of a link, with how many numbers each has. */
const PROJECTION_FIELDS: Record<Projection['kind'], Record<string, number>> = {
  perspective: { fovY: 1, near: 1, far: 1 },
  frustum: VOLUME,
  orthographic: VOLUME,
  oblique: { ...VOLUME, planeZ: 1, direction: 3 },
  'reference-point': { ...VOLUME, planeZ: 1, point: 3 },
  matrix: { matrix: 16 },
  pinhole: CALIBRATED,
  opencv: { ...CALIBRATED, distortion: 8 },
  fisheye: { ...CALIBRATED, distortion: 4 },
  equirectangular: { near: 1, far: 1 },
};

export function projection(text: string): Projection {
  const [name, ...rest] = text.split(',');
  const kind = oneOf(Object.keys(PROJECTION_FIELDS) as Projection['kind'][])(name);
  const fields = Object.entries(PROJECTION_FIELDS[kind]);
  const total = fields.reduce((sum, [, count]) => sum + count, 0);
  if (rest.length !== total) throw new Error(`${kind} must be followed by ${total} numbers`);
  const values = rest.map(toNumber);
  const entries = fields.map(([key, count]) => [
    key,
    count === 1 ? values.shift() : values.splice(0, count),
  ]);
  const parsed = { kind, ...Object.fromEntries(entries) } as Projection;
  checkProjection(parsed);
  return parsed;
}

export function formatProjection(given: Projection): string {
  const filled: Record<string, unknown> = { ...given };
  if (given.kind === 'oblique') filled.planeZ ??= -given.near;
  const values = Object.entries(PROJECTION_FIELDS[given.kind]).map(([key, count]) =>
    // A distortion may leave out its last terms.
    count === 1
      ? filled[key]
      : Array.from(
          { length: count },
          (_, i) => (filled[key] as ArrayLike<number> | undefined)?.[i] ?? 0,
        ),
  );
  return [given.kind, ...values].join();
}
