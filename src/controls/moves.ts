// The moves of a camera. Each holds on to the point that lies under a place at the pivot's depth.
import { vec3d } from 'wgpu-matrix';
import type { Projection, Vec3 } from '../camera/types.ts';
import { cameraAxes } from '../scene/framing.ts';
import { type Pose, rotate, toOrbit, toPose } from './orbit.ts';
import { isParallel, scaleWindow } from './projections.ts';
import { type Place, type Sight, sightThrough } from './sight.ts';

/** A camera, with what a move must know of its frame and its model. */
export interface Stance {
  pose: Pose;
  projection: Projection;
  aspect: number;
  /** Of the model. */
  radius: number;
}

/** A zoom slows no further than at this depth, so it passes through a wall and does not stall. */
const SLOWEST_IN_RADII = { atSurface: 0.01, inTheOpen: 0.1 };
const [MIN_DEPTH_IN_RADII, MAX_DEPTH_IN_RADII] = [1e-4, 1e3];
/** A parallel projection's window, in radii. */
const [MIN_WINDOW, MAX_WINDOW] = [1e-4, 1e3];

export function sightOf({ pose, projection, aspect }: Stance, place: Place): Sight {
  return sightThrough({ ...pose, projection }, aspect, place);
}

export function withPivotAt(stance: Stance, pivotDistance: number): Stance {
  return { ...stance, pose: { ...stance.pose, pivotDistance } };
}

export function pointUnder(stance: Stance, place: Place, depth = stance.pose.pivotDistance): Vec3 {
  const { origin, step } = sightOf(stance, place);
  return vec3d.addScaled(origin, step, depth);
}

export function shift(stance: Stance, offset: Vec3): Stance {
  return { ...stance, pose: { ...stance.pose, eye: [...vec3d.add(stance.pose.eye, offset)] } };
}

/** Circles `pivot`, which keeps its place in the picture. By default it lies on the gaze. */
export function turn(stance: Stance, xHeights: number, yHeights: number, pivot?: Vec3): Stance {
  const before = toOrbit(stance.pose);
  const after = rotate(before, xHeights, yHeights);
  if (pivot) {
    const [from, to] = [cameraAxes(before), cameraAxes(after)];
    const offset = vec3d.subtract(before.target, pivot);
    after.target = (['u', 'v', 'w'] as const).reduce(
      (sum, axis) => vec3d.addScaled(sum, to[axis], vec3d.dot(offset, from[axis]), sum),
      Float64Array.from(pivot),
    );
  }
  return { ...stance, pose: toPose(after) };
}

export function pan(stance: Stance, from: Place, to: Place): Stance {
  return shift(stance, vec3d.subtract(pointUnder(stance, from), pointUnder(stance, to)));
}

/** A `magnification` above 1 moves closer. `atSurface` says that the pivot's depth is a surface's. */
export function zoom(
  stance: Stance,
  magnification: number,
  place: Place,
  atSurface = false,
): Stance {
  const { projection, radius, pose } = stance;
  if (isParallel(projection)) {
    // Coming closer changes nothing in a parallel projection.
    const inRadii = Math.abs(projection.top - projection.bottom) / radius;
    const scale = Math.min(Math.max(inRadii / magnification, MIN_WINDOW), MAX_WINDOW) / inRadii;
    const scaled = { ...stance, projection: scaleWindow(projection, scale, scale) };
    return shift(scaled, vec3d.subtract(pointUnder(stance, place), pointUnder(scaled, place)));
  }
  const slowest = radius * SLOWEST_IN_RADII[atSurface ? 'atSurface' : 'inTheOpen'];
  const depth = Math.max(pose.pivotDistance, slowest);
  const deepest = Math.max(radius * MAX_DEPTH_IN_RADII, depth);
  const nextDepth = Math.min(Math.max(depth / magnification, radius * MIN_DEPTH_IN_RADII), deepest);
  const offset = vec3d.scale(sightOf(stance, place).step, depth - nextDepth);
  return withPivotAt(shift(stance, offset), nextDepth);
}
