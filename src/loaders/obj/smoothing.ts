// Normals for faces that are in a smoothing group and have no `vn`.
import { Welder } from '../parse/welder.ts';
import { type MeshDraft, NONE } from './elements.ts';

/** Below this share of its weights, a sum comes from faces that lie back to back. */
const CANCELLED = 0.05;

/** For each corner, the number of its position and group in `shared`, or -1 if it is in none. */
function numberCorners({ corners }: MeshDraft, shared: Welder): Int32Array {
  const numbers = new Int32Array(corners.size);
  for (let i = 0; i < numbers.length; i++) {
    const group = corners.member(i, 2);
    numbers[i] = group < NONE ? shared.numberOf(corners.member(i, 0), group, 0) : -1;
  }
  return numbers;
}

/**
 * Adds each triangle's normal, and its weight, to the sums at its corners. The weight is the
 * corner's angle, so that it does not matter how a polygon was cut.
 */
function addTriangles(
  { corners, indices }: MeshDraft,
  numbers: Int32Array,
  p: Float32Array,
  sums: Float32Array,
): void {
  for (const block of indices.blocks()) {
    for (let first = 0; first < block.length; first += 3) {
      const a = 3 * corners.member(block[first], 0);
      const b = 3 * corners.member(block[first + 1], 0);
      const c = 3 * corners.member(block[first + 2], 0);
      const ux = p[b] - p[a];
      const uy = p[b + 1] - p[a + 1];
      const uz = p[b + 2] - p[a + 2];
      const vx = p[c] - p[a];
      const vy = p[c + 1] - p[a + 1];
      const vz = p[c + 2] - p[a + 2];
      const x = uy * vz - uz * vy;
      const y = uz * vx - ux * vz;
      const z = ux * vy - uy * vx;
      const length = Math.sqrt(x * x + y * y + z * z);
      if (!(length > 0 && length < Infinity)) continue;
      const uv = ux * vx + uy * vy + uz * vz;
      const atA = Math.atan2(length, uv);
      const atB = Math.atan2(length, ux * ux + uy * uy + uz * uz - uv);
      for (let corner = 0; corner < 3; corner++) {
        const at = 4 * numbers[block[first + corner]];
        if (at < 0) continue;
        const angle = corner === 0 ? atA : corner === 1 ? atB : Math.PI - atA - atB;
        sums[at] += (angle * x) / length;
        sums[at + 1] += (angle * y) / length;
        sums[at + 2] += (angle * z) / length;
        sums[at + 3] += angle;
      }
    }
  }
}

function writeNormals(numbers: Int32Array, sums: Float32Array, normals: Float32Array): void {
  for (let i = 0; i < numbers.length; i++) {
    const at = 4 * numbers[i];
    if (at < 0) continue;
    const length = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2);
    if (length <= CANCELLED * sums[at + 3]) continue;
    for (let axis = 0; axis < 3; axis++) normals[3 * i + axis] = sums[at + axis] / length;
  }
}

/**
 * The normals of each draft: the file's own, else its smoothing groups', else zeros, which shade
 * flat. A group is smooth across materials and the seams of UVs.
 */
export async function gatherNormals(
  drafts: MeshDraft[],
  { positions, normals }: { positions: Float32Array; normals: Float32Array },
  pause: () => Promise<void>,
): Promise<(Float32Array | undefined)[]> {
  const gathered = drafts.map(({ corners }) => corners.gather(2, normals, 3));
  if (!drafts.some(({ isSmoothed }) => isSmoothed)) return gathered;
  const shared = new Welder(positions.length / 3);
  const numbers = drafts.map((draft) => draft.isSmoothed && numberCorners(draft, shared));
  const sums = new Float32Array(4 * shared.size);
  for (const [i, each] of numbers.entries()) {
    if (!each) continue;
    await pause();
    addTriangles(drafts[i], each, positions, sums);
  }
  for (const [i, each] of numbers.entries()) {
    if (each) writeNormals(each, sums, (gathered[i] ??= new Float32Array(3 * each.length)));
  }
  return gathered;
}
