// A camera that circles a target with +y up. Pure functions: each move gives a new orbit.
import type { Camera } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { type Bounds, centre, corners, distanceTo, radius } from './bounds.ts';

export interface Direction {
  /** Around +y, from +z towards +x. */
  yawRadians: number;
  /** Above the horizontal. */
  pitchRadians: number;
}

export interface Orbit extends Direction {
  target: number[] | Float64Array;
  distance: number;
}

const FOV_Y_RADIANS = (40 * Math.PI) / 180;
const TAN_HALF_FOV_Y = Math.tan(FOV_Y_RADIANS / 2);
/** Just short of the poles, where the gaze would be along up. */
const MAX_PITCH_RADIANS = Math.PI / 2 - 1e-3;
/** The part of the frame's width or height that a framed box may fill. */
const FRAMED_FRACTION = 0.88;
const MIN_DISTANCE_IN_RADII = 1e-4;
const MAX_DISTANCE_IN_RADII = 1e3;
/** For an eye inside the model. Reversed Z loses nothing to a close near plane. */
const MIN_NEAR_IN_DISTANCES = 1e-3;
/** Keeps a surface that lies on its bounds off the planes. */
const PLANE_MARGIN = 1.01;

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The camera's axes in world space: u to the right, v up, w towards the eye. */
function axes({ yawRadians, pitchRadians }: Direction): Record<'u' | 'v' | 'w', Float64Array> {
  const [sin, cos, level] = [Math.sin(yawRadians), Math.cos(yawRadians), Math.cos(pitchRadians)];
  const w = vec3d.create(sin * level, Math.sin(pitchRadians), cos * level);
  const u = vec3d.create(cos, 0, -sin);
  return { u, v: vec3d.cross(w, u), w };
}

/** The closest orbit from `direction` that shows all of `subject`. */
export function frame(subject: Bounds, direction: Direction, aspect: number): Orbit {
  const target = centre(subject);
  const { u, v, w } = axes(direction);
  const distances = corners(subject).map((corner) => {
    const offset = vec3d.subtract(corner, target);
    const halfHeight = Math.max(
      Math.abs(vec3d.dot(offset, u)) / aspect,
      Math.abs(vec3d.dot(offset, v)),
    );
    return vec3d.dot(offset, w) + halfHeight / (TAN_HALF_FOV_Y * FRAMED_FRACTION);
  });
  return { ...direction, target, distance: Math.max(...distances, radius(subject)) };
}

/** Turns the model with a drag, x right and y down: half a turn for the frame's height. */
export function rotate(orbit: Orbit, xHeights: number, yHeights: number): Orbit {
  const pitchRadians = orbit.pitchRadians + Math.PI * yHeights;
  return {
    ...orbit,
    yawRadians: orbit.yawRadians - Math.PI * xHeights,
    pitchRadians: clamp(pitchRadians, -MAX_PITCH_RADIANS, MAX_PITCH_RADIANS),
  };
}

/** What lies at the target's depth follows the drag exactly. */
export function pan(orbit: Orbit, xHeights: number, yHeights: number): Orbit {
  const { u, v } = axes(orbit);
  const worldHeight = 2 * TAN_HALF_FOV_Y * orbit.distance;
  const sideways = vec3d.addScaled(orbit.target, u, -xHeights * worldHeight);
  return { ...orbit, target: vec3d.addScaled(sideways, v, yHeights * worldHeight) };
}

/** A `magnification` above 1 moves closer. */
export function zoom(orbit: Orbit, magnification: number, subject: Bounds): Orbit {
  const inRadii = orbit.distance / magnification / radius(subject);
  const distance = radius(subject) * clamp(inRadii, MIN_DISTANCE_IN_RADII, MAX_DISTANCE_IN_RADII);
  return { ...orbit, distance };
}

/** Near and far hug `contents`, so nothing is cut off at any size or zoom. */
export function toCamera(orbit: Orbit, contents: readonly Bounds[], aspect: number): Camera {
  const { w } = axes(orbit);
  const eye = vec3d.addScaled(orbit.target, w, orbit.distance);
  // A visible point's depth is at least its distance times this: the ratio at the frame's corner.
  const cornerCosine = 1 / Math.hypot(1, TAN_HALF_FOV_Y, TAN_HALF_FOV_Y * aspect);
  let [nearest, farthest] = [Infinity, 0];
  for (const box of contents) {
    const depths = corners(box).map((corner) => vec3d.dot(vec3d.subtract(eye, corner), w));
    nearest = Math.min(nearest, Math.max(Math.min(...depths), distanceTo(box, eye) * cornerCosine));
    farthest = Math.max(farthest, ...depths);
  }
  const near = Math.max(nearest / PLANE_MARGIN, orbit.distance * MIN_NEAR_IN_DISTANCES);
  const far = Math.max(farthest, near) * PLANE_MARGIN;
  return {
    eye,
    gaze: vec3d.negate(w),
    up: [0, 1, 0],
    projection: { kind: 'perspective', fovY: FOV_Y_RADIANS, near, far },
  };
}
