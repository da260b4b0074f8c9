import * as Gltf from '@gltf-transform/core';
import type { PBRSpecularGlossiness } from '@gltf-transform/extensions';
import type { Texture, Wrap } from '../../scene/types.ts';
import { EMPTY, readDocument } from './document.ts';
import { createImageReader } from './images.ts';
import type { Reading } from './reading.ts';
import type { MaterialJson } from './schema.ts';
import { type UvSource, uvSource } from './uvs.ts';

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

/** Reads the texture in one slot of a material. It may lack the image, if that is lost. */
type Slot = () => Promise<{ texture?: Texture; uvs: UvSource }>;

/** Absent where the slot is empty. */
export interface Slots {
  base?: Slot;
  glow?: Slot;
}

function toTexture(image: Texture['image'], info: Gltf.TextureInfo): Texture {
  return {
    image,
    wrapU: WRAPS[info.getWrapS()] ?? 'repeat',
    wrapV: WRAPS[info.getWrapT()] ?? 'repeat',
    magFilter: info.getMagFilter() === MagFilter.NEAREST ? 'nearest' : 'linear',
    ...MIN_FILTERS[info.getMinFilter() ?? MinFilter.LINEAR_MIPMAP_LINEAR],
  };
}

function textureSlots(material: MaterialJson): { index: number }[] {
  const { pbrMetallicRoughness, emissiveTexture, extensions } = material;
  const diffuse = extensions.KHR_materials_pbrSpecularGlossiness?.diffuseTexture;
  return [pbrMetallicRoughness.baseColorTexture, diffuse, emissiveTexture].filter((slot) => !!slot);
}

/** By index in the file, for those of the materials that have textures. */
export async function findSlots(
  reading: Reading,
  materials: number[],
): Promise<Map<number, Slots>> {
  const { json, tally } = reading;
  const indices = materials.filter((i) => textureSlots(json.materials[i]).length > 0);
  if (indices.length === 0) return new Map();
  const lost = json.textures.length;
  for (const i of indices) {
    for (const slot of textureSlots(json.materials[i])) {
      if (json.textures[slot.index]) continue;
      tally.warn(
        `texture ${slot.index} is left out; the file has ${lost} textures.`,
        `materials[${i}]`,
      );
      slot.index = lost;
    }
  }
  // Each texture gets an empty image of its own, by which it is known afterwards.
  const textures = [...json.textures, {}].map(({ sampler = -1 }: { sampler?: number }, source) => ({
    source,
    sampler: json.samplers[sampler] && sampler,
  }));
  const root = await readDocument({
    materials: indices.map((i) => json.materials[i]),
    textures,
    samplers: json.samplers,
    images: textures.map(() => EMPTY),
  });
  const textureIndices = new Map(root.listTextures().map((texture, i) => [texture, i]));

  const readImage = createImageReader(reading);
  const toSlot = (source: Gltf.Texture | null, info: Gltf.TextureInfo | null): Slot | undefined => {
    if (!source || !info) return undefined;
    const index = textureIndices.get(source)!;
    return async () => {
      const image = index === lost ? undefined : await readImage(index);
      return { texture: image && toTexture(image, info), uvs: uvSource(info) };
    };
  };
  const slots = root.listMaterials().map((source): Slots => {
    const glossy = source.getExtension<PBRSpecularGlossiness>(
      'KHR_materials_pbrSpecularGlossiness',
    );
    return {
      base: glossy
        ? toSlot(glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo())
        : toSlot(source.getBaseColorTexture(), source.getBaseColorTextureInfo()),
      glow: toSlot(source.getEmissiveTexture(), source.getEmissiveTextureInfo()),
    };
  });
  return new Map(indices.map((index, i) => [index, slots[i]]));
}
