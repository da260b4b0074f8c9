// Most corners repeat one of a recent facet. A table small enough for the processor's cache finds
// those, and only the rest, about one in six, go through the table of all vertices.
import { hashTriple, Welder } from '../parse/welder.ts';

const CORNER_BYTES = 12;
const RECENT_BITS = 14;
const STRETCH_GROUPS = 1 << 16;
const MINUS_ZERO_BITS = -(2 ** 31);

/** Groups of corners, each corner three little-endian floats. */
export interface CornerLayout {
  view: DataView;
  offset: number;
  strideBytes: number;
  groups: number;
  cornersPerGroup: number;
}

export interface Welded {
  positions: Float32Array;
  indices: Uint32Array;
}

/** The corners that were not seen recently, as the bits of their coordinates. */
interface Candidates {
  bits: Int32Array;
  count: number;
  recent: Int32Array;
  /** The candidate of each corner. */
  indices: Uint32Array;
}

/** Gives the new count of candidates. */
function siftStretch(layout: CornerLayout, first: number, candidates: Candidates): number {
  const { view, offset, strideBytes, cornersPerGroup } = layout;
  const { bits, recent, indices } = candidates;
  const end = Math.min(first + STRETCH_GROUPS, layout.groups);
  let { count } = candidates;
  let to = cornersPerGroup * first;
  for (let group = first; group < end; group++) {
    let at = offset + strideBytes * group;
    for (let corner = 0; corner < cornersPerGroup; corner++, at += CORNER_BYTES) {
      const x = view.getInt32(at, true);
      const y = view.getInt32(at + 4, true);
      const z = view.getInt32(at + 8, true);
      const slot = hashTriple(x, y, z) >>> (32 - RECENT_BITS);
      let index = recent[slot];
      const difference =
        (bits[3 * index] ^ x) | (bits[3 * index + 1] ^ y) | (bits[3 * index + 2] ^ z);
      if (difference !== 0 || count === 0) {
        index = recent[slot] = count++;
        bits[3 * index] = x;
        bits[3 * index + 1] = y;
        bits[3 * index + 2] = z;
      }
      indices[to++] = index;
    }
  }
  return count;
}

function plusZero(bits: number): number {
  return bits === MINUS_ZERO_BITS ? 0 : bits;
}

function numberCandidates(bits: Int32Array, welder: Welder): Uint32Array {
  const numbers = new Uint32Array(bits.length / 3);
  for (let i = 0; i < numbers.length; i++) {
    numbers[i] = welder.numberOf(
      plusZero(bits[3 * i]),
      plusZero(bits[3 * i + 1]),
      plusZero(bits[3 * i + 2]),
    );
  }
  return numbers;
}

function renumber(indices: Uint32Array, numbers: Uint32Array): void {
  for (let i = 0; i < indices.length; i++) indices[i] = numbers[indices[i]];
}

/** Makes one vertex of the corners that have equal coordinates. Copy the positions to keep them. */
export async function weld(
  layout: CornerLayout,
  pace: (doneGroups: number) => Promise<void>,
): Promise<Welded> {
  const indices = new Uint32Array(layout.groups * layout.cornersPerGroup);
  // What stays unwritten takes no physical memory.
  const bits = new Int32Array(3 * indices.length);
  const candidates = { bits, count: 0, recent: new Int32Array(1 << RECENT_BITS), indices };
  for (let first = 0; first < layout.groups; first += STRETCH_GROUPS) {
    if (first > 0) await pace(first);
    candidates.count = siftStretch(layout, first, candidates);
  }
  // In place: the welder writes only where candidates have been read already.
  const written = bits.subarray(0, 3 * candidates.count);
  const welder = new Welder(written);
  renumber(indices, numberCandidates(written, welder));
  return { positions: welder.asFloats(), indices };
}
