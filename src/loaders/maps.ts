// What a material's maps mean for the rest of it, and what makes up for one that is lost.
import type { TextureField } from '../scene/fields.ts';
import { linearToSrgb } from '../scene/srgb.ts';
import type { EncodedImage, Material, Pixels, Scene } from '../scene/types.ts';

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

/**
 * One texel that makes up for an image as `leaveOutTexture` does. It serves where the damage shows
 * only while the scene is uploaded, when it is too late to change the materials.
 */
export function standInFor(image: EncodedImage, { materials = [] }: Scene): Pixels {
  const isUsedAs = (field: TextureField, among = materials): boolean =>
    among.some((material) => {
      const used = material[field]?.image;
      // The rasterizer decodes the same bytes once, whichever object holds them.
      return used && 'bytes' in used && used.bytes === image.bytes;
    });
  const texel = (...rgba: number[]): Pixels => ({
    width: 1,
    height: 1,
    data: Uint8Array.from(rgba, (value) => Math.round(255 * value)),
  });

  if (isUsedAs('texture')) return texel(1, 1, 1, 1);
  if (isUsedAs('emissiveTexture')) return texel(0, 0, 0, 1);
  if (isUsedAs('normalTexture') || isUsedAs('clearcoatNormalTexture')) return texel(0.5, 0.5, 1, 1);
  if (isUsedAs('metallicRoughnessTexture')) return texel(1, 1, 0, 1);
  const reflecting = materials.filter(({ ior }) => ior === 0);
  const level = isUsedAs('specularColorTexture', reflecting) ? linearToSrgb(PLAIN_REFLECTANCE) : 1;
  return texel(level, level, level, isUsedAs('glossinessTexture') ? 1 - PLAIN_ROUGHNESS : 1);
}
