import { vec3d } from 'wgpu-matrix';
import { RastrumError } from '../errors.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import type { Camera, LookAtOptions } from './types.ts';
import { checkNumbers, validatePose, validateProjection } from './validate.ts';

export const DEFAULT_FOV_Y = (40 * Math.PI) / 180;
/** Reversed Z loses nothing to a close near plane. */
export const MIN_NEAR_IN_DISTANCES = 1e-3;

/** A camera at `eye` that has `target` at the centre of its view. */
export function lookAt(options: LookAtOptions): Camera {
  const { eye, target, up = [0, 1, 0] } = options ?? {};
  warnOfUnknownKeys('the options of lookAt', options, 'eye target up projection', true);
  checkNumbers('eye', eye, 3);
  checkNumbers('target', target, 3);
  const gaze = [...vec3d.subtract([...target], [...eye])];
  const distance = Math.hypot(...gaze);
  if (distance === 0) {
    throw new RastrumError('invalid-camera', `eye and target are both [${eye.join(', ')}]`);
  }
  const near = distance * MIN_NEAR_IN_DISTANCES;
  const { projection = { kind: 'perspective', fovY: DEFAULT_FOV_Y, near, far: Infinity } } =
    options;
  const camera = { eye: [...eye], gaze, up: [...up], projection };
  validatePose(camera);
  validateProjection(projection);
  return camera;
}
