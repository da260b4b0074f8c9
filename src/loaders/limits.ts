// What a file may ask for. docs/formats.md states the same figures.
import { RastrumError } from '../errors.ts';

export const LIMITS = {
  /** One file, after unpacking. Chromium allocates no larger array. */
  fileBytes: 2_140_000_000,
  /** All that is unpacked from zips for one model. */
  unpackedBytes: 4_000_000_000,
  vertices: 100_000_000,
  /** Triangles, lines and points, each mesh counted once. */
  primitives: 150_000_000,
  instances: 4_000_000,
} as const;

/** Larger images are scaled down to what every WebGPU device takes. */
export const MAX_IMAGE_SIDE = 8192;
/** Larger images are not decoded at all. */
export const MAX_IMAGE_PIXELS = 400_000_000;
/** 16384×8192, which takes 1.6 GB as floats. */
export const MAX_ENVIRONMENT_PIXELS = 2 ** 27;
export const MAX_ENVIRONMENT_SIDE = 32768;

const UNITS: Record<keyof typeof LIMITS, string> = {
  fileBytes: 'bytes',
  unpackedBytes: 'unpacked bytes',
  vertices: 'vertices',
  primitives: 'primitives',
  instances: 'instances',
};

/** Call it before allocating. `place` is what asks for `count`, as in "scan.ply: the header". */
export function checkLimit(limit: keyof typeof LIMITS, count: number, place: string): void {
  if (count <= LIMITS[limit]) return;
  const message = `${place} has ${count} ${UNITS[limit]}; the limit is ${LIMITS[limit]}`;
  throw new RastrumError('limit-exceeded', message);
}
