import { STRUCTS } from '../gpu/layout.ts';
import type { Memory } from '../gpu/memory.ts';
import { getOrCreate } from '../gpu/pipelines.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import type { Bank } from './banks.ts';
import type { Batch } from './batches.ts';
import type { GpuScene, Job } from './gpu-scene.ts';

const { words, at } = STRUCTS.Job;

interface GroupKey {
  page: number;
  bank: number;
}

/** Numbers the groups of draws that can share a dispatch. */
export class Groups {
  readonly keys: GroupKey[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(key: GroupKey): number {
    return getOrCreate(this.indices, JSON.stringify(key), () => this.keys.push(key) - 1);
  }
}

/** A job for each batch, and one for each group of the shade stage. */
export async function uploadJobs(
  device: GPUDevice,
  memory: Memory,
  { pages, banks }: { pages: GPUBuffer[]; banks: Bank[] },
  plan: { batches: Batch[]; rasterGroups: Groups; shadeGroups: Groups },
): Promise<Pick<GpuScene, 'rasterJobs' | 'shadeJobs'> & { job: GPUBufferBinding }> {
  const stride = device.limits.minUniformBufferOffsetAlignment / WORD_BYTES;
  const data = new Uint32Array((plan.batches.length + plan.shadeGroups.keys.length) * stride);
  let start = -stride;
  function addJob({ keys }: Groups, group: number, firstSlot = 0, slotCount = 0): Job {
    start += stride;
    data[start + at.firstSlot] = firstSlot;
    data[start + at.slotCount] = slotCount;
    data[start + at.group] = group;
    const page = pages[keys[group].page];
    const { resources, textures } = banks[keys[group].bank];
    const offset = start * WORD_BYTES;
    return { offset, slotCount, textures, resources: { ...resources, page, clusters: page } };
  }
  const rasterJobs = plan.batches.map(({ group, firstSlot, slotCount }) =>
    addJob(plan.rasterGroups, group, firstSlot, slotCount),
  );
  const shadeJobs = plan.shadeGroups.keys.map((_, group) => addJob(plan.shadeGroups, group));
  const buffer = memory.uniform('jobs', data.length);
  await memory.confirm();
  device.queue.writeBuffer(buffer, 0, data);
  return { rasterJobs, shadeJobs, job: { buffer, size: words * WORD_BYTES } };
}
