import { mat4d } from 'wgpu-matrix';
import { RastrumError } from '../errors.ts';
import { bendsRays } from './lens.ts';
import {
  type Box,
  fieldOfViewBox,
  fromRows,
  obliqueMatrix,
  orthographicMatrix,
  perspectiveMatrix,
  referencePointMatrix,
} from './matrices.ts';
import type { Matrix, Projection, ViewVolume } from './types.ts';
import { DEPTH_CONVENTIONS, validateAspect, validateProjection } from './validate.ts';

function toBox({ left, right, bottom, top, near, far }: ViewVolume): Box {
  return { l: left, r: right, b: bottom, t: top, n: -near, f: -far };
}

/**
 * Camera space to the canonical cube, as the textbook has it: M_per for a perspective. Like
 * `clipMatrix`, it refuses a lens that bends lines, since no matrix can stand for one.
 */
export function projectionMatrix(projection: Projection, aspect: number): Matrix {
  validateProjection(projection);
  switch (projection.kind) {
    case 'perspective': {
      validateAspect(aspect);
      const { fovY, near, far } = projection;
      return perspectiveMatrix(fieldOfViewBox(fovY, aspect, -near, -far));
    }
    case 'frustum':
      return perspectiveMatrix(toBox(projection));
    case 'orthographic':
      return orthographicMatrix(toBox(projection));
    case 'oblique': {
      const { direction, planeZ = -projection.near } = projection;
      return obliqueMatrix(toBox(projection), direction, planeZ);
    }
    case 'reference-point':
      return referencePointMatrix(toBox(projection), projection.point, projection.planeZ);
    case 'matrix': {
      const [scale, shift] = DEPTH_CONVENTIONS[projection.depth ?? 'canonical'];
      const m = Float64Array.from(projection.matrix);
      return shift || scale < 0
        ? m.map((x, i) => (i % 4 === 2 ? scale * x + shift * m[i + 1] : x))
        : m;
    }
  }
  if (projection.kind === 'equirectangular' || bendsRays(projection)) {
    const message = `camera.projection is of the kind ${projection.kind}, which bends straight lines and so has no matrix; use lensMapping`;
    throw new RastrumError('invalid-camera', message);
  }
  const { width, height, fx, fy, cx, cy, near, far } = projection;
  const [left, top] = [(-(cx + 0.5) / fx) * near, ((cy + 0.5) / fy) * near];
  const [right, bottom] = [left + (width / fx) * near, top - (height / fy) * near];
  return perspectiveMatrix(toBox({ left, right, bottom, top, near, far }));
}

/**
 * Camera space to clip space: w is positive for what is visible, and z/w is the depth buffer's
 * (z_s - f)/(n - f). Scaling z_s here, in doubles, keeps the precision of reversed Z.
 */
export function clipMatrix(projection: Projection, aspect: number): Matrix {
  const canonical = projectionMatrix(projection, aspect);
  // A matrix and its negative are one projection. The inverse's last entry has the sign of w
  // at the centre of the view volume.
  const s = Math.sign(mat4d.inverse(canonical)[15]) || 1;
  const scaling = fromRows([s, 0, 0, 0], [0, s, 0, 0], [0, 0, s / 2, s / 2], [0, 0, 0, s]);
  return mat4d.multiply(scaling, canonical);
}

/** Whether a matrix gives the farther of two points the greater depth, and so would let it win. */
export function ordersDepthsBackwards(clip: Matrix): boolean {
  const inverse = mat4d.inverse(clip);
  const isParallel = !clip[3] && !clip[7] && !clip[11];
  // Towards the eye, 1/w grows in perspective, and otherwise z does.
  return inverse[isParallel ? 10 : 11] < 0;
}
