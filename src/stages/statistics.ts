import { Commands } from '../gpu/commands.ts';
import { WGSL } from '../gpu/layout.ts';
import { readBack } from '../gpu/read-back.ts';
import { WORD_BYTES } from '../gpu/shader.ts';
import type { Frame } from '../rasterizer/frame.ts';
import type { Statistics } from '../rasterizer/types.ts';

/** The counters open the `Batch` struct. */
const COUNTER_WORDS = WGSL.COUNTERS * WGSL.COUNTER_COPIES;

export function clearCounters({ commands, scene }: Frame): void {
  commands.encoder.clearBuffer(scene.resources.batch, 0, COUNTER_WORDS * WORD_BYTES);
}

export async function readStatistics({ commands, scene, target }: Frame): Promise<Statistics> {
  const memory = {
    geometry: scene.memory.geometry.bytes,
    textures: scene.memory.textures.bytes,
    instances: scene.memory.instances.bytes,
    working: scene.memory.working.bytes + target.memory.bytes,
  };
  const data = await readBack(new Commands(commands.device), scene.resources.batch, COUNTER_WORDS);
  const totals = new Array<number>(WGSL.COUNTERS).fill(0);
  new Uint32Array(data).forEach((amount, i) => (totals[i % WGSL.COUNTERS] += amount));
  return {
    submitted: scene.submitted,
    culled: {
      nonFinite: scene.nonFinite + totals[WGSL.COUNT_NON_FINITE],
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
