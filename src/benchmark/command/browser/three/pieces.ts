import { greatest, quickselect } from 'd3-array';
import type { Mesh } from 'rastrum';
import { BufferAttribute, BufferGeometry } from 'three/webgpu';

/** three.js allows 65,536, counting the triangles with which it pads its meshlets. */
const MAX_PIECE_TRIANGLES = 60_000;

/**
 * Equal, compact groups of triangles. three.js shades each piece by drawing its bounding box, so
 * scattered pieces would slow it down.
 */
function split(triangles: Uint32Array, pieces: number, centres: Float32Array[]): Uint32Array[] {
  if (pieces === 1) return [triangles.sort()];
  const along = greatest(centres, (axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const triangle of triangles) {
      low = Math.min(low, axis[triangle]);
      high = Math.max(high, axis[triangle]);
    }
    return high - low;
  })!;
  const firstPieces = pieces >> 1;
  const cut = Math.round((triangles.length * firstPieces) / pieces);
  quickselect(
    triangles,
    cut,
    0,
    triangles.length - 1,
    (a, b) => along[Number(a)] - along[Number(b)],
  );
  return [
    ...split(triangles.subarray(0, cut), firstPieces, centres),
    ...split(triangles.subarray(cut), pieces - firstPieces, centres),
  ];
}

function toGeometry({ positions, uvs }: Mesh, corners: Uint32Array): BufferGeometry {
  const renumbered = new Map<number, number>();
  const indices = corners.map((vertex) => {
    if (!renumbered.has(vertex)) renumbered.set(vertex, renumbered.size);
    return renumbered.get(vertex)!;
  });
  const gather = (values: Float32Array, size: number): BufferAttribute => {
    const gathered = new Float32Array(size * renumbered.size);
    for (const [from, to] of renumbered) {
      for (let k = 0; k < size; k++) gathered[size * to + k] = values[size * from + k];
    }
    return new BufferAttribute(gathered, size);
  };
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  geometry.setAttribute('position', gather(positions, 3));
  if (uvs) geometry.setAttribute('uv', gather(uvs, 2));
  // Without normals, even an unlit mesh leaves the compute path.
  geometry.computeVertexNormals();
  return geometry;
}

/** Cuts a mesh into geometries that fit the visibility buffer's 16 bits of triangle. */
export function cutIntoPieces(mesh: Mesh): BufferGeometry[] {
  const { positions } = mesh;
  const indices = mesh.indices ?? new Uint32Array(positions.length / 3).map((_, i) => i);
  const triangles = new Uint32Array(indices.length / 3).map((_, i) => i);
  const centres = [0, 1, 2].map((axis) => {
    const at = (corner: number): number => positions[3 * indices[corner] + axis];
    return new Float32Array(triangles.length).map(
      (_, i) => at(3 * i) + at(3 * i + 1) + at(3 * i + 2),
    );
  });
  const pieceCount = Math.max(Math.ceil(triangles.length / MAX_PIECE_TRIANGLES), 1);
  return split(triangles, pieceCount, centres).map((piece) => {
    const corners = new Uint32Array(3 * piece.length);
    return toGeometry(
      mesh,
      corners.map((_, i) => indices[3 * piece[Math.floor(i / 3)] + (i % 3)]),
    );
  });
}
