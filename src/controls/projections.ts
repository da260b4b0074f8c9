// What moving a camera does to its projection.
import { vec3d } from 'wgpu-matrix';
import { MIN_NEAR_IN_DISTANCES } from '../camera/look-at.ts';
import type { Camera, Projection, ViewVolume } from '../camera/types.ts';
import type { Pose } from './orbit.ts';

type Parallel = Extract<Projection, ViewVolume> & { kind: 'orthographic' | 'oblique' };
export type Window = Omit<ViewVolume, 'near' | 'far'>;

export function isParallel(projection: Projection): projection is Parallel {
  return projection.kind === 'orthographic' || projection.kind === 'oblique';
}

/** About the gaze. */
export function scaled({ left, right, bottom, top }: Window, factor: number): Window {
  return { left: left * factor, right: right * factor, bottom: bottom * factor, top: top * factor };
}

/** About the window's centre. */
export function scaleWindow(projection: Projection, xScale: number, yScale: number): Projection {
  if (!('left' in projection)) return projection;
  const { left, right, bottom, top } = projection;
  const dx = ((xScale - 1) * (right - left)) / 2;
  const dy = ((yScale - 1) * (top - bottom)) / 2;
  return { ...projection, left: left - dx, right: right + dx, bottom: bottom - dy, top: top + dy };
}

/** Moves the planes and leaves the picture. A matrix has none to move. */
export function withPlanes(projection: Projection, near: number, far: number): Projection {
  if (projection.kind === 'matrix') return projection;
  const moved = { ...projection, near, far };
  if (moved.kind === 'frustum') return { ...moved, ...scaled(moved, near / projection.near) };
  if (moved.kind === 'oblique') return { ...moved, planeZ: moved.planeZ ?? -projection.near };
  return moved;
}

/** Planes that cut off nothing of what `home` saw, for a caller who gives no bounds. */
export function withOpenPlanes(projection: Projection, pose: Pose, home: Camera): Projection {
  if (!isParallel(home.projection)) {
    const apex = projection.kind === 'reference-point' ? -projection.point[2] : 0;
    return withPlanes(projection, apex + pose.pivotDistance * MIN_NEAR_IN_DISTANCES, Infinity);
  }
  const { left, right, bottom, top, near, far } = home.projection;
  const reach =
    vec3d.distance(pose.eye, home.eye) + Math.hypot(left, right, bottom, top, near, far);
  return withPlanes(projection, -reach, reach);
}
