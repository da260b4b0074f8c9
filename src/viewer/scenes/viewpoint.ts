import type { Camera } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import type { Size } from '../canvas-size.ts';

/** A fixed eye, for a scene whose point depends on its distances. */
interface Viewpoint {
  eye: number[];
  target: number[];
  /** The tangents of the half angles, across and up, that any frame must show. */
  reach: [number, number];
  near: number;
  far: number;
}

export function seenFrom({ eye, target, reach, near, far }: Viewpoint): (frame: Size) => Camera {
  const gaze = [...vec3d.normalize(vec3d.subtract(target, eye))];
  return ({ width, height }) => {
    const fovY = 2 * Math.atan(Math.max((reach[0] * height) / width, reach[1]));
    return { eye, gaze, up: [0, 1, 0], projection: { kind: 'perspective', fovY, near, far } };
  };
}
