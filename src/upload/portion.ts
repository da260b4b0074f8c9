import { Cluster } from '../../wgsl/common/scene.wgsl';
import { Words } from '../gpu/struct.ts';
import type { Mesh } from '../scene/types.ts';
import { ATTRIBUTE_WIDTHS, ATTRIBUTES, EXTRA_ATTRIBUTES, hasExtras } from '../scene/fields.ts';
import { dataWidth } from '../scene/validate.ts';
import { writeBox, writeCone } from './cluster-bounds.ts';
import type { Clusters } from './clusters.ts';
import type { Pacer } from '../pacer.ts';

/**
 * Consecutive primitives of a mesh, with everything that drawing and shading them needs. A large
 * mesh is cut into several, so that each fits a page.
 */
export interface Portion {
  firstInMesh: number;
  primitiveCount: number;
  clusterCount: number;
  /** Word offsets from the portion's start, by the names of the fields of `Draw`. */
  sections: Record<string, number>;
  /** A multiple of a cluster header, so that a page is also an array of those. */
  words: number;
}

export function layOutPortion(
  mesh: Mesh,
  first: number,
  count: number,
  clusters: Clusters,
): Portion {
  const sizes: Record<string, number> = {
    primitives: clusters.primitives.length,
    originals: clusters.originals.length,
    // A `Draw` has no room to say where those are, so these words do, just before the corners.
    ...(hasExtras(mesh) && { extras: EXTRA_ATTRIBUTES.length }),
    corners: 2 * count,
  };
  for (const name of ATTRIBUTES) {
    if (mesh[name]) sizes[name] = clusters.vertices.length * ATTRIBUTE_WIDTHS[name];
  }
  if (dataWidth(mesh)) sizes.data = clusters.vertices.length * dataWidth(mesh);
  if (mesh.vertexLabels) sizes.labels = clusters.vertices.length;
  if (mesh.primitiveLabels) sizes.labels = count;
  const clusterCount = clusters.ranges.length;
  const sections: Record<string, number> = {};
  let end = clusterCount * Cluster.words;
  for (const [name, size] of Object.entries(sizes)) {
    sections[name] = end;
    end += size;
  }
  const words = Math.ceil(end / Cluster.words) * Cluster.words;
  return { firstInMesh: first, primitiveCount: count, clusterCount, sections, words };
}

function gather(
  to: Float32Array | Uint32Array,
  from: ArrayLike<number>,
  vertices: Uint32Array,
  width: number,
): void {
  for (let i = 0, end = 0; i < vertices.length; i++) {
    for (let k = 0, start = vertices[i] * width; k < width; k++) to[end++] = from[start + k];
  }
}

export async function packPortion(
  mesh: Mesh,
  { sections, words, firstInMesh, primitiveCount }: Portion,
  { ranges, vertices, primitives, originals }: Clusters,
  withCones: boolean,
  pacer: Pacer,
): Promise<Uint32Array<ArrayBuffer>> {
  const data = new Words(words);
  const { u32, f32 } = data;
  u32.set(primitives, sections.primitives);
  u32.set(originals, sections.originals);
  for (const name of ATTRIBUTES) {
    if (sections[name])
      gather(f32.subarray(sections[name]), mesh[name]!, vertices, ATTRIBUTE_WIDTHS[name]);
    if (pacer.due) await pacer.rest();
  }
  EXTRA_ATTRIBUTES.forEach((name, i) => {
    if (sections[name]) u32[sections.extras + i] = sections[name] - sections.corners;
  });
  if (dataWidth(mesh)) gather(f32.subarray(sections.data), mesh.data!, vertices, dataWidth(mesh));
  if (mesh.vertexLabels) gather(u32.subarray(sections.labels), mesh.vertexLabels, vertices, 1);
  if (mesh.primitiveLabels) {
    u32.set(
      mesh.primitiveLabels.subarray(firstInMesh, firstInMesh + primitiveCount),
      sections.labels,
    );
  }
  const positions = f32.subarray(sections.positions);
  const { corners } = sections;
  for (const [i, range] of ranges.entries()) {
    const start = i * Cluster.words;
    data.write(Cluster, range, start);
    const header = f32.subarray(start);
    writeBox(header, positions, range);
    if (withCones) writeCone(header, positions, primitives, range);
    const end = range.firstPrimitive + range.primitiveCount;
    for (let place = range.firstPrimitive; place < end; place++) {
      u32[corners + 2 * originals[place]] = range.firstVertex;
      u32[corners + 2 * originals[place] + 1] = primitives[place];
    }
    if (i % 256 === 255 && pacer.due) await pacer.rest();
  }
  return u32;
}
