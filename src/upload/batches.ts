import { WGSL } from '../gpu/layout.ts';
import type { DrawTemplate } from './draws.ts';

/** The slots that one dispatch of the cull stage can visit. */
const MAX_SPAN = 65535 * WGSL.WORKGROUP;
/** A batch ends once it may cover the frame this often, so that no dispatch trips a watchdog. */
const MAX_LAYERS = 1024;

/** A run of slots that holds no more of one raster group than working memory has room for. */
export interface Batch {
  group: number;
  firstSlot: number;
  slotCount: number;
  /** How many of the slots are the group's. */
  members: number;
  layers: number;
}

/** `coverage` is, for each instance, the share of the frame that one primitive may cover. */
export function planBatches(
  instances: DrawTemplate[][],
  coverage: number[],
  capacity: number,
): Batch[] {
  const batches: Batch[] = [];
  const open = new Map<number, Batch>();
  let slot = 0;

  function add(
    { rasterGroup: group, slotCount, primitiveCount }: DrawTemplate,
    coverageEach: number,
  ): void {
    const layersPerSlot = (coverageEach * primitiveCount) / slotCount;
    const roomIn = ({ members, firstSlot, layers }: Batch): number =>
      Math.min(
        capacity - members,
        firstSlot + MAX_SPAN - slot,
        Math.ceil((MAX_LAYERS - layers) / layersPerSlot) || 0,
      );
    for (const end = slot + slotCount; slot < end;) {
      let batch = open.get(group);
      if (!batch || roomIn(batch) <= 0) {
        batch = { group, firstSlot: slot, slotCount: 0, members: 0, layers: 0 };
        batches.push(batch);
        open.set(group, batch);
      }
      const taken = Math.min(end - slot, roomIn(batch));
      slot += taken;
      batch.members += taken;
      batch.layers += taken * layersPerSlot;
      batch.slotCount = slot - batch.firstSlot;
    }
  }
  instances.forEach((draws, i) => draws.forEach((draw) => add(draw, coverage[i])));
  return batches;
}
