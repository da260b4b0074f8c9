// Turns a primitive's values into a mesh: a plain list of triangles, lines or points.
import type { Mesh, Topology } from '../../scene/types.ts';
import { primitiveCount, VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';
import { isAllFinite, largest } from '../arrays.ts';
import type { Geometry } from './geometry.ts';
import type { MaterialAndUvs } from './materials.ts';
import { hasNormalMap } from './physical.ts';
import { fail, type Tally } from './problems.ts';
import { readTangents } from './tangents.ts';
import { RAW_UV_FIELDS, transformUvs, type UvSource } from './uv-sets.ts';

// The values of a primitive's `mode`.
export const POINTS = 0;
const LINES = 1;
const LINE_LOOP = 2;
const LINE_STRIP = 3;
export const TRIANGLES = 4;
const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** Which of n indices is corner k of primitive i, in the specification's order. */
const CORNERS: Record<number, ((i: number, k: number, n: number) => number) | undefined> = {
  [LINE_LOOP]: (i, k, n) => (i + k) % n,
  [LINE_STRIP]: (i, k) => i + k,
  [TRIANGLE_STRIP]: (i, k) => i + (k > 0 && i % 2 ? 3 - k : k),
  [TRIANGLE_FAN]: (i, k) => (k === 2 ? 0 : i + 1 + k),
};

function topologyOf(mode: number): Topology {
  return mode === POINTS ? 'points' : mode < TRIANGLES ? 'lines' : 'triangles';
}

export function countPrimitives(mode: number, indexCount: number): number {
  const corners = VERTICES_PER_PRIMITIVE[topologyOf(mode)];
  if (indexCount < corners) return 0;
  if (!CORNERS[mode]) return Math.floor(indexCount / corners);
  return mode === LINE_LOOP ? indexCount : indexCount - corners + 1;
}

/** The vertices at the end of a list that make no whole primitive. */
function countLeftovers(mode: number, indexCount: number): number {
  return mode === LINES ? indexCount % 2 : mode === TRIANGLES ? indexCount % 3 : 0;
}

/** Unrolls a strip, a loop or a fan, and drops leftovers. */
function toList(mode: number, indices: Mesh['indices'], indexCount: number): Mesh['indices'] {
  if (!CORNERS[mode] && countLeftovers(mode, indexCount) === 0) return indices;
  const corners = VERTICES_PER_PRIMITIVE[topologyOf(mode)];
  const corner = CORNERS[mode] ?? ((i, k) => corners * i + k);
  const list = new Uint32Array(corners * countPrimitives(mode, indexCount));
  for (let i = 0, at = 0; at < list.length; i++) {
    for (let k = 0; k < corners; k++) {
      const vertex = corner(i, k, indexCount);
      list[at++] = indices ? indices[vertex] : vertex;
    }
  }
  return list;
}

function checkIndices({ indices: source, place }: Geometry): Mesh['indices'] {
  if (!source) return undefined;
  const indices = source instanceof Uint8Array ? new Uint16Array(source) : source;
  if (!(indices instanceof Uint16Array || indices instanceof Uint32Array)) {
    fail(`${place}: the indices are a ${source.constructor.name}; they must be unsigned integers`);
  }
  return indices;
}

/** Leaves out each triangle, line or point that names a vertex past the last. */
function withoutStrays(
  list: Mesh['indices'],
  topology: Topology,
  vertexCount: number,
  place: string,
  tally: Tally,
): Mesh['indices'] {
  if (!list || largest(list) < vertexCount) return list;
  const corners = VERTICES_PER_PRIMITIVE[topology];
  tally.spend('unpackedBytes', list.byteLength, place);
  const kept = list.slice();
  let length = 0;
  for (let first = 0; first < list.length; first += corners) {
    let k = 0;
    for (; k < corners && list[first + k] < vertexCount; k++) kept[length + k] = list[first + k];
    if (k === corners) length += corners;
  }
  const stray = list.find((index) => index >= vertexCount);
  const problem = `${(list.length - length) / corners} of ${list.length / corners} ${topology} are left out: an index is ${stray}, and there are ${vertexCount} vertices`;
  tally.warn(`${problem}.`, place);
  tally.firstLoss ??= `${place}: ${problem}`;
  return kept.subarray(0, length);
}

/** Many primitives may share one long array. */
const finitePositions = new WeakSet<Float32Array>();

/** The rasterizer passes over these, so they stay, and the others keep their ids. */
export function warnOfNonFinite(mesh: Mesh, place: string, tally: Tally): void {
  const { positions: p, indices, topology = 'triangles' } = mesh;
  if (finitePositions.has(p)) return;
  // With few indices into a long array, the loop below is the shorter one.
  if ((indices?.length ?? Infinity) >= p.length / 30 && isAllFinite(p)) {
    finitePositions.add(p);
    return;
  }
  const corners = VERTICES_PER_PRIMITIVE[topology];
  const total = primitiveCount(mesh);
  let lost = 0;
  for (let first = 0; first < corners * total; first += corners) {
    let sum = 0;
    for (let i = first; i < first + corners; i++) {
      const at = 3 * (indices ? indices[i] : i);
      sum += p[at] + p[at + 1] + p[at + 2];
    }
    if (!Number.isFinite(sum)) lost++;
  }
  if (lost === 0) return;
  tally.warn(
    `${lost} of ${total} ${topology} are not drawn, as their positions are not finite numbers.`,
    place,
  );
}

/** Applies the morph targets. Gives nothing for a primitive that draws nothing. */
export function toMesh(
  geometry: Geometry,
  material: MaterialAndUvs | undefined,
  tally: Tally,
): Mesh | undefined {
  const { place, mode, attributes, targets } = geometry;
  const vertexCount = attributes.get('POSITION')?.expect(`${place}: POSITION`, ['VEC3']).count;
  if (vertexCount === undefined) {
    tally.warn('there are no positions, so it is left out.', place);
    return undefined;
  }
  const indices = checkIndices(geometry);
  const indexCount = indices?.length ?? vertexCount;
  const topology = topologyOf(mode);
  if (countLeftovers(mode, indexCount) > 0) {
    tally.warn(`the last of the ${topology} is incomplete, and is left out.`, place);
  }
  if (countPrimitives(mode, indexCount) === 0) return undefined;
  const list = withoutStrays(
    toList(mode, indices, indexCount),
    topology,
    vertexCount,
    place,
    tally,
  );
  if (list?.length === 0) return undefined;

  const copy = (floats: Float32Array): Float32Array => {
    tally.spend('unpackedBytes', floats.byteLength, place);
    return floats.slice();
  };
  const read = (name: string, ...types: string[]): Float32Array | undefined => {
    // White changes no colour, and neither does an offset of zero.
    const toFloats = (
      from: Pick<Geometry, 'place' | 'attributes'>,
      filler: 0 | 1,
    ): Float32Array | undefined => {
      const values = from.attributes
        .get(name)
        ?.fit(`${from.place}.${name}`, types, vertexCount, tally, filler);
      return name === 'COLOR_0' ? values?.rgba(filler) : values?.floats();
    };
    let result = toFloats({ place: `${place}.attributes`, attributes }, name === 'COLOR_0' ? 1 : 0);
    for (const target of targets) {
      const offsets = toFloats(target, 0);
      if (!result || !offsets) continue;
      result = copy(result);
      for (let i = 0; i < result.length; i++) result[i] += target.weight * offsets[i];
    }
    return result;
  };
  const readUvs = (source?: UvSource): Float32Array | undefined => {
    const { attribute = 'TEXCOORD_0', transform } = source ?? {};
    const uvs = read(attribute, 'VEC2');
    if (source && !uvs) tally.warn(`there is a texture but no ${attribute}.`, place);
    if (!uvs || !transform) return uvs;
    const bake = (): Float32Array => {
      tally.spend('unpackedBytes', uvs.byteLength, place);
      return transformUvs(uvs, transform);
    };
    if (targets.length > 0) return bake();
    return attributes.get(attribute)!.derive(`${vertexCount} by ${transform}`, bake);
  };

  const uvs = readUvs(material?.uvs);
  const emissiveUvs = material?.emissiveUvs && readUvs(material.emissiveUvs);
  const mesh: Mesh = {
    positions: read('POSITION', 'VEC3')!,
    indices: list,
    uvs,
    emissiveUvs: emissiveUvs === uvs ? undefined : emissiveUvs,
    normals: read('NORMAL', 'VEC3'),
    colors: read('COLOR_0', 'VEC3', 'VEC4'),
    topology: topology === 'triangles' ? undefined : topology,
  };
  for (const [i, attribute] of material?.rawSets.entries() ?? []) {
    mesh[RAW_UV_FIELDS[i]] = readUvs({ attribute });
  }
  if (mesh.normals && material && hasNormalMap(material.material)) {
    const tangents = readTangents(geometry, mesh.normals, tally);
    if (tangents) mesh.tangents = tangents;
  }
  return mesh;
}
