// What all readers of cameras share: a place in a file to blame, and the checks made there.
import type { Intrinsics, Lens } from '../../camera/types.ts';
import { validateProjection } from '../../camera/validate.ts';
import { RastrumError } from '../../errors.ts';
import { isUtf8 } from '../parse/text.ts';

/** These files give no near plane. Only the caller knows the scene, and so a better one. */
export const PLANES = { near: 0.001, far: Infinity } as const;

const MAX_SIDE = 1_000_000;

export interface CameraFile {
  name: string;
  bytes: Uint8Array;
}

/** `place` is as in "images.txt, line 7". */
export function fail(place: string, cause: string): never {
  throw new RastrumError('invalid-file', `${place}: ${cause}`);
}

export function failUnsupported(place: string, cause: string): never {
  throw new RastrumError('unsupported-file', `${place}: ${cause}`);
}

/** Runs the library's own checks of a camera, and blames the file for what they find. */
export function blaming<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (error instanceof RastrumError) fail(place, error.message);
    throw error;
  }
}

/** No format states its code page, so names that are not UTF-8 may come out wrong. */
export function checkEncoding(fileName: string, text: Uint8Array, warnings: string[]): void {
  if (isUtf8(text)) return;
  warnings.push(`${fileName}: names are not in UTF-8, and are read as Windows-1252`);
}

export function checkSize(place: string, width: number, height: number): void {
  if ([width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE))
    return;
  fail(place, `the size is ${width}×${height}; each must be a whole number from 1 to ${MAX_SIDE}`);
}

/** From intrinsics that put the centre of the top-left pixel at (½, ½). */
export function toLens(
  place: string,
  family: 'planar' | 'fisheye',
  given: Intrinsics,
  distortion: number[],
): Lens {
  const shared = { ...given, cx: given.cx - 0.5, cy: given.cy - 0.5, ...PLANES };
  const lens: Lens =
    family === 'planar' && distortion.every((term) => term === 0)
      ? { kind: 'pinhole', ...shared }
      : { kind: family === 'planar' ? 'opencv' : 'fisheye', ...shared, distortion };
  blaming(place, () => validateProjection(lens));
  return lens;
}
