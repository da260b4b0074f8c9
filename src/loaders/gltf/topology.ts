import type { Mesh, Topology } from '../../scene/types.ts';
import { VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';

// The values of a primitive's `mode`.
const POINTS = 0;
const LINES = 1;
const LINE_LOOP = 2;
const LINE_STRIP = 3;
export const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** Which of a run's n vertices is corner k of primitive i, in the specification's order. */
const CORNERS: Record<number, ((i: number, k: number, n: number) => number) | undefined> = {
  [LINE_LOOP]: (i, k, n) => (i + k) % n,
  [LINE_STRIP]: (i, k) => i + k,
  [TRIANGLE_STRIP]: (i, k) => i + (k > 0 && i % 2 ? 3 - k : k),
  [TRIANGLE_FAN]: (i, k) => (k === 2 ? 0 : i + 1 + k),
};

export function topologyOf(mode: number): Topology {
  return mode === POINTS ? 'points' : mode < TRIANGLES ? 'lines' : 'triangles';
}

export function countPrimitives(mode: number, runLength: number): number {
  const corners = VERTICES_PER_PRIMITIVE[topologyOf(mode)];
  if (runLength < corners) return 0;
  if (!CORNERS[mode]) return Math.floor(runLength / corners);
  return mode === LINE_LOOP ? runLength : runLength - corners + 1;
}

/** The vertices at the end of a list that make no whole primitive. */
export function countLeftovers(mode: number, runLength: number): number {
  return mode === LINES ? runLength % 2 : mode === TRIANGLES ? runLength % 3 : 0;
}

/** Unrolls a strip, a loop or a fan, and drops leftovers. */
export function toList(mode: number, indices: Mesh['indices'], runLength: number): Mesh['indices'] {
  if (!CORNERS[mode] && countLeftovers(mode, runLength) === 0) return indices;
  const corners = VERTICES_PER_PRIMITIVE[topologyOf(mode)];
  const corner = CORNERS[mode] ?? ((i, k) => corners * i + k);
  const list = new Uint32Array(corners * countPrimitives(mode, runLength));
  for (let i = 0, at = 0; at < list.length; i++) {
    for (let k = 0; k < corners; k++) {
      const vertex = corner(i, k, runLength);
      list[at++] = indices ? indices[vertex] : vertex;
    }
  }
  return list;
}
