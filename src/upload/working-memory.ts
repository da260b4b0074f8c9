import { structs } from '../../wgsl/plan.wgsl';
import { RastrumError } from '../errors.ts';
import { STRUCTS, WGSL } from '../gpu/layout.ts';
import type { Memory } from '../gpu/memory.ts';
import type { WorkingLimits } from '../rasterizer/types.ts';
import type { GpuScene } from './gpu-scene.ts';

const MEBIBYTE = 2 ** 20;

/** The least and the most of each limit. The most is the default. */
const LIMIT_RANGES: Record<keyof WorkingLimits, [number, number]> = {
  batchClusters: [1, WGSL.MAX_BATCH_CLUSTERS],
  pageBytes: [1024, 128 * MEBIBYTE],
  listedFragments: [1, 2 ** 22],
  binnedTriangles: [1, 2 ** 18],
  binEntries: [1, 2 ** 22],
};

export function resolveLimits(limits: Partial<WorkingLimits> = {}): WorkingLimits {
  const entries = Object.entries(LIMIT_RANGES).map(([name, [least, most]]) => {
    const value = limits[name as keyof WorkingLimits] ?? most;
    if (!(Number.isInteger(value) && value >= least && value <= most)) {
      const message = `limits.${name} is ${value}; it must be a whole number from ${least} to ${most}`;
      throw new RastrumError('invalid-option', message);
    }
    return [name, value];
  });
  return Object.fromEntries(entries) as WorkingLimits;
}

/** The buffers of one batch: as large as the limits allow, or as a small scene could ever need. */
export function allocateBatch(
  memory: Memory,
  limits: WorkingLimits,
  clusters: number,
): GpuScene['resources'] {
  const primitives = Math.max(clusters, 1) * WGSL.CLUSTER_SIZE;
  const fragments = Math.min(limits.listedFragments, primitives * WGSL.SMALL_SIDE ** 2);
  const records = Math.min(limits.binnedTriangles, primitives * WGSL.MAX_PIECES);
  const nodes = Math.min(limits.binEntries, records * WGSL.BINS_PER_TRIANGLE);
  const { STORAGE, INDIRECT } = GPUBufferUsage;
  return {
    batch: memory.storage('batch', STRUCTS.Batch.at.large + primitives),
    vertices: memory.storage('vertices', primitives * STRUCTS.Vertex.words),
    fragments: memory.storage('fragments', fragments * structs.Fragment.words),
    records: memory.storage('large triangles', records * STRUCTS.LargeTriangle.words),
    nodes: memory.storage('bin entries', nodes * STRUCTS.Node.words),
    dispatches: memory.buffer('dispatches', structs.Dispatches.words, STORAGE | INDIRECT),
  };
}
