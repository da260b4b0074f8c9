// Cameras that show the whole of a model: one, or a turntable.
import { vec3d } from 'wgpu-matrix';
import { MIN_NEAR_IN_DISTANCES } from '../../camera/look-at.ts';
import type { Camera } from '../../index.ts';
import { centre, corners, radius } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';

export interface Framing {
  width: number;
  height: number;
  /** Along an axis. */
  up: number[];
  turnDegrees: number;
  riseDegrees: number;
  /** The number of views. */
  turntable?: number;
}

const RADIANS_PER_DEGREE = Math.PI / 180;
/** Across the frame's shorter side. */
const FIELD_OF_VIEW = 30 * RADIANS_PER_DEGREE;
/** How much of the frame the model's box may span. */
const FILL = 0.95;

type Axes = Record<'right' | 'up' | 'back', Float64Array>;

function axesAt(pole: number[], turn: number, rise: number): Axes {
  // Models with y up face +z, and those with z up face -y.
  const front = pole[2] === 0 ? [0, 0, 1] : [0, -1, 0];
  const mix = (a: ArrayLike<number>, b: ArrayLike<number>, angle: number): Float64Array =>
    Float64Array.from(a, (value, k) => value * Math.cos(angle) + b[k] * Math.sin(angle));
  const level = mix(front, vec3d.cross(pole, front), turn);
  const back = mix(level, pole, rise);
  const right = vec3d.cross(pole, level);
  return { right, up: vec3d.cross(back, right), back };
}

/** All at one distance, so that the model keeps its size as it turns. Nothing in `whole` is cut off. */
export function frameModel(bounds: Bounds, whole: Bounds, framing: Framing): Camera[] {
  const { width, height, turnDegrees, riseDegrees, turntable = 1 } = framing;
  const tanPerPixel = Math.tan(FIELD_OF_VIEW / 2) / Math.min(width, height);
  const [tanX, tanY] = [tanPerPixel * width, tanPerPixel * height];
  const views = Array.from({ length: turntable }, (_, i) =>
    axesAt(
      framing.up,
      (turnDegrees + (360 * i) / turntable) * RADIANS_PER_DEGREE,
      riseDegrees * RADIANS_PER_DEGREE,
    ),
  );
  const [middle, size] = [centre(bounds), radius(bounds)];
  const offsets = corners(bounds).map((corner) => vec3d.subtract(corner, middle));
  // Outside the bounding sphere, which leaves room for the near plane.
  let distance = 1.5 * size;
  for (const { right, up, back } of views) {
    for (const offset of offsets) {
      const [x, y, z] = [right, up, back].map((axis) => vec3d.dot(axis, offset));
      distance = Math.max(distance, z + Math.max(Math.abs(x) / tanX, Math.abs(y) / tanY) / FILL);
    }
  }
  const reach = Math.max(size, ...corners(whole).map((corner) => vec3d.distance(corner, middle)));
  const near = Math.max(distance - 1.1 * reach, distance * MIN_NEAR_IN_DISTANCES);
  const far = distance + 1.1 * reach;
  return views.map(({ up, back }) => ({
    eye: [...vec3d.addScaled(middle, back, distance)],
    gaze: [...vec3d.negate(back)],
    up: [...up],
    projection: { kind: 'perspective', fovY: 2 * Math.atan(tanY), near, far },
  }));
}
