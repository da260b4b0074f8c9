import { mat4d } from 'wgpu-matrix';
import { warnOnce } from '../mistakes.ts';
import { bendsRays } from './lens.ts';
import { cameraMatrix, fromRows, viewportMatrix } from './matrices.ts';
import { clipMatrix, ordersDepthsBackwards } from './projection.ts';
import type { Camera, Lens, Matrix } from './types.ts';
import { validatePose, validateProjection } from './validate.ts';

/** Screen space has its origin at the frame's top-left corner and y down. z/w is the depth. */
export interface ScreenMatrices {
  worldToCamera: Matrix;
  cameraToScreen: Matrix;
  screenToCamera: Matrix;
  /** A lens that no matrix can stand for. The matrices then end where wgsl/common/lens.wgsl begins. */
  lens?: Lens;
}

export function screenMatrices(
  camera: Camera,
  width: number,
  height: number,
  unitsPerPixel: number,
): ScreenMatrices {
  validatePose(camera);
  const worldToCamera = cameraMatrix(camera.eye, camera.gaze, camera.up);
  validateProjection(camera.projection);
  if (bendsRays(camera.projection)) {
    const lens = { ...camera.projection } as Lens;
    if ('distortion' in lens) lens.distortion = Array.from(lens.distortion ?? []);
    const cameraToScreen = fromRows(
      [1, 0, 0, 0],
      [0, -1, 0, 0],
      [0, 0, 0, lens.near],
      [0, 0, -1, 0],
    );
    return { worldToCamera, cameraToScreen, screenToCamera: mat4d.inverse(cameraToScreen), lens };
  }
  const u = unitsPerPixel;
  // M_vp has y up and pixel centres at integers.
  const fromViewport = fromRows(
    [u, 0, 0, u / 2],
    [0, -u, 0, u * (height - 1 / 2)],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  );
  const clipToScreen = mat4d.multiply(fromViewport, viewportMatrix(width, height));
  const cameraToClip = clipMatrix(camera.projection, width / height);
  if (camera.projection.kind === 'matrix' && ordersDepthsBackwards(cameraToClip)) {
    warnOnce(
      "camera.projection.matrix orders depths backwards, so the farthest surface is drawn. Set projection.depth: 'opengl' for three.js and gl-matrix, or 'webgpu' for wgpu-matrix.",
    );
  }
  const cameraToScreen = mat4d.multiply(clipToScreen, cameraToClip);
  return {
    worldToCamera,
    cameraToScreen,
    screenToCamera: mat4d.inverse(cameraToScreen),
  };
}

/** The 3×3 matrix, by columns, from (x, y, 1) on the screen to its ray's direction in camera space. */
export function rayColumns(screenToCamera: Matrix): number[][] {
  const column = (i: number): Matrix => screenToCamera.subarray(4 * i, 4 * i + 4);
  // A ray is the line through the points that differ only in depth.
  const along = column(2);
  const columns = [0, 1, 3]
    .map(column)
    .map((c) => [0, 1, 2].map((k) => c[k] * along[3] - along[k] * c[3]));
  const scale = Math.hypot(...columns.flat());
  return columns.map((c) => c.map((value) => value / scale));
}
