import { FACET_BYTES } from './detect.ts';

export const CORNER_BYTES = 12;
/** Few enough to stay in the processor's cache. */
export const BATCH_CORNERS = 3 * 2048;
export const MAX_BATCH_BYTES = (BATCH_CORNERS / 3) * FACET_BYTES;

/** Each corner is three little-endian floats. A gap follows every third. */
export interface Corners {
  bytes: Uint8Array;
  count: number;
  gapBytes: number;
}

/** Numbers the distinct corners in the order of their first appearance. -0 counts as 0. */
export interface CornerWelder {
  /** The numbers of one batch, which the next call may overwrite. */
  add(batch: Corners): Uint32Array;
  /** The vertices. Nothing may be added afterwards. */
  finish(): Float32Array;
}
