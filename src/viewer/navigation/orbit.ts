// A camera that circles a target. Pure functions: each move gives a new orbit.
import type { Camera, Vec3 } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { centre, corners, distanceTo, radius } from '../../scene/bounds.ts';
import type { Bounds } from '../../scene/types.ts';

export interface Direction {
  /** Around +y, from +z towards +x. */
  yawRadians: number;
  /** Above the horizontal. */
  pitchRadians: number;
  /** The axis that takes the place of +y. */
  up?: Vec3;
}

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

export const FOV_Y_RADIANS = (40 * Math.PI) / 180;
const TAN_HALF_FOV_Y = Math.tan(FOV_Y_RADIANS / 2);
const Y_UP = [0, 1, 0];
/** Just short of the poles, where the gaze would be along up. */
const MAX_PITCH_RADIANS = Math.PI / 2 - 1e-3;
/** The part of the frame's width or height that a framed box may fill. */
const FRAMED_FRACTION = 0.88;
const MIN_DISTANCE_IN_RADII = 1e-4;
const MAX_DISTANCE_IN_RADII = 1e3;
/** For an eye inside the model. Reversed Z loses nothing to a close near plane. */
export const MIN_NEAR_IN_DISTANCES = 1e-3;
/** Keeps a surface that lies on its bounds off the planes. */
const PLANE_MARGIN = 1.01;

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Not vec3.normalize, which gives zero for short vectors. */
export function unit(vector: Vec3): number[] {
  return Array.from(vector, (x) => x / Math.hypot(...vector));
}

/** The x, y and z axes from which yaw and pitch are measured. */
function basis(up: Vec3): Vec3[] {
  const y = unit(up);
  const x = unit(vec3d.cross(y, Math.abs(y[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  return [x, y, vec3d.cross(x, y)];
}

/** The camera's axes in world space: u to the right, v up, w towards the eye. */
function axes({ yawRadians, pitchRadians, up = Y_UP }: Direction): Record<'u' | 'v' | 'w', Vec3> {
  const [sin, cos, level] = [Math.sin(yawRadians), Math.cos(yawRadians), Math.cos(pitchRadians)];
  const [x, y, z] = basis(up);
  const inWorld = (a: number, b: number, c: number): number[] =>
    [0, 1, 2].map((k) => a * x[k] + b * y[k] + c * z[k]);
  const w = inWorld(sin * level, Math.sin(pitchRadians), cos * level);
  const u = inWorld(cos, 0, -sin);
  return { u, v: vec3d.cross(w, u), w };
}

export function toPose(orbit: Orbit): Pose {
  const { w } = axes(orbit);
  return {
    eye: [...vec3d.addScaled(orbit.target, w, orbit.distance)],
    // Not -x, which would show as -0.
    gaze: Array.from(w, (x) => 0 - x),
    up: [...(orbit.up ?? Y_UP)],
    pivotDistance: orbit.distance,
  };
}

export function toOrbit({ eye, gaze, up, pivotDistance }: Pose): Orbit {
  const forward = unit(gaze);
  const [x, y, z] = basis(up).map((axis) => -vec3d.dot(axis, forward));
  return {
    yawRadians: Math.atan2(x, z),
    pitchRadians: Math.atan2(y, Math.hypot(x, z)),
    up,
    target: vec3d.addScaled(eye, forward, pivotDistance),
    distance: pivotDistance,
  };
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

/** What lies at the target's depth, where the frame spans `worldHeight`, follows the drag exactly. */
export function pan(
  orbit: Orbit,
  xHeights: number,
  yHeights: number,
  worldHeight = 2 * TAN_HALF_FOV_Y * orbit.distance,
): Orbit {
  const { u, v } = axes(orbit);
  const sideways = vec3d.addScaled(orbit.target, u, -xHeights * worldHeight);
  return { ...orbit, target: vec3d.addScaled(sideways, v, yHeights * worldHeight) };
}

/** A `magnification` above 1 moves closer. */
export function zoom(orbit: Orbit, magnification: number, subject: Bounds): Orbit {
  const inRadii = orbit.distance / magnification / radius(subject);
  const distance = radius(subject) * clamp(inRadii, MIN_DISTANCE_IN_RADII, MAX_DISTANCE_IN_RADII);
  return { ...orbit, distance };
}

/** How far along the gaze each corner of the box lies. */
export function cornerDepths({ eye, gaze }: Pose, box: Bounds): number[] {
  const forward = unit(gaze);
  return corners(box).map((corner) => vec3d.dot(vec3d.subtract(corner, eye), forward));
}

/** Near and far hug `contents`, so nothing is cut off at any size or zoom. */
export function perspectivePlanes(
  pose: Pose,
  contents: readonly Bounds[],
  tanToCorner: number,
): { near: number; far: number } {
  // A visible point's depth is at least its distance times this: the ratio at the frame's corner.
  const cornerCosine = 1 / Math.hypot(1, tanToCorner);
  let [nearest, farthest] = [Infinity, 0];
  for (const box of contents) {
    const depths = cornerDepths(pose, box);
    const visibleFrom = distanceTo(box, pose.eye) * cornerCosine;
    nearest = Math.min(nearest, Math.max(Math.min(...depths), visibleFrom));
    farthest = Math.max(farthest, ...depths);
  }
  const near = Math.max(nearest / PLANE_MARGIN, pose.pivotDistance * MIN_NEAR_IN_DISTANCES);
  return { near, far: Math.max(farthest, near) * PLANE_MARGIN };
}

/** For a lens that measures depth along whichever of its six half-axes is nearest to the ray. */
export function surroundingPlanes(
  { eye, pivotDistance }: Pose,
  contents: readonly Bounds[],
): { near: number; far: number } {
  // At a cube's corner, that depth is the distance over √3.
  const nearest = Math.min(...contents.map((box) => distanceTo(box, eye))) / Math.sqrt(3);
  const distances = contents.flatMap(corners).map((corner) => vec3d.distance(corner, eye));
  const near = Math.max(nearest / PLANE_MARGIN, pivotDistance * MIN_NEAR_IN_DISTANCES);
  return { near, far: Math.max(...distances, near) * PLANE_MARGIN };
}

/** With the default perspective. */
export function toCamera(orbit: Orbit, contents: readonly Bounds[], aspect: number): Camera {
  const pose = toPose(orbit);
  const planes = perspectivePlanes(pose, contents, TAN_HALF_FOV_Y * Math.hypot(1, aspect));
  const { eye, gaze, up } = pose;
  return { eye, gaze, up, projection: { kind: 'perspective', fovY: FOV_Y_RADIANS, ...planes } };
}
