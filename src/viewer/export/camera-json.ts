import {
  type Camera,
  cameraMatrix,
  clipMatrix,
  type Matrix,
  projectionMatrix,
  viewportMatrix,
} from 'rastrum';
import type { Size } from '../canvas-size.ts';

/** Raise it when a field changes its meaning. */
const VERSION = 1;

function toRows(matrix: Matrix): number[][] {
  return [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => matrix[4 * column + row]));
}

/** JSON has neither typed arrays nor Infinity, which a far plane may be. */
function toPlain(_: string, value: unknown): unknown {
  if (value instanceof Float32Array || value instanceof Float64Array) return [...value];
  return value === Infinity ? 'Infinity' : value;
}

export function toCameraJson(
  camera: Camera,
  { width, height }: Size,
  origin: readonly number[],
): string {
  const { eye, gaze, up, projection } = camera;
  const matrices = {
    worldToCamera: toRows(cameraMatrix(eye, gaze, up)),
    cameraToCanonical: toRows(projectionMatrix(projection, width / height)),
    cameraToClip: toRows(clipMatrix(projection, width / height)),
    canonicalToScreen: toRows(viewportMatrix(width, height)),
  };
  const file = {
    format: 'rastrum-camera',
    version: VERSION,
    width,
    height,
    origin,
    camera,
    matrices,
  };
  return `${JSON.stringify(file, toPlain, 2)}\n`;
}
