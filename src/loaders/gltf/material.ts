// Factors come straight from the checked JSON. Only textures are worth a glTF-Transform document,
// which takes as long to set up as a megabyte of geometry takes to read.
import type { AlphaMode, Material } from '../../scene/types.ts';
import type { Reading } from './reading.ts';
import type { MaterialJson } from './schema.ts';
import { findSlots, type Slots } from './textures.ts';
import type { UvSource } from './uvs.ts';

/** A material, and what its meshes must supply. */
export interface Surface {
  material: Material;
  uvs?: UvSource;
  emissiveUvs?: UvSource;
}

async function toSurface(source: MaterialJson, slots: Slots = {}): Promise<Surface> {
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
  const [base, glow] = await Promise.all([slots.base?.(), emits ? slots.glow?.() : undefined]);
  const alphaMode = (source.alphaMode?.toLowerCase() ?? 'opaque') as AlphaMode;
  const material: Material = {
    color: (factor ?? [1, 1, 1, 1]) as Material['color'],
    texture: base?.texture,
    doubleSided: source.doubleSided,
    unlit,
    alphaMode,
    alphaCutoff: alphaMode === 'mask' ? alphaCutoff : undefined,
    // Without the texture that confines it, the light would wash out the whole surface.
    emissive: emits && (!glow || glow.texture) ? (emissive as Material['emissive']) : undefined,
    emissiveTexture: glow?.texture,
  };
  return { material, uvs: base?.uvs, emissiveUvs: glow?.uvs };
}

/** By index in the file. Only these materials' images are read. */
export async function readSurfaces(
  reading: Reading,
  indices: number[],
): Promise<Map<number, Surface>> {
  const slots = await findSlots(reading, indices);
  const surfaces = await Promise.all(
    indices.map((index) => toSurface(reading.json.materials[index], slots.get(index))),
  );
  return new Map(indices.map((index, i) => [index, surfaces[i]]));
}
