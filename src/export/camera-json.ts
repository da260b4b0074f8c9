// One camera as JSON, with its matrices for programs that know nothing of projections.
import { bendsRays } from '../camera/lens.ts';
import { cameraMatrix, viewportMatrix } from '../camera/matrices.ts';
import { clipMatrix, projectionMatrix } from '../camera/projection.ts';
import type { Camera, Matrix } from '../camera/types.ts';
import { intrinsicsOf } from './intrinsics.ts';

/** Raise it when a field changes its meaning. */
const CAMERA_JSON_VERSION = 1;

function toRows(matrix: Matrix): number[][] {
  return [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => matrix[4 * column + row]));
}

/** JSON has neither typed arrays nor Infinity, which a far plane may be. */
function toPlain(_: string, value: unknown): unknown {
  if (value instanceof Float32Array || value instanceof Float64Array) return [...value];
  return value === Infinity ? 'Infinity' : value;
}

/** `camera` is in the scene's coordinates, and `origin` is what `loadModel` gave. */
export function toCameraJson(
  camera: Camera,
  { width, height }: { width: number; height: number },
  origin: readonly number[],
): string {
  const { eye, gaze, up, projection } = camera;
  const matrices = {
    worldToCamera: toRows(cameraMatrix(eye, gaze, up)),
    ...(!bendsRays(projection) && {
      cameraToCanonical: toRows(projectionMatrix(projection, width / height)),
      cameraToClip: toRows(clipMatrix(projection, width / height)),
    }),
    canonicalToScreen: toRows(viewportMatrix(width, height)),
  };
  const file = {
    format: 'rastrum-camera',
    version: CAMERA_JSON_VERSION,
    width,
    height,
    origin,
    camera,
    matrices,
    intrinsics: intrinsicsOf(projection, { width, height }),
  };
  return `${JSON.stringify(file, toPlain, 2)}\n`;
}
