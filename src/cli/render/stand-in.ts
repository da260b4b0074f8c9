// One texel in place of an image that cannot be decoded, chosen by what the image is used for.
import type { EncodedImage, Pixels, Scene } from '../../index.ts';
import type { TextureField } from '../../scene/fields.ts';

/** sRGB for 4%, which is what most non-metals reflect. */
const PLAIN_REFLECTANCE = 56;
const HALF_GLOSSY = 128;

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
    data: Uint8Array.from(rgba),
  });

  if (isUsedAs('texture')) return texel(255, 255, 255, 255);
  if (isUsedAs('emissiveTexture')) return texel(0, 0, 0, 255);
  if (isUsedAs('normalTexture') || isUsedAs('clearcoatNormalTexture')) {
    return texel(128, 128, 255, 255);
  }
  // Beside these maps the factors are mostly 1, which alone would make everything metal or a mirror.
  if (isUsedAs('metallicRoughnessTexture')) return texel(255, 255, 0, 255);
  const reflecting = materials.filter(({ ior }) => ior === 0);
  const level = isUsedAs('specularColorTexture', reflecting) ? PLAIN_REFLECTANCE : 255;
  return texel(level, level, level, isUsedAs('glossinessTexture') ? HALF_GLOSSY : 255);
}
