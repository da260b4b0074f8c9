// What a mesh and a material can hold.
import type { Material } from './types.ts';

/** Numbers a vertex. */
export const ATTRIBUTE_WIDTHS = {
  positions: 3,
  uvs: 2,
  emissiveUvs: 2,
  normals: 3,
  colors: 4,
  tangents: 4,
  uvs1: 2,
  uvs2: 2,
  uvs3: 2,
} as const;
export type Attribute = keyof typeof ATTRIBUTE_WIDTHS;
export const ATTRIBUTES = Object.keys(ATTRIBUTE_WIDTHS) as Attribute[];
/** Those that only maps read, in the order of `extraAttribute` in wgsl/physical/maps.wgsl. */
export const EXTRA_ATTRIBUTES: Attribute[] = ['tangents', 'uvs1', 'uvs2', 'uvs3'];

/** The textures that every lighting shows. */
export const COLOR_FIELDS = ['texture', 'emissiveTexture'] as const;
/** Those that only physical lighting shows. */
export const MAP_FIELDS = [
  'metallicRoughnessTexture',
  'glossinessTexture',
  'normalTexture',
  'occlusionTexture',
  'specularTexture',
  'specularColorTexture',
  'clearcoatTexture',
  'clearcoatRoughnessTexture',
  'clearcoatNormalTexture',
  'transmissionTexture',
  'thicknessTexture',
] as const;
export const TEXTURE_FIELDS = [...COLOR_FIELDS, ...MAP_FIELDS];
export type TextureField = (typeof TEXTURE_FIELDS)[number];

/** Whether its image is sRGB. The others hold plain numbers. */
export function holdsColors(field: TextureField): boolean {
  return [...COLOR_FIELDS, 'specularColorTexture'].includes(field);
}

export function isTranslucent({ alphaMode, transmission }: Material): boolean {
  return alphaMode === 'blend' || !!transmission;
}

/** The light at the eye reads no map of transmission, and takes the mean of one to be a half. */
export function clearnessOf({ transmission = 0, transmissionTexture }: Material): number {
  return transmissionTexture ? transmission / 2 : transmission;
}
