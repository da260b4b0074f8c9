// Cuts a scene's slots into batches, by the size of working memory and the time that they may take.
import { vec3d } from 'wgpu-matrix';
import { WORKGROUP } from '../../wgsl/common/frame.wgsl';
import { memo } from '../memo.ts';
import type { Instance, Mesh } from '../scene/types.ts';
import { primitiveCount } from '../scene/validate.ts';
import type { Batch, RasterGroup } from './gpu-scene.ts';
import type { DrawTemplate } from './tables.ts';

/** The slots that one dispatch of the cull stage can visit. */
const MAX_SPAN = 65535 * WORKGROUP;
/** A batch ends once it may cover the frame this often, so that no dispatch trips a watchdog. */
const MAX_COVERINGS = 1024;

const SAMPLED_TRIANGLES = 64;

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
  for (let triangle = 0; triangle < total; triangle += Math.ceil(total / SAMPLED_TRIANGLES)) {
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

/** `coverings` is how many times its triangles may cover the frame. */
type OpenBatch = Batch & { coverings: number };

/** `coverage` is, for each instance, the share of the frame that one primitive may cover. */
export function planBatches(
  instances: DrawTemplate[][],
  groups: RasterGroup[],
  coverage: number[],
  capacity: number,
): Batch[] {
  const batches: Batch[] = [];
  const open = new Map<number, OpenBatch>();
  let slot = 0;

  function add(
    { rasterGroup: group, slotCount, primitiveCount }: DrawTemplate,
    coverageEach: number,
  ): void {
    const coveringsPerSlot = (coverageEach * primitiveCount) / slotCount;
    const roomIn = ({ members, firstSlot, coverings }: OpenBatch): number =>
      Math.min(
        capacity - members,
        firstSlot + MAX_SPAN - slot,
        Math.ceil((MAX_COVERINGS - coverings) / coveringsPerSlot) || 0,
      );
    for (const end = slot + slotCount; slot < end;) {
      let batch = open.get(group);
      if (!batch || roomIn(batch) <= 0) {
        batch = { group: groups[group], firstSlot: slot, slotCount: 0, members: 0, coverings: 0 };
        batches.push(batch);
        open.set(group, batch);
      }
      const taken = Math.min(end - slot, roomIn(batch));
      slot += taken;
      batch.members += taken;
      batch.coverings += taken * coveringsPerSlot;
      batch.slotCount = slot - batch.firstSlot;
    }
  }
  instances.forEach((draws, i) => draws.forEach((draw) => add(draw, coverage[i])));
  return batches;
}
