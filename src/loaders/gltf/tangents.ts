// The file's tangents. They can be derived from the UVs, so no fault in them fails a model.
import { RastrumError } from '../../errors.ts';
import { readAccessors } from './accessors.ts';
import type { GltfFile } from './file.ts';
import type { Geometry } from './geometry.ts';
import type { Tally } from './problems.ts';
import type { Accessors } from './values.ts';

/** Adds those that can be read to `accessors`. */
export async function addTangentAccessors(
  gltf: GltfFile,
  indices: number[],
  accessors: Accessors,
): Promise<void> {
  for (const index of indices) {
    try {
      accessors.set(index, (await readAccessors(gltf, [index])).get(index)!);
    } catch (error) {
      gltf.file.signal?.throwIfAborted();
      if (!(error instanceof RastrumError)) throw error;
      gltf.tally.warn(`the tangents are left out (${error.message}).`, `accessors[${index}]`);
    }
  }
}

function hasDirection(tangents: Float32Array, at: number): boolean {
  const squared = Math.fround(tangents[at] ** 2 + tangents[at + 1] ** 2 + tangents[at + 2] ** 2);
  return squared > 0 && squared < Infinity;
}

/** Exporters write zero or NaN where the UVs have no area. Any direction in the surface serves there. */
function mend(tangents: Float32Array, normals: Float32Array): Float32Array {
  for (let at = 0, vertex = 0; at < tangents.length; at += 4, vertex++) {
    tangents[at + 3] = tangents[at + 3] < 0 ? -1 : 1;
    if (hasDirection(tangents, at)) continue;
    const [x, y] = normals.subarray(3 * vertex, 3 * vertex + 2);
    const length = Math.hypot(x, y);
    tangents.set(length > 0 && length < Infinity ? [-y / length, x / length, 0] : [1, 0, 0], at);
  }
  return tangents;
}

/** Many primitives may share one long array. */
const sound = new WeakSet<Float32Array>();

/** With the morph targets applied. Gives nothing if there are none, or most are unusable. */
export function readTangents(
  { place, attributes, targets }: Geometry,
  normals: Float32Array,
  tally: Tally,
): Float32Array | undefined {
  const vertexCount = normals.length / 3;
  const stored = attributes
    .get('TANGENT')
    ?.fit(`${place}.attributes.TANGENT`, ['VEC4'], vertexCount, tally)
    ?.floats();
  if (!stored) return undefined;
  let tangents = stored;
  const own = (): Float32Array => {
    if (tangents !== stored) return tangents;
    tally.spend('unpackedBytes', stored.byteLength, place);
    return (tangents = stored.slice());
  };
  for (const target of targets) {
    const offsets = target.attributes
      .get('TANGENT')
      ?.fit(`${target.place}.TANGENT`, ['VEC3'], vertexCount, tally)
      ?.floats();
    if (!offsets) continue;
    const moved = own();
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (let k = 0; k < 3; k++) moved[4 * vertex + k] += target.weight * offsets[3 * vertex + k];
    }
  }
  if (sound.has(tangents)) return tangents;
  let [unusable, hasSigns] = [0, true];
  for (let at = 0; at < tangents.length; at += 4) {
    if (!hasDirection(tangents, at)) unusable++;
    hasSigns &&= Math.abs(tangents[at + 3]) === 1;
  }
  if (2 * unusable > vertexCount) {
    tally.warn('most tangents are zero or not finite, so all are derived from the UVs.', place);
    return undefined;
  }
  if (unusable > 0 || !hasSigns) return mend(own(), normals);
  sound.add(tangents);
  return tangents;
}
