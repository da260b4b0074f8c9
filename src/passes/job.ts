import * as WGSL from '../../wgsl/common/batch.wgsl';
import { LINES, OUTLINES, POINTS, TRIANGLES } from '../../wgsl/raster/topology.wgsl';
import { encode, type Encoded } from '../gpu/struct.ts';
import type { Bank } from '../upload/banks.ts';
import type { Batch } from '../upload/gpu-scene.ts';

const TOPOLOGIES = { triangles: TRIANGLES, lines: LINES, points: POINTS };

const KINDS = {
  surfaces: WGSL.JOB_SURFACES,
  edges: WGSL.JOB_EDGES,
  'two-sided edges': WGSL.JOB_TWO_SIDED_EDGES,
  overdraw: WGSL.JOB_OVERDRAW,
  layers: WGSL.JOB_LAYERS,
  'retry depths': WGSL.JOB_RETRY_DEPTHS,
  'retry keys': WGSL.JOB_RETRY_KEYS,
};

const SETUPS = {
  band: WGSL.SETUP_BAND,
  frame: WGSL.SETUP_FRAME,
  counted: WGSL.SETUP_COUNTED,
  reused: WGSL.SETUP_REUSED,
};

export type Setup = keyof typeof SETUPS;

/** The layer buffer, and the visibility buffer whose surfaces hide the fragments behind them. */
type Layers = Record<'layers' | 'solid', GPUBuffer>;

/**
 * What a job draws, how it comes by its primitives, and where its fragments go.
 * wgsl/common/batch.wgsl describes each kind and each setup.
 */
export type Task =
  | {
      kind: 'surfaces' | 'edges' | 'two-sided edges';
      setup: 'band' | 'counted';
      output: { pixels: GPUBuffer };
    }
  | { kind: 'overdraw'; setup: 'band'; output: { counts: GPUBuffer } }
  | { kind: 'layers'; setup: Setup; output: Layers }
  | { kind: 'retry depths' | 'retry keys'; setup: 'band' | 'reused'; output: Layers };

/** One pass over a batch, from culling to fragments. */
export type Job = Task & { batch: Batch };

export function isRetry({ kind }: Job): boolean {
  return kind === 'retry depths' || kind === 'retry keys';
}

export function topologyOf({ batch: { group }, kind }: Job): number {
  const drawsEdges = kind === 'edges' || kind === 'two-sided edges';
  return drawsEdges && group.topology === 'triangles' ? OUTLINES : TOPOLOGIES[group.topology];
}

/** `bank` and `claiming` differ between the dispatches of one job. */
export function jobUniform(job: Job, bank?: Bank, claiming = false): Encoded<'Job'> {
  const { firstSlot, slotCount, group } = job.batch;
  return encode(WGSL.Job, {
    firstSlot,
    slotCount,
    group: group.index,
    topology: topologyOf(job),
    kind: KINDS[job.kind],
    setup: SETUPS[job.setup],
    bank: bank?.index ?? 0,
    claiming,
  });
}
