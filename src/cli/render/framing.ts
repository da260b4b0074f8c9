// Cameras that show the whole of a model: one, or a turntable.
import { vec3d } from 'wgpu-matrix';
import { MIN_NEAR_IN_DISTANCES } from '../../camera/look-at.ts';
import type { Camera } from '../../index.ts';
import { centre, corners, radius } from '../../scene/bounds.ts';
import { cameraAxes } from '../../scene/framing.ts';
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

/** All at one distance, so that the model keeps its size as it turns. Nothing in `whole` is cut off. */
export function frameModel(bounds: Bounds, whole: Bounds, framing: Framing): Camera[] {
  const { width, height, turnDegrees, riseDegrees, turntable = 1 } = framing;
  const tanPerPixel = Math.tan(FIELD_OF_VIEW / 2) / Math.min(width, height);
  const [tanX, tanY] = [tanPerPixel * width, tanPerPixel * height];
  const views = Array.from({ length: turntable }, (_, i) =>
    cameraAxes({
      up: framing.up,
      yawRadians: (turnDegrees + (360 * i) / turntable) * RADIANS_PER_DEGREE,
      pitchRadians: riseDegrees * RADIANS_PER_DEGREE,
    }),
  );
  const [middle, size] = [centre(bounds), radius(bounds)];
  const offsets = corners(bounds).map((corner) => vec3d.subtract(corner, middle));
  // Outside the bounding sphere, which leaves room for the near plane.
  let distance = 1.5 * size;
  for (const { u, v, w } of views) {
    for (const offset of offsets) {
      const [x, y, z] = [u, v, w].map((axis) => vec3d.dot(axis, offset));
      distance = Math.max(distance, z + Math.max(Math.abs(x) / tanX, Math.abs(y) / tanY) / FILL);
    }
  }
  const reach = Math.max(size, ...corners(whole).map((corner) => vec3d.distance(corner, middle)));
  const near = Math.max(distance - 1.1 * reach, distance * MIN_NEAR_IN_DISTANCES);
  const far = distance + 1.1 * reach;
  return views.map(({ v, w }) => ({
    eye: [...vec3d.addScaled(middle, w, distance)],
    gaze: [...vec3d.negate(w)],
    up: [...v],
    projection: { kind: 'perspective', fovY: 2 * Math.atan(tanY), near, far },
  }));
}
