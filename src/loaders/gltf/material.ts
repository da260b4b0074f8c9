import type { AlphaMode, Material } from '../../scene/types.ts';
import type { Reading } from './reading.ts';
import type { MaterialJson } from './schema.ts';
import { createTextureReader, type ReadTexture } from './textures.ts';
import { uvSource, type UvSource } from './uvs.ts';

/** A material, and what its meshes must supply. */
export interface Surface {
  material: Material;
  uvs?: UvSource;
  emissiveUvs?: UvSource;
}

async function toSurface(source: MaterialJson, readTexture: ReadTexture): Promise<Surface> {
  const {
    pbrMetallicRoughness,
    emissiveFactor = [0, 0, 0],
    alphaCutoff = 0.5,
    extensions,
  } = source;
  const glossy = extensions.KHR_materials_pbrSpecularGlossiness;
  const factor = glossy ? glossy.diffuseFactor : pbrMetallicRoughness.baseColorFactor;
  const unlit = extensions.KHR_materials_unlit !== undefined;
  const strength = unlit ? 0 : (extensions.KHR_materials_emissive_strength?.emissiveStrength ?? 1);
  const emissive = emissiveFactor.map((value) => value * strength);
  const emits = emissive.some(Boolean) && emissive.every(Number.isFinite);
  const base = glossy ? glossy.diffuseTexture : pbrMetallicRoughness.baseColorTexture;
  const glow = emits ? source.emissiveTexture : undefined;
  const [texture, emissiveTexture] = await Promise.all(
    [base, glow].map((info) => info && readTexture(info.index)),
  );
  const alphaMode = (source.alphaMode?.toLowerCase() ?? 'opaque') as AlphaMode;
  const material: Material = {
    color: (factor ?? [1, 1, 1, 1]) as Material['color'],
    texture,
    doubleSided: source.doubleSided,
    unlit,
    alphaMode,
    alphaCutoff: alphaMode === 'mask' ? alphaCutoff : undefined,
    // Without the texture that confines it, the light would wash out the whole surface.
    emissive: emits && (!glow || emissiveTexture) ? (emissive as Material['emissive']) : undefined,
    emissiveTexture,
  };
  return { material, uvs: base && uvSource(base), emissiveUvs: glow && uvSource(glow) };
}

function warnOfMissingTextures({ json, tally }: Reading, material: number): void {
  const { pbrMetallicRoughness, emissiveTexture, extensions } = json.materials[material];
  const diffuseTexture = extensions.KHR_materials_pbrSpecularGlossiness?.diffuseTexture;
  for (const info of [pbrMetallicRoughness.baseColorTexture, diffuseTexture, emissiveTexture]) {
    if (!info || json.textures[info.index]) continue;
    const problem = `texture ${info.index} is left out; the file has ${json.textures.length} textures.`;
    tally.warn(problem, `materials[${material}]`);
  }
}

/** By index in the file. Only these materials' images are read. */
export async function readSurfaces(
  reading: Reading,
  indices: number[],
): Promise<Map<number, Surface>> {
  for (const index of indices) warnOfMissingTextures(reading, index);
  const readTexture = createTextureReader(reading);
  const surfaces = await Promise.all(
    indices.map((index) => toSurface(reading.json.materials[index], readTexture)),
  );
  return new Map(indices.map((index, i) => [index, surfaces[i]]));
}
