import * as Gltf from '@gltf-transform/core';
import type { EncodedImage, Material, Texture, Wrap } from '../../scene/types.ts';

const { WrapMode, MagFilter, MinFilter } = Gltf.TextureInfo;

const WRAPS: Record<number, Wrap> = {
  [WrapMode.REPEAT]: 'repeat',
  [WrapMode.CLAMP_TO_EDGE]: 'clamp-to-edge',
  [WrapMode.MIRRORED_REPEAT]: 'mirror-repeat',
};

const MIN_FILTERS: Record<number, Pick<Texture, 'minFilter' | 'mipmapFilter'>> = {
  [MinFilter.NEAREST]: { minFilter: 'nearest', mipmapFilter: 'none' },
  [MinFilter.LINEAR]: { minFilter: 'linear', mipmapFilter: 'none' },
  [MinFilter.NEAREST_MIPMAP_NEAREST]: { minFilter: 'nearest', mipmapFilter: 'nearest' },
  [MinFilter.LINEAR_MIPMAP_NEAREST]: { minFilter: 'linear', mipmapFilter: 'nearest' },
  [MinFilter.NEAREST_MIPMAP_LINEAR]: { minFilter: 'nearest', mipmapFilter: 'linear' },
  [MinFilter.LINEAR_MIPMAP_LINEAR]: { minFilter: 'linear', mipmapFilter: 'linear' },
};

/** Materials that share an image get the same object, so that it is decoded and stored once. */
export function createMaterialConverter(
  warnings: Set<string>,
): (source: Gltf.Material) => Material {
  const images = new Map<Gltf.Texture, EncodedImage>();

  const toTexture = (source: Gltf.Texture, info: Gltf.TextureInfo): Texture | undefined => {
    const bytes = source.getImage();
    // A side file that could not be read is empty, and has had its warning.
    if (!bytes?.length) return undefined;
    if (!images.has(source)) {
      const mimeType = Gltf.ImageUtils.getMimeType(bytes) ?? source.getMimeType();
      images.set(source, { bytes, mimeType });
    }
    return {
      image: images.get(source)!,
      wrapU: WRAPS[info.getWrapS()] ?? 'repeat',
      wrapV: WRAPS[info.getWrapT()] ?? 'repeat',
      magFilter: info.getMagFilter() === MagFilter.NEAREST ? 'nearest' : 'linear',
      ...MIN_FILTERS[info.getMinFilter() ?? MinFilter.LINEAR_MIPMAP_LINEAR],
    };
  };

  return (source) => {
    if (source.getAlphaMode() !== 'OPAQUE') warnings.add('Transparent materials are drawn opaque.');
    if (source.getEmissiveFactor().some(Boolean)) warnings.add('Emissive colours are ignored.');
    const image = source.getBaseColorTexture();
    return {
      color: source.getBaseColorFactor(),
      texture: image ? toTexture(image, source.getBaseColorTextureInfo()!) : undefined,
      doubleSided: source.getDoubleSided(),
    };
  };
}
