import type { TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';

/** How a texture finds its coordinates. */
export interface UvSource {
  attribute: string;
  /** The rows of a 2×3 matrix. */
  transform?: number[];
}

export function uvSource(info: TextureInfo): UvSource {
  const extension = info.getExtension<Transform>('KHR_texture_transform');
  const attribute = `TEXCOORD_${extension?.getTexCoord() ?? info.getTexCoord()}`;
  if (!extension) return { attribute };
  const [[u, v], [scaleU, scaleV]] = [extension.getOffset(), extension.getScale()];
  const [cos, sin] = [Math.cos(extension.getRotation()), Math.sin(extension.getRotation())];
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
