// Finds the triangles that lie back to back. A fold is an edge at which two triangles meet with
// opposite normals. A polygon and its reverse have folds all round, however each was cut; so a
// triangle is a twin if each of its edges is a fold with a twin, or a cut that leads to a twin.
import type { Mesh } from '../../scene/types.ts';
import { Welder } from '../parse/welder.ts';
import { findSuspects } from './suspects.ts';

/** A warped polygon and its reverse are not quite parallel where they were cut differently. */
const FOLD_COSINE = -Math.cos(Math.PI / 6);
const FLAT_FOLD_COSINE = -Math.cos(Math.PI / 360);
const [FOLD, FLAT_FOLD] = [1, 2];
/** Bounds the work where a great many triangles share an edge. */
const MAX_NEIGHBOURS = 64;

export interface Twins {
  /** The triangles that have a twin, in rising order. */
  triangles: Uint32Array;
  /** Whether any lies against another mesh, or against other vertices of this one. */
  meetsOtherMesh: boolean;
  meetsOtherVertices: boolean;
}

/** The suspects of all meshes. An edge has the number of the corner at which it starts. */
interface Surface {
  /** For each corner: its vertex in its mesh, and a number that equal positions share. */
  vertices: Uint32Array;
  points: Uint32Array;
  /** For each triangle. The normal is NaN where there is no area. */
  meshOf: Uint32Array;
  normals: Float32Array;
  /** For each edge: the first that runs the other way, and the next that runs its own way; or -1. */
  opposite: Int32Array;
  next: Int32Array;
}

const triangleOf = (corner: number): number => (corner / 3) | 0;
const endOf = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

function normalsOf(xyz: Float32Array, points: Uint32Array): Float32Array {
  const normals = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    const [a, b, c] = [3 * points[i], 3 * points[i + 1], 3 * points[i + 2]];
    const [ux, uy, uz] = [xyz[b] - xyz[a], xyz[b + 1] - xyz[a + 1], xyz[b + 2] - xyz[a + 2]];
    const [vx, vy, vz] = [xyz[c] - xyz[a], xyz[c + 1] - xyz[a + 1], xyz[c + 2] - xyz[a + 2]];
    const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[i] = x / length;
    normals[i + 1] = y / length;
    normals[i + 2] = z / length;
  }
  return normals;
}

function linkEdges(points: Uint32Array): Pick<Surface, 'opposite' | 'next'> {
  const pairs = new Welder(points.length >> 1);
  const opposite = new Int32Array(points.length);
  const next = new Int32Array(points.length);
  const first = new Int32Array(2 * points.length).fill(-1);
  for (let edge = 0; edge < points.length; edge++) {
    const from = points[edge];
    const to = points[endOf(edge)];
    const list = 2 * pairs.numberOf(Math.min(from, to), Math.max(from, to), 0) + +(from < to);
    next[edge] = first[list];
    first[list] = edge;
    opposite[edge] = list ^ 1;
  }
  for (let edge = 0; edge < points.length; edge++) opposite[edge] = first[opposite[edge]];
  return { opposite, next };
}

function surfaceOf(meshes: Mesh[], suspects: Uint32Array[], count: number): Surface {
  const vertices = new Uint32Array(3 * count);
  const points = new Uint32Array(3 * count);
  const meshOf = new Uint32Array(count);
  const welder = new Welder(count);
  const xyz = new Float32Array(3);
  const bits = new Int32Array(xyz.buffer);
  let corner = 0;
  meshes.forEach(({ positions, indices }, mesh) => {
    for (const triangle of suspects[mesh]) {
      meshOf[corner / 3] = mesh;
      for (let i = 3 * triangle; i < 3 * triangle + 3; i++) {
        const vertex = indices ? indices[i] : i;
        // Adding 0 turns -0 into 0.
        for (let axis = 0; axis < 3; axis++) xyz[axis] = positions[3 * vertex + axis] + 0;
        vertices[corner] = vertex;
        points[corner++] = welder.numberOf(bits[0], bits[1], bits[2]);
      }
    }
  });
  const normals = normalsOf(welder.asFloats(), points);
  return { vertices, points, meshOf, normals, ...linkEdges(points) };
}

/** Whether `test` holds for any edge that runs against `edge`. It gets the normals' cosine. */
function someNeighbour(
  { opposite, next, normals }: Surface,
  edge: number,
  test: (other: number, cosine: number, edge: number) => boolean,
): boolean {
  const a = edge - (edge % 3);
  let other = opposite[edge];
  for (let left = MAX_NEIGHBOURS; other >= 0 && left > 0; other = next[other], left--) {
    const b = other - (other % 3);
    const cosine =
      normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
    if (test(other, cosine, edge)) return true;
  }
  return false;
}

/** Starts from all triangles on folds, and strikes out those with a loose edge until none has. */
function markTwins(surface: Surface): Uint8Array {
  const { points, meshOf } = surface;
  const isFold = new Uint8Array(points.length);
  const foldAtPoint = new Uint8Array(points.length);
  const noteFold = (_: number, cosine: number, edge: number): boolean => {
    if (!(cosine < FOLD_COSINE)) return false;
    const kind = cosine < FLAT_FOLD_COSINE ? FOLD | FLAT_FOLD : FOLD;
    isFold[edge] = 1;
    foldAtPoint[points[edge]] |= kind;
    foldAtPoint[points[endOf(edge)]] |= kind;
    return false;
  };
  for (let edge = 0; edge < points.length; edge++) someNeighbour(surface, edge, noteFold);

  const isTwin = new Uint8Array(meshOf.length);
  for (let i = 0; i < points.length; i += 3) {
    const a = foldAtPoint[points[i]];
    const b = foldAtPoint[points[i + 1]];
    const c = foldAtPoint[points[i + 2]];
    // A thin lens has folds all round too, but they are not flat, and its inner vertices have none.
    isTwin[i / 3] = +((a & b & c) !== 0 || ((a | b | c) & FLAT_FOLD) !== 0);
  }

  const holds = (other: number, cosine: number, edge: number): boolean =>
    isTwin[triangleOf(other)] === 1 &&
    (cosine < FOLD_COSINE ||
      // A cut along corners in a row leaves a triangle without area, which faces either way.
      Number.isNaN(cosine) ||
      (cosine > 0 && !isFold[edge] && !isFold[other]));
  const pending: number[] = [];
  const recheck = (other: number): boolean => {
    if (isTwin[triangleOf(other)]) pending.push(other);
    return false;
  };
  for (let start = 0; start < points.length; start++) {
    for (let edge: number | undefined = start; edge !== undefined; edge = pending.pop()) {
      const triangle = triangleOf(edge);
      if (!isTwin[triangle] || someNeighbour(surface, edge, holds)) continue;
      isTwin[triangle] = 0;
      for (let k = 0; k < 3; k++) someNeighbour(surface, 3 * triangle + k, recheck);
    }
  }
  return isTwin;
}

/** The twins in each of some triangle meshes that share a space. Absent if there is no suspect. */
export function findTwins(meshes: Mesh[]): Twins[] | undefined {
  const suspects = findSuspects(meshes);
  const count = suspects.reduce((sum, { length }) => sum + length, 0);
  if (count === 0) return undefined;
  const surface = surfaceOf(meshes, suspects, count);
  const { meshOf, vertices } = surface;
  const isTwin = markTwins(surface);
  let first = 0;
  return suspects.map((triangles, mesh) => {
    const twins = {
      triangles: triangles.filter((_, i) => isTwin[first + i]),
      meetsOtherMesh: false,
      meetsOtherVertices: false,
    };
    const compare = (other: number, cosine: number, edge: number): boolean => {
      if (!(cosine < FOLD_COSINE && isTwin[triangleOf(other)])) return false;
      twins.meetsOtherVertices ||= vertices[edge] !== vertices[endOf(other)];
      return (twins.meetsOtherMesh = meshOf[triangleOf(other)] !== mesh);
    };
    const end = 3 * (first + triangles.length);
    for (let edge = 3 * first; edge < end; edge++) {
      if (isTwin[triangleOf(edge)] && someNeighbour(surface, edge, compare)) break;
    }
    first += triangles.length;
    return twins;
  });
}
