import { type Accessor, MathUtils, Primitive } from '@gltf-transform/core';
import { RastrumError } from '../../errors.ts';
import type { Mesh } from '../../scene/types.ts';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

type Indices = NonNullable<Mesh['indices']>;

function fail(message: string): never {
  throw new RastrumError('invalid-file', message);
}

/** Gives nothing for a primitive that has no triangles. `place` is its path in the file. */
export function toMesh(
  primitive: Primitive,
  place: string,
  warnings: Set<string>,
): Mesh | undefined {
  const mode = primitive.getMode();
  if (![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(mode)) {
    warnings.add('Points and lines are left out.');
    return undefined;
  }
  if (primitive.listTargets().length > 0) warnings.add('Morph targets are not applied.');

  const vertexCount = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const read = (name: string, types: string[], size: number): Float32Array | undefined => {
    const accessor = primitive.getAttribute(name);
    if (!accessor) return undefined;
    if (!types.includes(accessor.getType())) {
      fail(`${place}: ${name} is ${accessor.getType()}; it must be ${types.join(' or ')}`);
    }
    if (accessor.getCount() !== vertexCount) {
      fail(`${place}: ${name} has ${accessor.getCount()} elements; POSITION has ${vertexCount}`);
    }
    return toFloats(accessor, size);
  };

  const positions = read('POSITION', ['VEC3'], 3);
  if (!positions) {
    warnings.add(`${place} has no positions and is left out.`);
    return undefined;
  }
  const indices = toTriangleList(readIndices(primitive, vertexCount, place), vertexCount, mode);
  const cornerCount = indices?.length ?? vertexCount;
  if (cornerCount === 0) return undefined;
  if (cornerCount % 3 !== 0) {
    fail(`${place} has ${cornerCount} corners; triangles need a multiple of 3`);
  }

  const textureInfo = primitive.getMaterial()?.getBaseColorTextureInfo();
  const uvName = `TEXCOORD_${textureInfo?.getTexCoord() ?? 0}`;
  const uvs = read(uvName, ['VEC2'], 2);
  if (textureInfo && !uvs) warnings.add(`${place} has a texture but no ${uvName}.`);
  const normals = read('NORMAL', ['VEC3'], 3);
  return { positions, indices, uvs, normals, colors: read('COLOR_0', ['VEC3', 'VEC4'], 4) };
}

/** Pads each element with ones up to `size`, which turns rgb into opaque rgba. */
function toFloats(accessor: Accessor, size: number): Float32Array {
  const [source, sourceSize, count] = [
    accessor.getArray()!,
    accessor.getElementSize(),
    accessor.getCount(),
  ];
  if (source instanceof Float32Array && sourceSize === size) return source;
  const [normalized, componentType] = [accessor.getNormalized(), accessor.getComponentType()];
  const floats = new Float32Array(count * size).fill(1);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < sourceSize; j++) {
      const value = source[i * sourceSize + j];
      floats[i * size + j] = normalized
        ? MathUtils.decodeNormalizedInt(value, componentType)
        : value;
    }
  }
  return floats;
}

function readIndices(
  primitive: Primitive,
  vertexCount: number,
  place: string,
): Indices | undefined {
  const source = primitive.getIndices()?.getArray();
  if (!source) return undefined;
  const indices = source instanceof Uint8Array ? Uint16Array.from(source) : source;
  if (!(indices instanceof Uint16Array || indices instanceof Uint32Array)) {
    fail(`${place}: the indices are a ${source.constructor.name}; they must be unsigned integers`);
  }
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= vertexCount) {
      fail(`${place}: index ${i} is ${indices[i]}; there are ${vertexCount} vertices`);
    }
  }
  return indices;
}

/** Unrolls a strip or a fan in the corner order of the glTF specification. */
function toTriangleList(
  indices: Indices | undefined,
  vertexCount: number,
  mode: number,
): Indices | undefined {
  if (mode === TRIANGLES) return indices;
  const triangleCount = Math.max((indices?.length ?? vertexCount) - 2, 0);
  const list = new Uint32Array(3 * triangleCount);
  for (let i = 0; i < triangleCount; i++) {
    const odd = i % 2;
    const corners = mode === TRIANGLE_FAN ? [i + 1, i + 2, 0] : [i, i + 1 + odd, i + 2 - odd];
    for (let j = 0; j < 3; j++) list[3 * i + j] = indices ? indices[corners[j]] : corners[j];
  }
  return list;
}
