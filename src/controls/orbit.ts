// A camera that circles a target. Pure functions: each move gives a new orbit.
import { vec3d } from 'wgpu-matrix';
import { cameraAxes, type Direction, unit, upright } from '../scene/framing.ts';

/** Where a camera is, and how far along its gaze the point lies that it circles. */
export interface Pose {
  eye: number[];
  gaze: number[];
  up: number[];
  pivotDistance: number;
}

export interface Orbit extends Direction {
  target: number[] | Float64Array;
  distance: number;
}

/** Just short of the poles, where the gaze would be along up. */
const MAX_PITCH_RADIANS = Math.PI / 2 - 1e-3;

export function toPose(orbit: Orbit): Pose {
  const { w } = cameraAxes(orbit);
  return {
    eye: [...vec3d.addScaled(orbit.target, w, orbit.distance)],
    // Not -x, which would show as -0.
    gaze: Array.from(w, (x) => 0 - x),
    up: [...(orbit.up ?? [0, 1, 0])],
    pivotDistance: orbit.distance,
  };
}

export function toOrbit({ eye, gaze, up, pivotDistance }: Pose): Orbit {
  const forward = unit(gaze);
  const [x, y, z] = upright(up).map((axis) => -vec3d.dot(axis, forward));
  return {
    yawRadians: Math.atan2(x, z),
    pitchRadians: Math.atan2(y, Math.hypot(x, z)),
    up,
    target: vec3d.addScaled(eye, forward, pivotDistance),
    distance: pivotDistance,
  };
}

/** Turns the model with a drag, x right and y down: half a turn for the frame's height. */
export function rotate(orbit: Orbit, xHeights: number, yHeights: number): Orbit {
  const pitchRadians = orbit.pitchRadians + Math.PI * yHeights;
  return {
    ...orbit,
    yawRadians: orbit.yawRadians - Math.PI * xHeights,
    pitchRadians: Math.min(Math.max(pitchRadians, -MAX_PITCH_RADIANS), MAX_PITCH_RADIANS),
  };
}
