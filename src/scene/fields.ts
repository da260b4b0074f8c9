// What a mesh, a material and an instance can hold.
import { mat4d } from 'wgpu-matrix';
import type { Instance, Material, Mesh, Scene } from './types.ts';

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

export function hasExtras(mesh: Mesh): boolean {
  return EXTRA_ATTRIBUTES.some((name) => mesh[name]);
}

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

/**
 * The share of light that passes under the light at the eye. Metal lets none through. No map is
 * read: a map of transmission counts as a half, and one of metal as none.
 */
export function clearnessOf(material: Material): number {
  const {
    transmission = 0,
    metallic = 0,
    transmissionTexture,
    metallicRoughnessTexture,
  } = material;
  return (
    transmission * (transmissionTexture ? 0.5 : 1) * (metallicRoughnessTexture ? 1 : 1 - metallic)
  );
}

export function hasMaps(material: Material): boolean {
  return MAP_FIELDS.some((field) => material[field]);
}

function without<T>(owner: T, fields: readonly string[]): T {
  return { ...owner, ...Object.fromEntries(fields.map((field) => [field, undefined])) };
}

/** The scene without maps, tangents and further UVs. It looks the same under the light at the eye. */
export function withoutMaps(scene: Scene): Scene {
  const meshes = scene.meshes.map((mesh) =>
    hasExtras(mesh) ? without(mesh, EXTRA_ATTRIBUTES) : mesh,
  );
  const materials = scene.materials?.map((material) =>
    hasMaps(material)
      ? // Clearness depends on which maps there are, so it is worked out while they are still there.
        { ...without(material, MAP_FIELDS), transmission: clearnessOf(material), metallic: 0 }
      : material,
  );
  return { ...scene, meshes, materials };
}

/** A scene that lists none draws each mesh once, where it is. */
export function instancesOf({ meshes, instances }: Scene): Instance[] {
  const matrix = mat4d.identity();
  return instances ?? meshes.map((_, mesh) => ({ mesh, matrix }));
}

export function isVisible({ visible }: Instance): boolean {
  return Boolean(visible ?? true);
}

export function isTranslucent(material: Material): boolean {
  return material.alphaMode === 'blend' || clearnessOf(material) > 0;
}

/** The views that read the maps, and so need an environment. The shader numbers them in this order. */
export const MATERIAL_VIEWS: readonly string[] = [
  'base-color',
  'metallic',
  'roughness',
  'mapped-normal',
];
