import { Job as JobUniform } from '../../wgsl/common/batch.wgsl';
import { LINES, OUTLINES, POINTS, TRIANGLES } from '../../wgsl/raster/topology.wgsl';
import { encode, type Encoded } from '../gpu/struct.ts';
import type { Bank } from '../upload/banks.ts';
import type { Batch } from '../upload/gpu-scene.ts';

const TOPOLOGIES = { triangles: TRIANGLES, lines: LINES, points: POINTS };

/** One pass over a batch. `Job` in wgsl/common/batch.wgsl describes the flags. */
export interface Job {
  batch: Batch;
  /** Whether to draw triangles as their edges. */
  outlines?: boolean;
  twoSided?: boolean;
  counting?: boolean;
  allRows?: boolean;
  claim?: boolean;
  repeat?: boolean;
  retry?: boolean;
}

export function topologyOf({ batch: { group }, outlines }: Job): number {
  return outlines && group.topology === 'triangles' ? OUTLINES : TOPOLOGIES[group.topology];
}

export function jobUniform(job: Job, bank?: Bank): Encoded<'Job'> {
  const { batch, counting = false } = job;
  return encode(JobUniform, {
    firstSlot: batch.firstSlot,
    slotCount: batch.slotCount,
    group: batch.group.index,
    topology: topologyOf(job),
    twoSided: !!job.twoSided,
    counting,
    allRows: counting || !!job.allRows,
    bank: bank?.index ?? 0,
    claim: !!job.claim,
    repeat: !!job.repeat,
    retry: !!job.retry,
  });
}
