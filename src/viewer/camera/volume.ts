// The view volume of any projection, and the two steps that take it to the canonical cube.
import {
  type Box,
  fieldOfViewBox,
  type Matrix,
  orthographicMatrix,
  type Projection,
  projectionMatrix,
} from 'rastrum';
import { mat4d, vec3d, vec4d } from 'wgpu-matrix';
import { corners } from '../../scene/bounds.ts';
import { straightened } from './lenses.ts';

/** Bits 0, 1 and 2 of an index say right, top and near. */
export const CUBE_CORNERS = corners({ min: [-1, -1, -1], max: [1, 1, 1] });
/** Beyond this ratio of far to near, the far plane is infinity, rounded. */
const INFINITE_RATIO = 1e13;

/** projection = toCube · warp. For a perspective, M_per = M_orth · P. */
export interface Factors {
  warp: Matrix;
  toCube: Matrix;
}

/** Whether the far face lies at infinity, or beyond. */
export function isEndless(canonical: Matrix): boolean {
  const toCamera = mat4d.inverse(canonical);
  const [near, ...others] = [[0, 0, 1], ...CUBE_CORNERS].map(
    (corner) => vec4d.transformMat4([...corner, 1], toCamera)[3],
  );
  return !others.every((w) => w / near > 1 / INFINITE_RATIO);
}

/** A matrix names no box, so it gets one as wide and high as its near face, and as long. */
function measureBox(canonical: Matrix): Box {
  const toCamera = mat4d.inverse(canonical);
  const at = (...point: number[]): Float64Array => vec3d.transformMat4(point, toCamera);
  const [x, y, n] = at(0, 0, 1);
  const halfWidth = vec3d.distance(at(-1, 0, 1), at(1, 0, 1)) / 2;
  const halfHeight = vec3d.distance(at(0, -1, 1), at(0, 1, 1)) / 2;
  const f = n - vec3d.distance(at(0, 0, 1), at(0, 0, -1));
  return { l: x - halfWidth, r: x + halfWidth, b: y - halfHeight, t: y + halfHeight, n, f };
}

function boxOf(given: Projection, aspect: number): Box {
  const projection = straightened(given);
  if (projection.kind === 'matrix') return measureBox(Float64Array.from(projection.matrix));
  const [n, f] = [-projection.near, -projection.far];
  if (projection.kind === 'perspective') return fieldOfViewBox(projection.fovY, aspect, n, f);
  return { l: projection.left, r: projection.right, b: projection.bottom, t: projection.top, n, f };
}

/** An endless volume has no box, and so no factors. */
export function factorize(projection: Projection, aspect: number): Factors | undefined {
  const canonical = projectionMatrix(projection, aspect);
  if (isEndless(canonical)) return undefined;
  const toCube = orthographicMatrix(boxOf(projection, aspect));
  return { warp: mat4d.multiply(mat4d.inverse(toCube), canonical), toCube };
}
