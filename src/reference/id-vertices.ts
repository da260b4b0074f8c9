import type { Mesh } from 'rastrum';
import { NO_TRIANGLE } from './id-picture.ts';

export interface IdVertices {
  positions: Float32Array;
  indices?: Uint32Array;
  /** For each vertex, the triangle whose id it carries. */
  ids: Uint32Array;
}

/** Gives each triangle three vertices of its own, so that any of them can carry its id. */
export function withOwnVertices({ positions, indices }: Mesh): IdVertices {
  const length = indices?.length ?? positions.length / 3;
  const at = (i: number): number =>
    3 * (indices?.[Math.floor(i / 3)] ?? Math.floor(i / 3)) + (i % 3);
  return {
    positions: new Float32Array(3 * length).map((_, i) => positions[at(i)]),
    ids: new Uint32Array(length).map((_, i) => Math.floor(i / 3)),
  };
}

/**
 * Gives each triangle a first vertex of its own, whose flat attribute can carry its id. A vertex is
 * copied only when all three are taken, which leaves about one a triangle, and not three.
 */
export function withIdVertices(mesh: Mesh): IdVertices {
  let vertexCount = mesh.positions.length / 3;
  const corners = mesh.indices ?? new Uint32Array(vertexCount).map((_, i) => i);
  const capacity = vertexCount + corners.length / 3;
  const positions = new Float32Array(3 * capacity);
  positions.set(mesh.positions);
  const ids = new Uint32Array(capacity).fill(NO_TRIANGLE);
  const indices = new Uint32Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const free = [0, 1, 2].find((k) => ids[corners[i + k]] === NO_TRIANGLE);
    for (let k = 0; k < 3; k++) indices[i + k] = corners[i + ((k + (free ?? 0)) % 3)];
    if (free === undefined) {
      positions.copyWithin(3 * vertexCount, 3 * indices[i], 3 * indices[i] + 3);
      indices[i] = vertexCount++;
    }
    ids[indices[i]] = i / 3;
  }
  return {
    positions: positions.subarray(0, 3 * vertexCount),
    indices,
    ids: ids.subarray(0, vertexCount),
  };
}
