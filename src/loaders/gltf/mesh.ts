// Turns a primitive's values into a mesh: a plain list of triangles, lines or points.
import type { Mesh, Topology } from '../../scene/types.ts';
import { VERTICES_PER_PRIMITIVE } from '../../scene/validate.ts';
import { largest } from '../arrays.ts';
import type { Geometry } from './geometry.ts';
import { type MaterialAndUvs, transformUvs, type UvSource } from './materials.ts';
import { fail, type Tally } from './problems.ts';
import type { AccessorValues } from './values.ts';

// The values of a primitive's `mode`.
const POINTS = 0;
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

function checkIndices({ indices: source, place }: Geometry, vertexCount: number): Mesh['indices'] {
  if (!source) return undefined;
  const indices = source instanceof Uint8Array ? new Uint16Array(source) : source;
  if (!(indices instanceof Uint16Array || indices instanceof Uint32Array)) {
    fail(`${place}: the indices are a ${source.constructor.name}; they must be unsigned integers`);
  }
  if (indices.length > 0 && largest(indices) >= vertexCount) {
    const i = indices.findIndex((index) => index >= vertexCount);
    fail(`${place}: index ${i} is ${indices[i]}; there are ${vertexCount} vertices`);
  }
  return indices;
}

/** Applies the morph targets. Gives nothing for a primitive that draws nothing. */
export function toMesh(
  geometry: Geometry,
  material: MaterialAndUvs | undefined,
  tally: Tally,
): Mesh | undefined {
  const { place, mode, attributes, targets } = geometry;
  const vertexCount = attributes.get('POSITION')?.count;
  if (vertexCount === undefined) {
    tally.warn('there are no positions, so it is left out.', place);
    return undefined;
  }
  const indices = checkIndices(geometry, vertexCount);
  const indexCount = indices?.length ?? vertexCount;
  const topology = topologyOf(mode);
  if (countLeftovers(mode, indexCount) > 0) {
    tally.warn(`the last of the ${topology} is incomplete, and is left out.`, place);
  }
  if (countPrimitives(mode, indexCount) === 0) return undefined;

  const copy = (floats: Float32Array): Float32Array => {
    tally.spend('unpackedBytes', floats.byteLength, place);
    return floats.slice();
  };
  const read = (name: string, ...types: string[]): Float32Array | undefined => {
    const toFloats = (
      values: AccessorValues | undefined,
      alpha: number,
    ): Float32Array | undefined => {
      values?.expect(`${place}: ${name}`, types, vertexCount);
      return name === 'COLOR_0' ? values?.rgba(alpha) : values?.floats();
    };
    let result = toFloats(attributes.get(name), 1);
    for (const target of targets) {
      const offsets = toFloats(target.attributes.get(name), 0);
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
    return targets.length > 0 ? bake() : attributes.get(attribute)!.derive(String(transform), bake);
  };

  const uvs = readUvs(material?.uvs);
  const emissiveUvs = material?.emissiveUvs && readUvs(material.emissiveUvs);
  return {
    positions: read('POSITION', 'VEC3')!,
    indices: toList(mode, indices, indexCount),
    uvs,
    emissiveUvs: emissiveUvs === uvs ? undefined : emissiveUvs,
    normals: read('NORMAL', 'VEC3'),
    colors: read('COLOR_0', 'VEC3', 'VEC4'),
    topology: topology === 'triangles' ? undefined : topology,
  };
}
