// The working memory in which one camera draws one scene.
import {
  Batch,
  Fragment,
  MAX_BATCH_CLUSTERS,
  MAX_RECORDS,
  QueueDispatches,
} from '../../wgsl/common/batch.wgsl';
import { CLUSTER_SIZE, InstanceTransform } from '../../wgsl/common/scene.wgsl';
import { LayerDispatches } from '../../wgsl/composite/blend.wgsl';
import { BINS_PER_TRIANGLE } from '../../wgsl/raster/large/bin.wgsl';
import { Bins, LargeDispatches, Node } from '../../wgsl/raster/large/bins.wgsl';
import { MAX_PIECES } from '../../wgsl/raster/large/pieces.wgsl';
import { LargeTriangle } from '../../wgsl/raster/large/triangle.wgsl';
import { Vertex } from '../../wgsl/transform/vertices.wgsl';
import { quote, RastrumError } from '../errors.ts';
import { maxBindingBytes } from '../gpu/device.ts';
import { Memory } from '../gpu/memory.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import { destroyScene, type GpuScene } from '../upload/gpu-scene.ts';
import type { WorkingLimits } from './types.ts';
import type { WorkShape } from './work-shape.ts';

const MEBIBYTE = 2 ** 20;

/** The least and the most of each limit. The most is the default. */
const LIMIT_RANGES: Record<keyof WorkingLimits, [number, number]> = {
  batchClusters: [1, MAX_BATCH_CLUSTERS],
  pageBytes: [1024, 128 * MEBIBYTE],
  listedFragments: [1, 2 ** 22],
  binnedTriangles: [1, MAX_RECORDS],
  binEntries: [1, 2 ** 22],
  sampleBytes: [1, 256 * MEBIBYTE],
  layerBytes: [1, 128 * MEBIBYTE],
};

export function resolveLimits(limits: Partial<WorkingLimits> = {}): WorkingLimits {
  warnOfUnknownKeys('limits', limits, Object.keys(LIMIT_RANGES).join(' '));
  const entries = Object.entries(LIMIT_RANGES).map(([name, [least, most]]) => {
    const value = limits[name as keyof WorkingLimits] ?? most;
    if (!(Number.isInteger(value) && value >= least && value <= most)) {
      const message = `limits.${name} is ${quote(value)}; it must be a whole number from ${least} to ${most}`;
      throw new RastrumError('invalid-option', message);
    }
    return [name, value];
  });
  return Object.fromEntries(entries) as WorkingLimits;
}

/** Its buffers are as large as the limits allow, or as a small scene could ever need. */
export class Workspace {
  readonly scene: GpuScene;
  readonly limits: WorkingLimits;
  readonly shape: WorkShape;
  readonly bindingBytes: number;
  readonly memory: Record<'instances' | 'working', Memory>;
  readonly transforms: GPUBuffer;
  readonly batch: GPUBuffer;
  readonly vertices: GPUBuffer;
  readonly fragments: GPUBuffer;
  readonly records: GPUBuffer;
  readonly bins: GPUBuffer;
  readonly clusterDispatch: GPUBuffer;
  readonly queueDispatches: GPUBuffer;
  readonly largeDispatches: GPUBuffer;
  readonly layerDispatches: GPUBuffer;
  readonly shadeDispatch: GPUBuffer;

  constructor(device: GPUDevice, scene: GpuScene, limits: WorkingLimits, shape: WorkShape) {
    const clusters = scene.batches.reduce((most, { members }) => Math.max(most, members), 1);
    const primitives = clusters * CLUSTER_SIZE;
    const fragments = shape.LIST
      ? Math.min(limits.listedFragments, primitives * shape.smallSides[1] ** 2)
      : 0;
    const records = Math.min(limits.binnedTriangles, primitives * MAX_PIECES);
    const nodes = Math.min(limits.binEntries, records * BINS_PER_TRIANGLE);
    const [instances, working] = [new Memory(device), new Memory(device)];
    const transformWords = scene.instances.count * InstanceTransform.words;
    this.scene = scene;
    this.limits = limits;
    this.shape = shape;
    this.bindingBytes = maxBindingBytes(device);
    this.memory = { instances, working };
    this.transforms = instances.storage('instance transforms', transformWords);
    this.batch = working.storage('batch', Batch.at.queue + 2 * primitives);
    this.vertices = working.storage('vertices', primitives * Vertex.words);
    this.fragments = working.storage('fragments', fragments * Fragment.words);
    this.records = working.storage('large triangles', records * LargeTriangle.words);
    this.bins = working.storage('bins', Bins.at.nodes + nodes * Node.words);
    this.clusterDispatch = working.indirect('dispatches', 3);
    this.queueDispatches = working.indirect('dispatches', QueueDispatches.words);
    this.largeDispatches = working.indirect('dispatches', LargeDispatches.words);
    this.layerDispatches = working.indirect('dispatches', LayerDispatches.words);
    this.shadeDispatch = working.indirect('dispatches', 3);
  }

  async confirm(): Promise<void> {
    await Promise.all(Object.values(this.memory).map((each) => each.confirm()));
  }

  /** The scene goes with it. */
  destroy(): void {
    for (const each of Object.values(this.memory)) each.destroy();
    destroyScene(this.scene);
  }
}
