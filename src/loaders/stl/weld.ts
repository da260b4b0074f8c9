import { Welder } from '../parse/welder.ts';

const CORNER_BYTES = 12;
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

function bitsAt(view: DataView, at: number): number {
  const bits = view.getInt32(at, true);
  return bits === MINUS_ZERO_BITS ? 0 : bits;
}

function weldStretch(
  layout: CornerLayout,
  first: number,
  welder: Welder,
  indices: Uint32Array,
): void {
  const { view, offset, strideBytes, cornersPerGroup } = layout;
  const end = Math.min(first + STRETCH_GROUPS, layout.groups);
  let to = cornersPerGroup * first;
  for (let group = first; group < end; group++) {
    let at = offset + strideBytes * group;
    for (let corner = 0; corner < cornersPerGroup; corner++, at += CORNER_BYTES) {
      indices[to++] = welder.numberOf(bitsAt(view, at), bitsAt(view, at + 4), bitsAt(view, at + 8));
    }
  }
}

/** Makes one vertex of the corners that have equal coordinates. */
export async function weld(
  layout: CornerLayout,
  pace: (doneGroups: number) => Promise<void>,
): Promise<Welded> {
  const indices = new Uint32Array(layout.groups * layout.cornersPerGroup);
  // Six corners meet at a vertex of a closed surface, and a few less on an open one.
  const welder = new Welder(indices.length / 5.5);
  for (let first = 0; first < layout.groups; first += STRETCH_GROUPS) {
    if (first > 0) await pace(first);
    weldStretch(layout, first, welder, indices);
  }
  return { positions: welder.asFloats(), indices };
}
