import { BATCH_CORNERS, CORNER_BYTES, type Corners } from './corners.ts';
import { canWeldFast, FastWelder } from './fast-welder.ts';
import { PlainWelder } from './plain-welder.ts';

/** A closed surface has one vertex for six corners; this leaves room for borders. */
const CORNERS_PER_VERTEX = 5;
const PACE_CORNERS = 16 * BATCH_CORNERS;

export interface Welded {
  positions: Float32Array;
  indices: Uint32Array;
}

/** Makes one vertex of the corners that have equal coordinates. */
export async function weld(
  { bytes, count, gapBytes }: Corners,
  pace: (doneBytes: number) => Promise<void>,
): Promise<Welded> {
  const Welder = canWeldFast() ? FastWelder : PlainWelder;
  const welder = new Welder(Math.ceil(count / CORNERS_PER_VERTEX));
  const indices = new Uint32Array(count);
  const batchBytes = (BATCH_CORNERS / 3) * (3 * CORNER_BYTES + gapBytes);
  for (let first = 0, at = 0; first < count; first += BATCH_CORNERS, at += batchBytes) {
    if (first > 0 && first % PACE_CORNERS === 0) await pace(at);
    const batch = {
      bytes: bytes.subarray(at, at + batchBytes),
      count: Math.min(count - first, BATCH_CORNERS),
      gapBytes,
    };
    indices.set(welder.add(batch), first);
  }
  return { positions: welder.finish(), indices };
}
