import { CLUSTER_SIZE } from '../../wgsl/common/scene.wgsl';
import type { Mesh } from '../scene/types.ts';
import { VERTICES_PER_PRIMITIVE } from '../scene/validate.ts';
import { Centroids } from './centroids.ts';
import type { Pacer } from '../pacer.ts';

export interface ClusterRange {
  firstVertex: number;
  vertexCount: number;
  firstPrimitive: number;
  primitiveCount: number;
}

/** Each cluster has its own copy of its vertices, so that a byte can name one. */
export interface Clusters {
  ranges: ClusterRange[];
  /** The mesh's index of each copied vertex. */
  vertices: Uint32Array;
  /** In cluster order: a byte for each corner, and the primitive's index in the run. */
  primitives: Uint32Array;
  originals: Uint32Array;
}

/**
 * Cuts a run of a mesh's primitives into compact clusters, by splitting at medians.
 * `copies` has an entry for each vertex of the mesh, with any content.
 */
export async function buildClusters(
  mesh: Mesh,
  first: number,
  count: number,
  copies: Uint32Array,
  pacer: Pacer,
): Promise<Clusters> {
  const { indices, topology = 'triangles' } = mesh;
  const corners = VERTICES_PER_PRIMITIVE[topology];
  const centroids = new Centroids(mesh, first, count);
  const vertices = new Uint32Array(centroids.length * corners);
  const primitives = new Uint32Array(centroids.length);
  const originals = new Uint32Array(centroids.length);
  const ranges: ClusterRange[] = [];
  let vertexTotal = 0;

  /** Fails if the primitives have too many vertices between them. */
  function tryCluster(start: number, end: number): boolean {
    const firstVertex = vertexTotal;
    let next = firstVertex;
    for (let place = start; place < end; place++) {
      const original = centroids.primitive(place);
      let packed = 0;
      for (let i = 0, corner = (first + original) * corners; i < corners; i++, corner++) {
        const vertex = indices ? indices[corner] : corner;
        let copy = copies[vertex];
        if (copy < firstVertex || copy >= next || vertices[copy] !== vertex) {
          if (next - firstVertex === CLUSTER_SIZE) return false;
          copy = copies[vertex] = next++;
          vertices[copy] = vertex;
        }
        packed |= (copy - firstVertex) << (8 * i);
      }
      primitives[place] =
        corners === 3 ? packed : corners === 2 ? packed | ((packed >> 8) << 16) : packed * 0x10101;
      originals[place] = original;
    }
    const vertexCount = next - firstVertex;
    ranges.push({ firstVertex, vertexCount, firstPrimitive: start, primitiveCount: end - start });
    vertexTotal = next;
    return true;
  }

  if (pacer.due) await pacer.rest();
  const pending = centroids.length > 0 ? [[0, centroids.length]] : [];
  while (pending.length > 0) {
    const [start, end] = pending.pop()!;
    const size = end - start;
    if (size <= CLUSTER_SIZE && tryCluster(start, end)) {
      pacer.advance(size);
    } else {
      // Splitting at a multiple of the cluster size fills every cluster but the last.
      const unit = size > CLUSTER_SIZE ? CLUSTER_SIZE : 1;
      const middle = start + unit * Math.round(size / unit / 2);
      centroids.split(start, middle, end);
      pending.push([middle, end], [start, middle]);
    }
    if (size > 8 * CLUSTER_SIZE && pacer.due) await pacer.rest();
  }
  return { ranges, vertices: vertices.subarray(0, vertexTotal), primitives, originals };
}
