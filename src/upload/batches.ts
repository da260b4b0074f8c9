import { WGSL } from '../gpu/layout.ts';
import type { DrawTemplate } from './draws.ts';

/** The slots that one dispatch of the cull stage can visit. */
const MAX_SPAN = 65535 * WGSL.WORKGROUP;

/** A run of slots that holds no more of one raster group than working memory has room for. */
export interface Batch {
  group: number;
  firstSlot: number;
  slotCount: number;
  /** How many of the slots are the group's. */
  members: number;
}

export function planBatches(draws: DrawTemplate[], capacity: number): Batch[] {
  const batches: Batch[] = [];
  const open = new Map<number, Batch>();
  let slot = 0;
  for (const { rasterGroup: group, slotCount } of draws) {
    for (const end = slot + slotCount; slot < end;) {
      let batch = open.get(group);
      if (!batch || batch.members === capacity || slot - batch.firstSlot >= MAX_SPAN) {
        batch = { group, firstSlot: slot, slotCount: 0, members: 0 };
        batches.push(batch);
        open.set(group, batch);
      }
      const room = Math.min(capacity - batch.members, batch.firstSlot + MAX_SPAN - slot);
      const taken = Math.min(end - slot, room);
      slot += taken;
      batch.members += taken;
      batch.slotCount = slot - batch.firstSlot;
    }
  }
  return batches;
}
