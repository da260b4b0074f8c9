import type { Camera } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import type { Size } from '../canvas-size.ts';

/** A fixed eye, for a scene whose point depends on its distances. */
export interface Viewpoint {
  eye: number[];
  target: number[];
  /** The tangents of the half angles, across and up, that any frame must show. */
  reach: [number, number];
  near: number;
  far: number;
}

export function cameraAt({ eye, target, reach, near, far }: Viewpoint, frame: Size): Camera {
  const fovY = 2 * Math.atan(Math.max((reach[0] * frame.height) / frame.width, reach[1]));
  const gaze = [...vec3d.normalize(vec3d.subtract(target, eye))];
  return { eye, gaze, up: [0, 1, 0], projection: { kind: 'perspective', fovY, near, far } };
}
