// What a material's maps mean for the rest of it.
import type { Material } from '../scene/types.ts';
import type { TextureField } from '../scene/fields.ts';

export function hasNormalMap(maps: Partial<Record<TextureField, unknown>>): boolean {
  return !!(maps.normalTexture ?? maps.clearcoatNormalTexture);
}

/** Of a common non-metal, seen head on. */
const PLAIN_REFLECTANCE = 0.04;
const PLAIN_ROUGHNESS = 0.5;

/** A factor beside a map is mostly 1, and alone would make the whole surface glow, or metal, or a mirror. */
export function leaveOutTexture(material: Material, field: TextureField): void {
  delete material[field];
  if (field === 'emissiveTexture') delete material.emissive;
  if (field === 'metallicRoughnessTexture') material.metallic = 0;
  if (field === 'glossinessTexture') {
    material.roughness = Math.max(material.roughness ?? 0, PLAIN_ROUGHNESS);
  }
  if (field === 'specularColorTexture' && material.ior === 0) {
    const [r, g, b] = material.specularColor ?? [1, 1, 1];
    material.specularColor = [r * PLAIN_REFLECTANCE, g * PLAIN_REFLECTANCE, b * PLAIN_REFLECTANCE];
  }
}
