// An orbit about a scene's boxes: how it frames them, and where its near and far go.
import { vec3d } from 'wgpu-matrix';
import { MIN_NEAR_IN_DISTANCES } from '../../camera/look-at.ts';
import { type Orbit, type Pose } from '../../controls/orbit.ts';
import { centre, corners, distanceTo } from '../../scene/bounds.ts';
import { type Direction, framingDistance, PLANE_MARGIN, unit } from '../../scene/framing.ts';
import type { Bounds } from '../../scene/types.ts';

export * from '../../controls/orbit.ts';
export type { Direction };

/** The closest orbit from `direction` that shows all of `subject`. */
export function frame(subject: Bounds, direction: Direction, aspect: number): Orbit {
  const distance = framingDistance(subject, direction, aspect);
  return { ...direction, target: centre(subject), distance };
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
