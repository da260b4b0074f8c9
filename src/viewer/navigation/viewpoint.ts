// The camera as the user left it, and the moves that keep any projection. Pure functions.
import type { Camera, Projection } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { seesAround } from '../camera/lenses.ts';
import type { Size } from '../canvas.ts';
import type { Look } from '../scenes/index.ts';
import type { Exhibit } from '../scenes/types.ts';
import { DEFAULT_FOV_Y, MIN_NEAR_IN_DISTANCES } from '../../camera/look-at.ts';
import type { Stance } from '../../controls/moves.ts';
import { isParallel, scaleWindow, withPlanes } from '../../controls/projections.ts';
import { centre, radius } from '../../scene/bounds.ts';
import { unit } from '../../scene/framing.ts';
import type { Bounds } from '../../scene/types.ts';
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
  /** The part of the frame's width that no panel covers. */
  clearFraction?: number;
}

const DEFAULT_LENS: Lens = {
  projection: { kind: 'perspective', fovY: DEFAULT_FOV_Y, near: 1, far: 2 },
  automaticPlanes: true,
};
const PARALLEL_MARGIN_IN_RADII = 0.01;

const aspectOf = ({ width, height }: Size): number => width / height;

/** The pivot goes to the depth of `target`, if that is in front of the eye. */
function poseAround({ eye, gaze, up }: Camera, target: ArrayLike<number>, exhibit: Exhibit): Pose {
  const depth = vec3d.dot(vec3d.subtract(Array.from(target), eye), unit(gaze));
  const size = radius(exhibit.subject);
  const pivotDistance = depth > size * MIN_NEAR_IN_DISTANCES ? depth : size;
  return { eye: [...eye], gaze: [...gaze], up: [...up], pivotDistance };
}

/** Fills in the scene's own pose and lens. */
export function complete({ pose, lens }: Viewpoint, around: Surroundings): Required<Viewpoint> {
  const { exhibit, look, size } = around;
  const aspect = aspectOf(size);
  const own = look.camera?.(size);
  const projection = own?.projection ?? look.projection;
  // A scene's own camera has y up.
  const isUpright = (exhibit.direction.up?.[1] ?? 1) === 1;
  pose ??=
    own && isUpright
      ? poseAround(own, centre(exhibit.subject), exhibit)
      : framed(exhibit.subject, exhibit.direction, around);
  lens ??= projection ? { projection, aspect, automaticPlanes: !isUpright } : DEFAULT_LENS;
  return { pose, lens };
}

function widen(lens: Lens, aspect: number): Projection {
  return scaleWindow(lens.projection, aspect / (lens.aspect ?? aspect), 1);
}

function fitPlanes(
  projection: Projection,
  pose: Pose,
  { exhibit, size }: Surroundings,
): Projection {
  const contents = [exhibit.subject, ...exhibit.backdrop];
  if (projection.kind === 'matrix') return projection;
  if (isParallel(projection)) {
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
  const shift = Math.max(apex + pose.pivotDistance * MIN_NEAR_IN_DISTANCES - near, 0);
  return withPlanes(projection, near + shift, far + shift);
}

export function cameraOf(viewpoint: Viewpoint, around: Surroundings): Camera {
  const { pose, lens } = complete(viewpoint, around);
  const widened = widen(lens, aspectOf(around.size));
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

/** What the controls move. */
export function stanceOf(viewpoint: Viewpoint, around: Surroundings): Stance {
  const { pose, lens } = complete(viewpoint, around);
  const aspect = aspectOf(around.size);
  return { pose, projection: widen(lens, aspect), aspect, radius: radius(around.exhibit.subject) };
}

/** Of all projections, a move changes only a parallel one. */
export function takeStance(
  { pose, projection, aspect }: Stance,
  before: Viewpoint,
  around: Surroundings,
): Viewpoint {
  const { lens } = freeze(before, around);
  return { pose, lens: lens && isParallel(projection) ? { ...lens, projection, aspect } : lens };
}

/** All of `box`, seen from `direction`. */
export function framed(box: Bounds, direction: orbits.Direction, around: Surroundings): Pose {
  const aspect = aspectOf(around.size) * (around.clearFraction ?? 1);
  return orbits.toPose(orbits.frame(box, direction, aspect));
}
