// Lines of sight through places in the picture.
import { mat4d, vec3d } from 'wgpu-matrix';
import { isLens, lensMapping } from '../camera/lens.ts';
import { cameraMatrix } from '../camera/matrices.ts';
import { projectionMatrix } from '../camera/projection.ts';
import type { Camera, Projection, Vec3 } from '../camera/types.ts';

/** In fractions of the frame's width and height, from its top left. */
export type Place = readonly [x: number, y: number];

export const CENTRE: Place = [0.5, 0.5];

/**
 * Its point at a depth is `origin + depth * step`. Depth is along the gaze, but along the line
 * itself for a lens that may see behind it.
 */
export interface Sight {
  origin: Vec3;
  step: Vec3;
}

function inCameraSpace(projection: Projection, aspect: number, [x, y]: Place): Sight {
  if (isLens(projection)) {
    // In a frame of one pixel, whose centre is (0, 0). Beyond a lens's rim, the gaze stands in.
    const { rayOf } = lensMapping(projection, { width: 1, height: 1 });
    const ray = rayOf(x - 0.5, y - 0.5) ?? [0, 0, -1];
    const seesAround = projection.kind === 'fisheye' || projection.kind === 'equirectangular';
    return { origin: [0, 0, 0], step: seesAround ? ray : vec3d.divScalar(ray, -ray[2]) };
  }
  const toCamera = mat4d.inverse(projectionMatrix(projection, aspect));
  // Both are finite even when the far plane is not.
  const [a, b] = [0.5, 0].map((z) => vec3d.transformMat4([2 * x - 1, 1 - 2 * y, z], toCamera));
  const step = vec3d.divScalar(vec3d.subtract(b, a), a[2] - b[2]);
  // A caller's own matrix may look across z.
  if (!step.every(Number.isFinite)) return { origin: [0, 0, 0], step: [0, 0, -1] };
  return { origin: vec3d.addScaled(a, step, a[2]), step };
}

/** In world space. */
export function sightThrough(camera: Camera, aspect: number, place: Place): Sight {
  const { origin, step } = inCameraSpace(camera.projection, aspect, place);
  const toWorld = mat4d.transpose(cameraMatrix([0, 0, 0], camera.gaze, camera.up));
  return {
    origin: vec3d.add(camera.eye, vec3d.transformMat4(origin, toWorld)),
    step: vec3d.transformMat4(step, toWorld),
  };
}

/** Of the line's nearest point to `point`. */
export function depthOn({ origin, step }: Sight, point: Vec3): number {
  return vec3d.dot(vec3d.subtract(point, origin), step) / vec3d.lengthSq(step);
}
