// The UV sets and transforms that a material's textures ask for.
import type { MaterialMap } from '../../scene/types.ts';
import type { TextureInfoJson } from './schema.ts';

/** How a texture finds its coordinates. */
export interface UvSource {
  attribute: string;
  /** The rows of a 2×3 matrix. */
  transform?: number[];
}

export function uvSource({ texCoord = 0, extensions }: TextureInfoJson): UvSource {
  const extension = extensions.KHR_texture_transform;
  const attribute = `TEXCOORD_${extension?.texCoord ?? texCoord}`;
  if (!extension) return { attribute };
  const { offset: [u, v] = [0, 0], scale: [scaleU, scaleV] = [1, 1], rotation = 0 } = extension;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  // Counter-clockwise in the image, whose v points down.
  return { attribute, transform: [cos * scaleU, sin * scaleV, u, -sin * scaleU, cos * scaleV, v] };
}

export function transformUvs(uvs: Float32Array, m: number[]): Float32Array {
  const result = new Float32Array(uvs.length);
  for (let i = 0; i < uvs.length; i += 2) {
    result[i] = m[0] * uvs[i] + m[1] * uvs[i + 1] + m[2];
    result[i + 1] = m[3] * uvs[i] + m[4] * uvs[i + 1] + m[5];
  }
  return result;
}

/** A mesh's fields for the UV sets from 1 on. */
export const RAW_UV_FIELDS = ['uvs1', 'uvs2', 'uvs3'] as const;

const IDENTITY = [1, 0, 0, 0, 1, 0];
const isSame = (a = IDENTITY, b = IDENTITY): boolean => a.every((value, i) => value === b[i]);

/**
 * Where a map finds its coordinates, if `baked` made the mesh's `uvs`. It may add to `rawSets`, the
 * attributes of the sets from 1 on, and gives nothing if they are all taken.
 */
export function assignUvSet(
  { attribute, transform }: UvSource,
  baked: UvSource,
  rawSets: string[],
): Pick<MaterialMap, 'uvSet' | 'uvTransform'> | undefined {
  const own = isSame(transform, IDENTITY) ? {} : { uvTransform: transform };
  if (attribute === baked.attribute) {
    if (isSame(transform, baked.transform)) return {};
    if (isSame(baked.transform, IDENTITY)) return own;
  }
  if (!rawSets.includes(attribute)) {
    if (rawSets.length === RAW_UV_FIELDS.length) return undefined;
    rawSets.push(attribute);
  }
  return { uvSet: 1 + rawSets.indexOf(attribute), ...own };
}
