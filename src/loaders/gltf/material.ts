import * as Gltf from '@gltf-transform/core';
import type { EmissiveStrength, PBRSpecularGlossiness } from '@gltf-transform/extensions';
import type { AlphaMode, Material, Texture, Wrap } from '../../scene/types.ts';
import { EMPTY, readDocument } from './document.ts';
import { createImageReader } from './images.ts';
import type { Reading } from './reading.ts';
import type { Json } from './schema.ts';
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

/** A material, and what its meshes must supply. */
export interface Surface {
  material: Material;
  uvs?: UvSource;
  emissiveUvs?: UvSource;
}

/** Gives the texture in one slot of a material. Nothing if the slot is empty. */
type ReadSlot = (
  source: Gltf.Texture | null,
  info: Gltf.TextureInfo | null,
) => Promise<{ texture?: Texture; uvs?: UvSource } | undefined>;

function toTexture(image: Texture['image'], info: Gltf.TextureInfo): Texture {
  return {
    image,
    wrapU: WRAPS[info.getWrapS()] ?? 'repeat',
    wrapV: WRAPS[info.getWrapT()] ?? 'repeat',
    magFilter: info.getMagFilter() === MagFilter.NEAREST ? 'nearest' : 'linear',
    ...MIN_FILTERS[info.getMinFilter() ?? MinFilter.LINEAR_MIPMAP_LINEAR],
  };
}

async function toSurface(source: Gltf.Material, readSlot: ReadSlot): Promise<Surface> {
  const glossy = source.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
  const unlit = source.getExtension('KHR_materials_unlit') !== null;
  const boost = source.getExtension<EmissiveStrength>('KHR_materials_emissive_strength');
  const strength = unlit ? 0 : (boost?.getEmissiveStrength() ?? 1);
  const emissive = source.getEmissiveFactor().map((value) => value * strength) as Gltf.vec3;
  const emits = emissive.some(Boolean) && emissive.every(Number.isFinite);
  const [base, glow] = await Promise.all([
    glossy
      ? readSlot(glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo())
      : readSlot(source.getBaseColorTexture(), source.getBaseColorTextureInfo()),
    emits ? readSlot(source.getEmissiveTexture(), source.getEmissiveTextureInfo()) : undefined,
  ]);
  const alphaMode = source.getAlphaMode().toLowerCase() as AlphaMode;
  const material: Material = {
    color: glossy?.getDiffuseFactor() ?? source.getBaseColorFactor(),
    texture: base?.texture,
    doubleSided: source.getDoubleSided(),
    unlit,
    alphaMode,
    alphaCutoff: alphaMode === 'mask' ? source.getAlphaCutoff() : undefined,
    // Without the texture that confines it, the light would wash out the whole surface.
    emissive: emits && (!glow || glow.texture) ? emissive : undefined,
    emissiveTexture: glow?.texture,
  };
  return { material, uvs: base?.uvs, emissiveUvs: glow?.uvs };
}

function textureSlots(material: Json['materials'][number]): { index: number }[] {
  const { pbrMetallicRoughness, emissiveTexture, extensions } = material;
  const diffuse = extensions.KHR_materials_pbrSpecularGlossiness?.diffuseTexture;
  return [pbrMetallicRoughness.baseColorTexture, diffuse, emissiveTexture].filter((slot) => !!slot);
}

/** By index in the file. Only these materials' images are read. */
export async function readSurfaces(
  reading: Reading,
  indices: number[],
): Promise<Map<number, Surface>> {
  const { json, tally } = reading;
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
  const readSlot: ReadSlot = async (source, info) => {
    if (!source || !info) return undefined;
    const index = textureIndices.get(source)!;
    const image = index === lost ? undefined : await readImage(index);
    return { texture: image && toTexture(image, info), uvs: uvSource(info) };
  };
  const surfaces = await Promise.all(root.listMaterials().map((each) => toSurface(each, readSlot)));
  return new Map(indices.map((index, i) => [index, surfaces[i]]));
}
