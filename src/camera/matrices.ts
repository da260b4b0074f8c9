// The textbook viewing pipeline, one function a matrix, in doubles.
// As in the textbook, n and f are the planes' z coordinates: 0 > n > f.
import { mat4d, vec3d } from 'wgpu-matrix';
import type { Matrix, Vec3 } from './types.ts';

/** The box [l, r] × [b, t] × [f, n] in camera space. */
export interface Box {
  l: number;
  r: number;
  b: number;
  t: number;
  n: number;
  f: number;
}

/** Lets a matrix be written as it is printed. */
export function fromRows(...rows: ArrayLike<number>[]): Matrix {
  return Float64Array.from({ length: 16 }, (_, i) => rows[i & 3][i >> 2]);
}

/** M_cam: world space to camera space. */
export function cameraMatrix(eye: Vec3, gaze: Vec3, up: Vec3): Matrix {
  // Not vec3.normalize, which gives zero for short vectors.
  const unit = (a: Vec3): number[] => Array.from(a, (x) => x / Math.hypot(...a));
  const w = vec3d.negate(unit(gaze));
  const u = unit(vec3d.cross(unit(up), w));
  const v = vec3d.cross(w, u);
  const rotation = fromRows([...u, 0], [...v, 0], [...w, 0], [0, 0, 0, 1]);
  return mat4d.multiply(rotation, mat4d.translation([-eye[0], -eye[1], -eye[2]]));
}

/** M_orth: the box to the canonical cube [-1, 1]³, with n going to +1. */
export function orthographicMatrix({ l, r, b, t, n, f }: Box): Matrix {
  return fromRows(
    [2 / (r - l), 0, 0, -(r + l) / (r - l)],
    [0, 2 / (t - b), 0, -(t + b) / (t - b)],
    [0, 0, 2 / (n - f), -(n + f) / (n - f)],
    [0, 0, 0, 1],
  );
}

/** P: the frustum to the box. It leaves w = z, which is negative for what is visible. */
export function perspectiveWarpMatrix(n: number, f: number): Matrix {
  return fromRows([n, 0, 0, 0], [0, n, 0, 0], [0, 0, n + f, -f * n], [0, 0, 1, 0]);
}

/** M_per = M_orth · P. With f = -Infinity, the limit of that product. */
export function perspectiveMatrix(box: Box): Matrix {
  if (box.f !== -Infinity) {
    return mat4d.multiply(orthographicMatrix(box), perspectiveWarpMatrix(box.n, box.f));
  }
  // Only the depth row depends on f, and it tends to (0, 0, -1, 2n).
  const matrix = perspectiveMatrix({ ...box, f: 2 * box.n });
  matrix[10] = -1;
  matrix[14] = 2 * box.n;
  return matrix;
}

/** z_s: the depth that P gives to camera-space z. */
export function screenDepth(z: number, n: number, f: number): number {
  return n + f - (f * n) / z;
}

/** M_vp: [-1, 1]² to pixel coordinates, with centres at integers and y up. */
export function viewportMatrix(nx: number, ny: number): Matrix {
  return fromRows(
    [nx / 2, 0, 0, (nx - 1) / 2],
    [0, ny / 2, 0, (ny - 1) / 2],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
  );
}

/** The symmetric box for a whole vertical angle in radians. */
export function fieldOfViewBox(fovY: number, aspect: number, n: number, f: number): Box {
  const t = Math.abs(n) * Math.tan(fovY / 2);
  const r = aspect * t;
  return { l: -r, r, b: -t, t, n, f };
}

/** Parallel projection along `direction` onto the plane z = zv, then M_orth. */
export function obliqueMatrix(box: Box, direction: Vec3, zv: number): Matrix {
  const sx = direction[0] / direction[2];
  const sy = direction[1] / direction[2];
  const shear = fromRows([1, 0, -sx, sx * zv], [0, 1, -sy, sy * zv], [0, 0, 1, 0], [0, 0, 0, 1]);
  return mat4d.multiply(orthographicMatrix(box), shear);
}

/**
 * Perspective towards (xp, yp, zp) onto the plane z = zv, with h = zp - z as w, then to the
 * canonical cube. The box's window lies on that plane.
 */
export function referencePointMatrix(box: Box, point: Vec3, zv: number): Matrix {
  const [xp, yp, zp] = point;
  // Canonical depth is a + b/h, which is +1 on the near plane and -1 on the far plane.
  const b = 2 / (1 / (zp - box.n) - 1 / (zp - box.f));
  const a = 1 - b / (zp - box.n);
  const ontoPlane = fromRows(
    [zp - zv, 0, -xp, xp * zv],
    [0, zp - zv, -yp, yp * zv],
    [0, 0, -a, a * zp + b],
    [0, 0, -1, zp],
  );
  return mat4d.multiply(orthographicMatrix({ ...box, n: 1, f: -1 }), ontoPlane);
}
