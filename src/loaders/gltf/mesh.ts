import type { Mesh } from '../../scene/types.ts';
import { largest } from '../arrays.ts';
import { fail } from './failure.ts';
import type { Geometry } from './geometry.ts';
import type { Surface } from './material.ts';
import type { Tally } from './tally.ts';
import { countLeftovers, countPrimitives, toList, topologyOf } from './topology.ts';
import { transformUvs, type UvSource } from './uvs.ts';
import type { Values } from './values.ts';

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
  surface: Surface | undefined,
  tally: Tally,
): Mesh | undefined {
  const { place, mode, attributes, targets } = geometry;
  const vertexCount = attributes.get('POSITION')?.count;
  if (vertexCount === undefined) {
    tally.warn('there are no positions, so it is left out.', place);
    return undefined;
  }
  const indices = checkIndices(geometry, vertexCount);
  const runLength = indices?.length ?? vertexCount;
  const topology = topologyOf(mode);
  if (countLeftovers(mode, runLength) > 0) {
    tally.warn(`the last of the ${topology} is incomplete, and is left out.`, place);
  }
  if (countPrimitives(mode, runLength) === 0) return undefined;

  const copy = (floats: Float32Array): Float32Array => {
    tally.spend('unpackedBytes', floats.byteLength, place);
    return floats.slice();
  };
  const read = (name: string, ...types: string[]): Float32Array | undefined => {
    const toFloats = (values: Values | undefined, alpha: number): Float32Array | undefined => {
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

  const uvs = readUvs(surface?.uvs);
  const emissiveUvs = surface?.emissiveUvs && readUvs(surface.emissiveUvs);
  return {
    positions: read('POSITION', 'VEC3')!,
    indices: toList(mode, indices, runLength),
    uvs,
    emissiveUvs: emissiveUvs === uvs ? undefined : emissiveUvs,
    normals: read('NORMAL', 'VEC3'),
    colors: read('COLOR_0', 'VEC3', 'VEC4'),
    topology: topology === 'triangles' ? undefined : topology,
  };
}
