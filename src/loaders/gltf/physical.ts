// What a material's JSON asks of physical lighting, before any image is read.
import type { Material } from '../../scene/types.ts';
import type { MAP_FIELDS } from '../../scene/fields.ts';
import type { MaterialJson, TextureInfoJson } from './schema.ts';

type MapField = (typeof MAP_FIELDS)[number];

interface PhysicalParts {
  factors: Material;
  /** Only those that can show. */
  maps: Partial<Record<MapField, TextureInfoJson>>;
}

export function hasNormalMap(maps: Partial<Record<MapField, unknown>>): boolean {
  return !!(maps.normalTexture ?? maps.clearcoatNormalTexture);
}

function addReflection({ factors, maps }: PhysicalParts, source: MaterialJson): void {
  const {
    KHR_materials_pbrSpecularGlossiness: glossy,
    KHR_materials_ior: refraction,
    KHR_materials_specular: specular,
  } = source.extensions;
  if (glossy) {
    factors.metallic = 0;
    factors.roughness = 1 - glossy.glossinessFactor;
    factors.ior = 0;
    factors.specularColor = glossy.specularFactor;
    maps.specularColorTexture = maps.glossinessTexture = glossy.specularGlossinessTexture;
    return;
  }
  const { metallicFactor, roughnessFactor, metallicRoughnessTexture } = source.pbrMetallicRoughness;
  factors.metallic = metallicFactor;
  factors.roughness = roughnessFactor;
  if (metallicFactor > 0 || roughnessFactor > 0)
    maps.metallicRoughnessTexture = metallicRoughnessTexture;
  if (refraction) factors.ior = refraction.ior;
  if (!specular) return;
  factors.specular = specular.specularFactor;
  factors.specularColor = specular.specularColorFactor;
  if (specular.specularFactor === 0) return;
  maps.specularTexture = specular.specularTexture;
  maps.specularColorTexture = specular.specularColorTexture;
}

function addRelief({ factors, maps }: PhysicalParts, source: MaterialJson): void {
  const { normalTexture, occlusionTexture } = source;
  if (normalTexture?.scale) {
    factors.normalScale = normalTexture.scale;
    maps.normalTexture = normalTexture;
  }
  if (occlusionTexture?.strength) {
    factors.occlusionStrength = occlusionTexture.strength;
    maps.occlusionTexture = occlusionTexture;
  }
}

function addClearcoat({ factors, maps }: PhysicalParts, { extensions }: MaterialJson): void {
  const coat = extensions.KHR_materials_clearcoat;
  if (!coat?.clearcoatFactor) return;
  factors.clearcoat = coat.clearcoatFactor;
  factors.clearcoatRoughness = coat.clearcoatRoughnessFactor;
  maps.clearcoatTexture = coat.clearcoatTexture;
  if (coat.clearcoatRoughnessFactor > 0)
    maps.clearcoatRoughnessTexture = coat.clearcoatRoughnessTexture;
  if (!coat.clearcoatNormalTexture?.scale) return;
  factors.clearcoatNormalScale = coat.clearcoatNormalTexture.scale;
  maps.clearcoatNormalTexture = coat.clearcoatNormalTexture;
}

function addTransmission({ factors, maps }: PhysicalParts, { extensions }: MaterialJson): void {
  const { KHR_materials_transmission: glass, KHR_materials_volume: volume } = extensions;
  if (!glass?.transmissionFactor) return;
  factors.transmission = glass.transmissionFactor;
  maps.transmissionTexture = glass.transmissionTexture;
  if (!volume?.thicknessFactor) return;
  factors.thickness = volume.thicknessFactor;
  factors.attenuationColor = volume.attenuationColor;
  if (volume.attenuationDistance) factors.attenuationDistance = volume.attenuationDistance;
  maps.thicknessTexture = volume.thicknessTexture;
}

export function physicalParts(source: MaterialJson): PhysicalParts {
  const parts: PhysicalParts = { factors: {}, maps: {} };
  if (source.extensions.KHR_materials_unlit) return parts;
  for (const add of [addReflection, addRelief, addClearcoat, addTransmission]) add(parts, source);
  return parts;
}
