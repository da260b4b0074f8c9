import { Job as JobUniform } from '../../wgsl/common/batch.wgsl';
import { LINES, OUTLINES, POINTS, TRIANGLES } from '../../wgsl/raster/topology.wgsl';
import { encode, type Encoded } from '../gpu/struct.ts';
import type { Bank } from '../upload/banks.ts';
import type { Batch } from '../upload/gpu-scene.ts';

const TOPOLOGIES = { triangles: TRIANGLES, lines: LINES, points: POINTS };

/** One pass over a batch. */
export interface Job {
  batch: Batch;
  /** Whether the statistics describe this pass. */
  counting?: boolean;
  /** Whether to draw triangles as their edges. */
  outlines?: boolean;
  /** Whether to cull no back face. */
  twoSided?: boolean;
}

export function topologyOf({ batch: { group }, outlines }: Job): number {
  return outlines && group.topology === 'triangles' ? OUTLINES : TOPOLOGIES[group.topology];
}

export function jobUniform(job: Job, bank?: Bank, claim = false): Encoded<'Job'> {
  const { batch, counting = false, twoSided = false } = job;
  return encode(JobUniform, {
    firstSlot: batch.firstSlot,
    slotCount: batch.slotCount,
    group: batch.group.index,
    topology: topologyOf(job),
    twoSided,
    counting,
    bank: bank?.index ?? 0,
    claim,
  });
}
