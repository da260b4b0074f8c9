import type { Texture, Wrap } from '../../scene/types.ts';
import { createImageReader } from './images.ts';
import type { Reading } from './reading.ts';
import type { Json } from './schema.ts';

// Samplers use OpenGL's numbers.
const NEAREST = 9728;
const LINEAR_MIPMAP_LINEAR = 9987;

const WRAPS: Record<number, Wrap | undefined> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };

const MIN_FILTERS: Record<number, Pick<Texture, 'minFilter' | 'mipmapFilter'> | undefined> = {
  9728: { minFilter: 'nearest', mipmapFilter: 'none' },
  9729: { minFilter: 'linear', mipmapFilter: 'none' },
  9984: { minFilter: 'nearest', mipmapFilter: 'nearest' },
  9985: { minFilter: 'linear', mipmapFilter: 'nearest' },
  9986: { minFilter: 'nearest', mipmapFilter: 'linear' },
  9987: { minFilter: 'linear', mipmapFilter: 'linear' },
};

function toTexture(
  image: Texture['image'],
  sampler: Partial<Json['samplers'][number]> = {},
): Texture {
  const { wrapS = -1, wrapT = -1, magFilter, minFilter = LINEAR_MIPMAP_LINEAR } = sampler;
  return {
    image,
    wrapU: WRAPS[wrapS] ?? 'repeat',
    wrapV: WRAPS[wrapT] ?? 'repeat',
    magFilter: magFilter === NEAREST ? 'nearest' : 'linear',
    ...MIN_FILTERS[minFilter],
  };
}

/** Gives nothing if the file lacks the texture, or its image cannot be read. */
export type ReadTexture = (index: number) => Promise<Texture | undefined>;

export function createTextureReader(reading: Reading): ReadTexture {
  const { textures, samplers } = reading.json;
  const readImage = createImageReader(reading);
  return async (index) => {
    if (!textures[index]) return undefined;
    const image = await readImage(index);
    return image && toTexture(image, samplers[textures[index].sampler ?? -1]);
  };
}
