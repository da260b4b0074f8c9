// The camera as the user left it, and the moves that keep any projection. Pure functions.
import { type Camera, type Projection, projectionMatrix } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { seesAround, straightened } from '../camera/lenses.ts';
import { withPlanes } from '../camera/projections.ts';
import type { Size } from '../canvas.ts';
import type { Look } from '../scenes/index.ts';
import type { Exhibit } from '../scenes/types.ts';
import { centre, radius } from '../../scene/bounds.ts';
import * as orbits from './orbit.ts';
import type { Pose } from './orbit.ts';

export type { Pose };

export interface Lens {
  projection: Projection;
  /** Of the frame that the projection's window was made for. In another, its width follows. */
  aspect?: number;
  automaticPlanes: boolean;
}

/** What is absent is the scene's own, so that a model stays framed through a resize. */
export interface Viewpoint {
  pose?: Pose;
  lens?: Lens;
}

export interface Surroundings {
  exhibit: Exhibit;
  look: Look;
  size: Size;
}

const DEFAULT_LENS: Lens = {
  projection: { kind: 'perspective', fovY: orbits.FOV_Y_RADIANS, near: 1, far: 2 },
  automaticPlanes: true,
};
const PARALLEL_MARGIN_IN_RADII = 0.01;
/** A parallel projection's window, in radii of the subject. */
const [MIN_WINDOW, MAX_WINDOW] = [1e-4, 1e3];

const aspectOf = ({ width, height }: Size): number => width / height;

/** The pivot goes to the depth of `target`, if that is in front of the eye. */
function poseAround({ eye, gaze, up }: Camera, target: ArrayLike<number>, exhibit: Exhibit): Pose {
  const depth = vec3d.dot(vec3d.subtract(Array.from(target), eye), orbits.unit(gaze));
  const size = radius(exhibit.subject);
  const pivotDistance = depth > size * orbits.MIN_NEAR_IN_DISTANCES ? depth : size;
  return { eye: [...eye], gaze: [...gaze], up: [...up], pivotDistance };
}

/** Fills in the scene's own pose and lens. */
export function complete({ pose, lens }: Viewpoint, around: Surroundings): Required<Viewpoint> {
  const { exhibit, look, size } = around;
  const aspect = aspectOf(size);
  const own = look.camera?.(size);
  const projection = own?.projection ?? look.projection;
  pose ??= own
    ? poseAround(own, centre(exhibit.subject), exhibit)
    : orbits.toPose(orbits.frame(exhibit.subject, exhibit.direction, aspect));
  lens ??= projection ? { projection, aspect, automaticPlanes: false } : DEFAULT_LENS;
  return { pose, lens };
}

/** About the window's centre. */
function scaleWindow(projection: Projection, xScale: number, yScale: number): Projection {
  if (!('left' in projection)) return projection;
  const { left, right, bottom, top } = projection;
  const dx = ((xScale - 1) * (right - left)) / 2;
  const dy = ((yScale - 1) * (top - bottom)) / 2;
  return { ...projection, left: left - dx, right: right + dx, bottom: bottom - dy, top: top + dy };
}

function fitPlanes(
  projection: Projection,
  pose: Pose,
  { exhibit, size }: Surroundings,
): Projection {
  const contents = [exhibit.subject, ...exhibit.backdrop];
  if (projection.kind === 'matrix') return projection;
  if (projection.kind === 'orthographic' || projection.kind === 'oblique') {
    const depths = contents.flatMap((box) => orbits.cornerDepths(pose, box));
    const margin = PARALLEL_MARGIN_IN_RADII * radius(exhibit.subject);
    return withPlanes(projection, Math.min(...depths) - margin, Math.max(...depths) + margin);
  }
  if (seesAround(projection)) return { ...projection, ...orbits.surroundingPlanes(pose, contents) };
  // An off-axis window may reach any angle.
  const tanToCorner =
    projection.kind === 'perspective'
      ? Math.tan(projection.fovY / 2) * Math.hypot(1, aspectOf(size))
      : Infinity;
  const { near, far } = orbits.perspectivePlanes(pose, contents, tanToCorner);
  const apex = projection.kind === 'reference-point' ? -projection.point[2] : 0;
  const shift = Math.max(apex + pose.pivotDistance * orbits.MIN_NEAR_IN_DISTANCES - near, 0);
  return withPlanes(projection, near + shift, far + shift);
}

export function cameraOf(viewpoint: Viewpoint, around: Surroundings): Camera {
  const { pose, lens } = complete(viewpoint, around);
  const aspect = aspectOf(around.size);
  const widened = scaleWindow(lens.projection, aspect / (lens.aspect ?? aspect), 1);
  const projection = lens.automaticPlanes ? fitPlanes(widened, pose, around) : widened;
  return { eye: pose.eye, gaze: pose.gaze, up: pose.up, projection };
}

/** The same picture, no longer left to the shape of the frame. */
export function freeze(viewpoint: Viewpoint, around: Surroundings): Viewpoint {
  const { pose, lens } = complete(viewpoint, around);
  return { pose, lens: lens === DEFAULT_LENS ? undefined : lens };
}

/** Exactly `camera`, circling the same point as before where it can. */
export function adopt(camera: Camera, before: Viewpoint, around: Surroundings): Viewpoint {
  const { target } = orbits.toOrbit(complete(before, around).pose);
  return {
    pose: poseAround(camera, target, around.exhibit),
    lens: { projection: camera.projection, aspect: aspectOf(around.size), automaticPlanes: false },
  };
}

/** Whether it has that camera's pose and kind of projection, whatever the projection's numbers. */
export function standsAt({ pose, lens }: Viewpoint, camera: Camera): boolean {
  return (
    lens?.projection.kind === camera.projection.kind &&
    (['eye', 'gaze', 'up'] as const).every((key) =>
      pose?.[key].every((x, k) => x === camera[key][k]),
    )
  );
}

function move(
  viewpoint: Viewpoint,
  around: Surroundings,
  change: (orbit: orbits.Orbit) => orbits.Orbit,
): Viewpoint {
  const { pose, lens } = freeze(viewpoint, around);
  return { pose: orbits.toPose(change(orbits.toOrbit(pose!))), lens };
}

export function rotate(
  viewpoint: Viewpoint,
  around: Surroundings,
  x: number,
  y: number,
): Viewpoint {
  return move(viewpoint, around, (orbit) => orbits.rotate(orbit, x, y));
}

export function pan(viewpoint: Viewpoint, around: Surroundings, x: number, y: number): Viewpoint {
  const { projection } = cameraOf(viewpoint, around);
  const matrix = projectionMatrix(straightened(projection), aspectOf(around.size));
  return move(viewpoint, around, (orbit) => {
    const w = matrix[15] - matrix[11] * orbit.distance;
    return orbits.pan(orbit, x, y, Math.abs((2 * w) / (matrix[5] || 1)));
  });
}

export function zoom(viewpoint: Viewpoint, around: Surroundings, magnification: number): Viewpoint {
  const { pose, lens } = complete(viewpoint, around);
  const { projection } = lens;
  const { subject } = around.exhibit;
  if (projection.kind !== 'orthographic' && projection.kind !== 'oblique') {
    return move(viewpoint, around, (orbit) => orbits.zoom(orbit, magnification, subject));
  }
  // Coming closer changes nothing in a parallel projection.
  const inRadii = Math.abs(projection.top - projection.bottom) / radius(subject);
  const scale = Math.min(Math.max(inRadii / magnification, MIN_WINDOW), MAX_WINDOW) / inRadii;
  return { pose, lens: { ...lens, projection: scaleWindow(projection, scale, scale) } };
}
