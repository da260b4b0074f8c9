// A camera that shows the whole of a scene.
import { vec3d } from 'wgpu-matrix';
import { DEFAULT_FOV_Y, MIN_NEAR_IN_DISTANCES } from '../camera/look-at.ts';
import type { Camera, Vec3 } from '../camera/types.ts';
import {
  checkNumbers,
  validateAspect,
  validatePose,
  validateProjection,
} from '../camera/validate.ts';
import { failOption, quote } from '../errors.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { centre, corners, radius, sceneBounds } from './bounds.ts';
import type { Bounds, FramingOptions, Scene } from './types.ts';

/** The part of the frame's width or height that a framed box may fill. */
const FRAMED_FRACTION = 0.88;
/** Keeps a surface that lies on its bounds off the planes. */
export const PLANE_MARGIN = 1.01;
/** From the front, a little to the side and above. */
export const DEFAULT_DIRECTION = { yawRadians: 0.45, pitchRadians: 0.25 };

export type Direction = Required<Pick<FramingOptions, 'yawRadians' | 'pitchRadians'>> &
  Pick<FramingOptions, 'up'>;

/** Not vec3.normalize, which gives zero for short vectors. */
export function unit(vector: Vec3): number[] {
  return Array.from(vector, (x) => x / Math.hypot(...vector));
}

/** Right, up and front, from which yaw and pitch are measured. With z up, a model faces -y. */
export function upright(up: Vec3): Vec3[] {
  const y = unit(up);
  const x = unit(vec3d.cross(y, Math.abs(y[2]) < 0.9 ? [0, 0, 1] : [0, -1, 0]));
  return [x, y, vec3d.cross(x, y)];
}

/** The camera's axes in world space: u to the right, v up, w towards the eye. */
export function cameraAxes({
  yawRadians,
  pitchRadians,
  up = [0, 1, 0],
}: Direction): Record<'u' | 'v' | 'w', Vec3> {
  const [sin, cos, level] = [Math.sin(yawRadians), Math.cos(yawRadians), Math.cos(pitchRadians)];
  const [x, y, z] = upright(up);
  const inWorld = (a: number, b: number, c: number): number[] =>
    [0, 1, 2].map((k) => a * x[k] + b * y[k] + c * z[k]);
  const w = inWorld(sin * level, Math.sin(pitchRadians), cos * level);
  const u = inWorld(cos, 0, -sin);
  return { u, v: vec3d.cross(w, u), w };
}

/** The least distance from the box's centre at which all of it shows. */
export function framingDistance(
  box: Bounds,
  direction: Direction,
  aspect: number,
  fovY = DEFAULT_FOV_Y,
): number {
  const { u, v, w } = cameraAxes(direction);
  const distances = corners(box).map((corner) => {
    const offset = vec3d.subtract(corner, centre(box));
    const [x, y, z] = [u, v, w].map((axis) => vec3d.dot(offset, axis));
    const halfHeight = Math.max(Math.abs(x) / aspect, Math.abs(y));
    return z + halfHeight / (Math.tan(fovY / 2) * FRAMED_FRACTION);
  });
  return Math.max(...distances, radius(box));
}

/** Frames a scene without its outliers, or a box. The gaze reaches from the eye to the centre. */
export function frameScene(subject: Scene | Bounds, options: FramingOptions = {}): Camera {
  const { aspect = 1, fovY = DEFAULT_FOV_Y, up = [0, 1, 0] } = options;
  const { yawRadians = DEFAULT_DIRECTION.yawRadians } = options;
  const { pitchRadians = DEFAULT_DIRECTION.pitchRadians } = options;
  warnOfUnknownKeys('the options of frameScene', options, 'aspect up yawRadians pitchRadians fovY');
  validateAspect(aspect);
  validateProjection({ kind: 'perspective', fovY, near: 1, far: 2 });
  checkNumbers('up', up, 3);
  if (!Number.isFinite(yawRadians) || !(Math.abs(pitchRadians) < Math.PI / 2)) {
    failOption(
      `yawRadians is ${quote(yawRadians)} and pitchRadians ${quote(pitchRadians)}; the first must be finite, and the second between -π/2 and π/2`,
    );
  }
  const isBox = 'min' in Object(subject);
  const all = isBox ? (subject as Bounds) : sceneBounds(subject as Scene);
  const box = isBox ? all : sceneBounds(subject as Scene, { outliers: false });
  for (const end of ['min', 'max'] as const) checkNumbers(`bounds.${end}`, box[end], 3);

  const direction = { yawRadians, pitchRadians, up };
  const distance = framingDistance(box, direction, aspect, fovY);
  const { w } = cameraAxes(direction);
  const eye = [...vec3d.addScaled(centre(box), w, distance)];
  const depths = corners(all).map((corner) => vec3d.dot(vec3d.subtract(eye, corner), w));
  const near = Math.max(Math.min(...depths) / PLANE_MARGIN, distance * MIN_NEAR_IN_DISTANCES);
  const far = Math.max(...depths) * PLANE_MARGIN;
  const gaze = Array.from(w, (x) => 0 - x * distance);
  const camera: Camera = {
    eye,
    gaze,
    up: [...up],
    projection: { kind: 'perspective', fovY, near, far },
  };
  validatePose(camera);
  return camera;
}
