import { STRUCTS, WGSL } from '../gpu/layout.ts';
import type { Memory } from '../gpu/memory.ts';
import { memo } from '../memo.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import type { Bank } from './banks.ts';
import type { Batch } from './batches.ts';
import type { GpuScene, Group, Job } from './gpu-scene.ts';

const { words, at } = STRUCTS.Job;

/** Numbers the groups of draws that can share a dispatch. */
export class Groups {
  readonly keys: Group[] = [];
  private readonly indices = new Map<string, number>();

  indexOf(key: Group): number {
    return memo(this.indices, JSON.stringify(key), () => this.keys.push(key) - 1);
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
  const data = new Uint32Array(2 * (plan.batches.length + plan.shadeGroups.keys.length) * stride);
  let start = -stride;
  function addJob({ keys }: Groups, group: number, firstSlot = 0, slotCount = 0): Job {
    const key = keys[group];
    const topology = WGSL[(key.topology ?? 'triangles').toUpperCase()];
    const offsets = [0, 1].map((claim) => {
      start += stride;
      for (const [name, value] of Object.entries({
        firstSlot,
        slotCount,
        group,
        topology,
        claim,
      })) {
        data[start + at[name]] = value;
      }
      return start * WORD_BYTES;
    });
    const page = pages[key.page];
    const { resources, textures } = banks[key.bank];
    return {
      ...key,
      offsets,
      slotCount,
      textures,
      resources: { ...resources, page, clusters: page },
    };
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
