// A rough measure of how many times triangles can cover the frame. It only sizes batches.
import { vec3d } from 'wgpu-matrix';
import { memo } from '../memo.ts';
import type { Instance, Mesh } from '../scene/types.ts';
import { primitiveCount } from '../scene/validate.ts';

const SAMPLES = 64;

/** In object space, from a sample of the triangles. */
interface Extent {
  areaEach: number;
  center: number[];
  radius: number;
}

function sampleExtent(mesh: Mesh): Extent | undefined {
  const { positions, indices, topology = 'triangles' } = mesh;
  const total = topology === 'triangles' ? primitiveCount(mesh) : 0;
  const corner = (i: number): Float32Array => positions.subarray(3 * (indices?.[i] ?? i));
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  let [area, count] = [0, 0];
  for (let triangle = 0; triangle < total; triangle += Math.ceil(total / SAMPLES)) {
    const [a, b, c] = [0, 1, 2].map((k) => corner(3 * triangle + k));
    const twice = vec3d.length(vec3d.cross(vec3d.subtract(b, a), vec3d.subtract(c, a)));
    if (!Number.isFinite(twice)) continue;
    area += twice / 2;
    count++;
    for (const point of [a, b, c]) {
      vec3d.min(low, point, low);
      vec3d.max(high, point, high);
    }
  }
  if (count === 0) return undefined;
  return {
    areaEach: area / count,
    center: vec3d.midpoint(low, high, []),
    radius: vec3d.distance(low, high) / 2,
  };
}

/** For each instance, the share of the scene's outline that one of its triangles covers. */
export function estimateCoverage(meshes: Mesh[], instances: Instance[]): number[] {
  const extents = new Map<number, Extent | undefined>();
  const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
  const center = [0, 0, 0];
  const areas = instances.map(({ mesh, matrix: m }) => {
    const extent = memo(extents, mesh, () => sampleExtent(meshes[mesh]));
    if (!extent) return 0;
    const scale = Math.max(...[0, 4, 8].map((i) => Math.hypot(m[i], m[i + 1], m[i + 2])));
    vec3d.transformMat4(extent.center, m, center);
    for (let k = 0; k < 3; k++) {
      low[k] = Math.min(low[k], center[k] - scale * extent.radius);
      high[k] = Math.max(high[k], center[k] + scale * extent.radius);
    }
    return extent.areaEach * scale * scale;
  });
  const side = Math.max(...vec3d.subtract(high, low)) / 2;
  return areas.map((area) => Math.min(area / (side * side), 1) || 0);
}
