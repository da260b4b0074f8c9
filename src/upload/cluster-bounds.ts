// What culling knows of a cluster. See `Cluster` in wgsl/common/scene.wgsl.
import { Cluster, CLUSTER_SIZE } from '../../wgsl/common/scene.wgsl';
import type { ClusterRange } from './clusters.ts';

const { at } = Cluster;
/** Covers the rounding of the cone's axis and angle to f32. */
const CONE_MARGIN = 1e-4;
const NO_CONE = 2;

const unitNormals = new Float64Array(3 * CLUSTER_SIZE);

export function writeBox(header: Float32Array, positions: Float32Array, range: ClusterRange): void {
  const end = 3 * (range.firstVertex + range.vertexCount);
  for (let axis = 0; axis < 3; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 3 * range.firstVertex + axis; i < end; i += 3) {
      if (positions[i] < low) low = positions[i];
      if (positions[i] > high) high = positions[i];
    }
    header[at.center + axis] = (low + high) / 2;
    header[at.halfSize + axis] = (high - low) / 2;
  }
  header[at.coneSine] = NO_CONE;
}

export function writeCone(
  header: Float32Array,
  positions: Float32Array,
  triangles: Uint32Array,
  range: ClusterRange,
): void {
  let [sumX, sumY, sumZ, end, thicknessSquared] = [0, 0, 0, 0, Infinity];
  for (let i = 0; i < range.primitiveCount; i++) {
    const corners = triangles[range.firstPrimitive + i];
    const p = 3 * (range.firstVertex + (corners & 0xff));
    const q = 3 * (range.firstVertex + ((corners >> 8) & 0xff));
    const r = 3 * (range.firstVertex + (corners >> 16));
    const ux = positions[q] - positions[p];
    const uy = positions[q + 1] - positions[p + 1];
    const uz = positions[q + 2] - positions[p + 2];
    const vx = positions[r] - positions[p];
    const vy = positions[r + 1] - positions[p + 1];
    const vz = positions[r + 2] - positions[p + 2];
    const uu = ux * ux + uy * uy + uz * uz;
    const vv = vx * vx + vy * vy + vz * vz;
    const ww = (ux - vx) ** 2 + (uy - vy) ** 2 + (uz - vz) ** 2;
    // Two corners in one place snap to one place, so such a triangle is never drawn.
    if (uu === 0 || vv === 0 || ww === 0) continue;
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    const nn = nx * nx + ny * ny + nz * nz;
    // The inradius is twice the area over the perimeter, whose square is at most this divisor.
    thicknessSquared = Math.min(thicknessSquared, nn / (3 * (uu + vv + ww)));
    const scale = 1 / Math.sqrt(nn);
    sumX += unitNormals[end++] = nx * scale;
    sumY += unitNormals[end++] = ny * scale;
    sumZ += unitNormals[end++] = nz * scale;
  }
  const length = Math.hypot(sumX, sumY, sumZ);
  let cosine = 1;
  for (let i = 0; i < end; i += 3) {
    const dot = unitNormals[i] * sumX + unitNormals[i + 1] * sumY + unitNormals[i + 2] * sumZ;
    cosine = Math.min(cosine, dot / length);
  }
  if (!(length > 0 && cosine > 0 && thicknessSquared > 1e-60)) return;
  header.set([sumX / length, sumY / length, sumZ / length], at.coneAxis);
  header[at.coneSine] = Math.sqrt(1 - cosine * cosine) + CONE_MARGIN;
  header[at.thickness] = Math.sqrt(thicknessSquared);
}
