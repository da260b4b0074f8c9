// The six directions along the world's axes.
import type { Vec3 } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { type Direction, unit, upright } from '../../scene/framing.ts';

/** The keys appear in links. */
export const AXES = {
  x: [1, 0, 0],
  y: [0, 1, 0],
  z: [0, 0, 1],
  '-x': [-1, 0, 0],
  '-y': [0, -1, 0],
  '-z': [0, 0, -1],
};
export type Axis = keyof typeof AXES;
export const AXIS_NAMES = Object.keys(AXES) as Axis[];

/** The gaze must not lie along up. This far from it, no pixel shows the difference. */
const POLE_RADIANS = Math.PI / 2 - 1e-6;
const MIN_COSINE = 1 - 1e-9;

export function axisAlong(vector: Vec3): Axis | undefined {
  return AXIS_NAMES.find((axis) => vec3d.dot(AXES[axis], unit(vector)) > MIN_COSINE);
}

export function opposite(axis: Axis): Axis {
  return axisAlong(vec3d.negate(AXES[axis]))!;
}

/** For an eye on that side of the model. */
export function directionFrom(side: Axis, up: Axis): Direction {
  const [right, above, front] = upright(AXES[up]).map((axis) => vec3d.dot(axis, AXES[side]));
  const yawRadians = above ? 0 : Math.atan2(right, front);
  return { yawRadians, pitchRadians: above * POLE_RADIANS, up: AXES[up] };
}
