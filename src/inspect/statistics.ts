import * as WGSL from '../../wgsl/common/batch.wgsl';
import * as AUDIT from '../../wgsl/common/audit.wgsl';
import type { Frame } from '../frame/frame.ts';
import { readBack } from '../gpu/read-back.ts';
import type { Statistics, WorkCounts } from './types.ts';

/** The counters open the `Batch` struct. */
const COUNTER_WORDS = WGSL.COUNTERS * WGSL.COUNTER_COPIES;

export function clearCounters({ commands, workspace }: Frame): void {
  commands.stage('clear');
  commands.clear(workspace.batch, COUNTER_WORDS);
}

export async function readStatistics(
  device: GPUDevice,
  { scene, workspace, target, lens, environment, visibleCounts }: Frame,
): Promise<Statistics> {
  const memory = {
    geometry: scene.memory.geometry.bytes,
    textures: scene.memory.textures.bytes + (environment?.memory.bytes ?? 0),
    instances: scene.memory.instances.bytes + workspace.memory.instances.bytes,
    working: workspace.memory.working.bytes + target.memory!.bytes,
  };
  const data = await readBack(device, workspace.batch, COUNTER_WORDS);
  const totals = new Array<number>(WGSL.COUNTERS).fill(0);
  new Uint32Array(data).forEach((amount, i) => (totals[i % WGSL.COUNTERS] += amount));
  const planes = lens?.planes.length ?? 1;
  return {
    submitted: visibleCounts.submitted * planes,
    culled: {
      nonFinite: visibleCounts.nonFinite * planes + totals[WGSL.COUNT_NON_FINITE],
      frustum: totals[WGSL.COUNT_FRUSTUM],
      cone: totals[WGSL.COUNT_CONE],
      occlusion: totals[WGSL.COUNT_OCCLUSION],
      backFacing: totals[WGSL.COUNT_BACK_FACING],
      noCoverage: totals[WGSL.COUNT_NO_COVERAGE],
    },
    rasterized: { small: totals[WGSL.COUNT_SMALL], large: totals[WGSL.COUNT_LARGE] },
    clipped: totals[WGSL.COUNT_CLIPPED],
    spilled: totals[WGSL.COUNT_SPILLED],
    tooManyLayers: totals[WGSL.COUNT_TOO_DEEP],
    memory,
  };
}

/** Reads what wgsl/common/audit.wgsl has counted. */
export async function readWorkCounts(
  device: GPUDevice,
  audit: GPUBuffer,
  dispatches: number,
): Promise<WorkCounts> {
  const { words, at } = AUDIT.Audit;
  const counts = new Uint32Array(await readBack(device, audit, words));
  const of = (stage: number): number => counts[at.workgroups + stage];
  return {
    dispatches,
    mostSamples: counts[at.samples],
    mostListEntries: counts[at.entries],
    workgroups: {
      small: of(AUDIT.AUDIT_SMALL),
      tiles: of(AUDIT.AUDIT_TILES),
      slivers: of(AUDIT.AUDIT_SLIVERS),
      spill: of(AUDIT.AUDIT_SPILL),
    },
  };
}
