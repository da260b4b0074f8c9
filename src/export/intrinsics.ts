// A projection as computer vision writes it down.
import { intrinsicsAt } from '../camera/lens.ts';
import { clipMatrix } from '../camera/projection.ts';
import type { Intrinsics, Lens, Projection } from '../camera/types.ts';

/** In pixels of the frame, in OpenCV's convention. */
export interface SavedIntrinsics extends Omit<Intrinsics, 'width' | 'height'> {
  model: Exclude<Lens['kind'], 'equirectangular'>;
  /** By rows. */
  K: number[][];
  distortion: number[];
}

const DISTORTION_TERMS = { pinhole: 0, opencv: 8, fisheye: 4 };
/** Entries of a clip matrix that are zero if it projects towards the eye, along the gaze. */
const OFF_PINHOLE = [1, 3, 4, 7, 12, 13, 15];

/** Absent for a panorama, and for a matrix that no pinhole at the eye has. */
export function intrinsicsOf(
  projection: Projection,
  size: { width: number; height: number },
): SavedIntrinsics | undefined {
  const describe = (
    model: SavedIntrinsics['model'],
    { fx, fy, cx, cy }: Record<'fx' | 'fy' | 'cx' | 'cy', number>,
    terms: readonly number[] = [],
  ): SavedIntrinsics => ({
    ...{ model, fx, fy, cx, cy },
    K: [
      [fx, 0, cx],
      [0, fy, cy],
      [0, 0, 1],
    ],
    distortion: Array.from({ length: DISTORTION_TERMS[model] }, (_, i) => terms[i] ?? 0),
  });
  if (projection.kind === 'equirectangular') return undefined;
  if ('fx' in projection) {
    const terms = 'distortion' in projection ? projection.distortion : [];
    return describe(projection.kind, intrinsicsAt(projection, size), terms);
  }
  const { width, height } = size;
  const matrix = clipMatrix(projection, width / height);
  const w = -matrix[11];
  if (!(w > 0) || OFF_PINHOLE.some((at) => matrix[at] !== 0)) return undefined;
  return describe('pinhole', {
    fx: (width * matrix[0]) / w / 2,
    fy: (height * matrix[5]) / w / 2,
    cx: (width * (1 - matrix[8] / w) - 1) / 2,
    cy: (height * (1 + matrix[9] / w) - 1) / 2,
  });
}
