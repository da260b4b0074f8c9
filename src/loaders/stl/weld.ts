// STL repeats a vertex for each facet that has it. This makes one vertex of equal corners.
import { dataView } from '../arrays.ts';
import { Welder } from '../parse/welder.ts';

export const CORNER_BYTES = 12;
/** A closed surface has one vertex for six corners; this leaves room for borders. */
const CORNERS_PER_VERTEX = 5;
/** About a megabyte, in whole facets. */
const STRETCH_CORNERS = 3 * 2 ** 15;
const MINUS_ZERO_BITS = -(2 ** 31);

/** Each corner is three little-endian floats. A gap follows every third. */
export interface Corners {
  bytes: Uint8Array;
  count: number;
  gapBytes: number;
}

export interface Welded {
  positions: Float32Array;
  indices: Uint32Array;
}

/** Floats are compared by their bits, so -0 must become 0. */
function bitsAt(data: DataView, at: number): number {
  const bits = data.getInt32(at, true);
  return bits === MINUS_ZERO_BITS ? 0 : bits;
}

/** Apart from `weld` for speed: V8 optimizes a loop best outside an async function. */
function weldStretch(welder: Welder, data: DataView, gapBytes: number, indices: Uint32Array): void {
  for (let i = 0, at = 0; i < indices.length; i++) {
    indices[i] = welder.numberOf(bitsAt(data, at), bitsAt(data, at + 4), bitsAt(data, at + 8));
    at += i % 3 === 2 ? CORNER_BYTES + gapBytes : CORNER_BYTES;
  }
}

/** The vertices are in the order of their first appearance. */
export async function weld(
  { bytes, count, gapBytes }: Corners,
  pace: (doneBytes: number) => Promise<void>,
): Promise<Welded> {
  const welder = new Welder(Math.ceil(count / CORNERS_PER_VERTEX));
  const indices = new Uint32Array(count);
  for (let first = 0; first < count; first += STRETCH_CORNERS) {
    const at = (first / 3) * (3 * CORNER_BYTES + gapBytes);
    if (first > 0) await pace(at);
    const stretch = indices.subarray(first, first + STRETCH_CORNERS);
    weldStretch(welder, dataView(bytes.subarray(at)), gapBytes, stretch);
  }
  // A copy, without the welder's spare room.
  return { positions: welder.asFloats().slice(), indices };
}
