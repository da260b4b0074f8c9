import { type CameraFrame, type CameraOptions, type Cameras, loadCameras } from 'rastrum/loaders';
import { expect } from 'vitest';
import { lensMapping } from '../../../src/camera/lens.ts';
import { cameraMatrix } from '../../../src/camera/matrices.ts';
import type { Lens } from '../../../src/camera/types.ts';

export type Files = Record<string, string | Uint8Array>;

export function toMap(files: Files): Map<string, Uint8Array> {
  return new Map(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
}

export function read(files: Files, options?: CameraOptions): Promise<Cameras> {
  return loadCameras(toMap(files), options);
}

export function near(values: number[], digits = 9): unknown[] {
  return values.map((value) => expect.closeTo(value, digits));
}

/** Where a point of the world lands. */
export function pixelOf(frame: CameraFrame, point: number[]): number[] | undefined {
  const { eye, gaze, up, projection } = frame.camera;
  const m = cameraMatrix(eye, gaze, up);
  const seen = [0, 1, 2].map((row) =>
    point.reduce((sum, value, k) => sum + m[4 * k + row] * value, m[12 + row]),
  );
  return lensMapping(projection as Lens, frame).pixelOf(seen);
}

export const CAMERAS = `# Camera list with one line of data per camera:
# Number of cameras: 2
7 PINHOLE 640 480 500 510 320 240
2 SIMPLE_RADIAL 64 48 50 32 24 0.125
`;

/** The first is turned by 120° about (1, 1, 1), which takes x to y, y to z and z to x. */
export const IMAGES = `# Number of images: 3, mean observations per image: 1
1 0.5 0.5 0.5 0.5 1 2 3 7 left/café 1.jpg
1.5 2.5 -1 3.5 4.5 -1
2 1 0 0 0 0 0 0 2 Z.png

3 2 0 0 0 0 0 4 2 0001

`;

export const TEXT_MODEL = { 'cameras.txt': CAMERAS, 'images.txt': IMAGES };

const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const u64 = (...values: number[]): Buffer => Buffer.from(BigInt64Array.from(values, BigInt).buffer);
const f64 = (...values: number[]): Buffer => Buffer.from(Float64Array.from(values).buffer);

export const BINARY_MODEL = {
  'cameras.bin': Buffer.concat([
    ...[u64(2), u32(2, 2), u64(64, 48), f64(50, 32, 24, 0.125)],
    ...[u32(7, 1), u64(640, 480), f64(500, 510, 320, 240)],
  ]),
  'images.bin': Buffer.concat([
    ...[u64(3), u32(3), f64(2, 0, 0, 0, 0, 0, 4), u32(2), Buffer.from('0001\0'), u64(0)],
    ...[u32(1), f64(0.5, 0.5, 0.5, 0.5, 1, 2, 3), u32(7), Buffer.from('left/café 1.jpg\0')],
    ...[u64(2), f64(1.5, 2.5), u64(-1), f64(3.5, 4.5), u64(-1)],
    ...[u32(2), f64(1, 0, 0, 0, 0, 0, 0), u32(2), Buffer.from('Z.png\0'), u64(0)],
  ]),
};
