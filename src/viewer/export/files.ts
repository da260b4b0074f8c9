// The files that the viewer saves: NumPy arrays (.npy, version 1.0) and the camera as JSON.
import {
  type Camera,
  cameraMatrix,
  clipMatrix,
  type Matrix,
  projectionMatrix,
  viewportMatrix,
} from 'rastrum';
import type { Size } from '../canvas.ts';

const MAGIC_AND_VERSION = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const HEADER_LENGTH_BYTES = 2;
const ALIGNMENT_BYTES = 64;

/** `shape` is row-major, with two axes or more. Every platform with WebGPU is little-endian. */
export function toNpy(
  values: Float32Array | Uint32Array,
  shape: number[],
): Uint8Array<ArrayBuffer> {
  const type = values instanceof Float32Array ? '<f4' : '<u4';
  const fields = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = MAGIC_AND_VERSION.length + HEADER_LENGTH_BYTES;
  const end = Math.ceil((start + fields.length + 1) / ALIGNMENT_BYTES) * ALIGNMENT_BYTES;
  const file = new Uint8Array(end + values.byteLength);
  file.set(MAGIC_AND_VERSION);
  new DataView(file.buffer).setUint16(MAGIC_AND_VERSION.length, end - start, true);
  file.set(new TextEncoder().encode(`${fields.padEnd(end - start - 1)}\n`), start);
  file.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), end);
  return file;
}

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
    version: CAMERA_JSON_VERSION,
    width,
    height,
    origin,
    camera,
    matrices,
  };
  return `${JSON.stringify(file, toPlain, 2)}\n`;
}

export function download(name: string, type: string, ...parts: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
