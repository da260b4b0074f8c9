import { mat4d, vec3d } from 'wgpu-matrix';
import { failOption, quote, RastrumError } from '../errors.ts';
import type { Camera } from './types.ts';

/** Files round their rotations, often to six digits and sometimes to three. */
const MAX_SKEW = 0.01;

export interface PoseConvention {
  /** OpenCV's camera looks along +z with y down. OpenGL's looks along -z with y up. */
  axes: 'opencv' | 'opengl';
  maps: 'world-to-camera' | 'camera-to-world';
}

/** A camera's pose, from a column-major 4×4 matrix that turns, moves and perhaps scales evenly. */
export function poseFromMatrix(
  matrix: ArrayLike<number>,
  convention: PoseConvention,
): Record<keyof Omit<Camera, 'projection'>, number[]> {
  const { axes, maps } = convention ?? {};
  if (axes !== 'opencv' && axes !== 'opengl')
    failOption(`axes is ${quote(axes)}; it must be opencv or opengl`);
  if (maps !== 'world-to-camera' && maps !== 'camera-to-world') {
    failOption(`maps is ${quote(maps)}; it must be world-to-camera or camera-to-world`);
  }
  const given = Float64Array.from(matrix ?? []);
  const fail = (rule: string): never => {
    const message = `The pose is ${quote(given)}; it must ${rule}`;
    throw new RastrumError('invalid-camera', message);
  };
  if (given.length !== 16 || !given.every(Number.isFinite)) fail('be 16 finite numbers');
  if ([3, 7, 11].some((i) => Math.abs(given[i]) > 1e-9) || Math.abs(given[15] - 1) > 1e-6) {
    fail('be column-major, with 0, 0, 0, 1 as its last row');
  }
  const toWorld = maps === 'camera-to-world' ? given : mat4d.inverse(given);
  const [x, y, z, eye] = [0, 4, 8, 12].map((i) => [...toWorld.subarray(i, i + 3)]);
  const unit = (axis: number[]): number[] => axis.map((value) => value / Math.hypot(...x));
  if (!(
    vec3d.distance(vec3d.cross(unit(x), unit(y)), unit(z)) < MAX_SKEW &&
    Math.abs(vec3d.dot(unit(x), unit(y))) < MAX_SKEW
  )) {
    fail('turn the camera without mirroring or skewing it');
  }
  const negated = (axis: number[]): number[] => axis.map((value) => 0 - value);
  return axes === 'opencv' ? { eye, gaze: z, up: negated(y) } : { eye, gaze: negated(z), up: y };
}
