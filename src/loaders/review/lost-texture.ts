import type { Material } from '../../scene/types.ts';
import type { TEXTURE_FIELDS } from '../../scene/fields.ts';

/** Of a common non-metal, seen head on. */
const PLAIN_REFLECTANCE = 0.04;
const PLAIN_ROUGHNESS = 0.5;

/** A factor beside a map is mostly 1, and alone would make the whole surface glow, or metal, or a mirror. */
export function leaveOutTexture(material: Material, field: (typeof TEXTURE_FIELDS)[number]): void {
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
