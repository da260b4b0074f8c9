// What is uploaded of the open content.
import type { Material, Scene, Texture } from 'rastrum';
import type { Content } from './content.ts';
import type { Exhibit } from './scenes/types.ts';
import type { Settings } from './settings.ts';

const MAX_ANISOTROPY = 16;

/** Whether the format leaves open which side of a triangle is its front. */
export function hasNoWinding({ file }: Content): boolean {
  return file !== undefined && file.format !== 'gltf';
}

/** The exhibit with the materials that the settings ask for. */
export function withMaterialSettings(
  content: Content,
  { twoSided, anisotropic }: Settings,
): Exhibit {
  const filtered = (texture?: Texture): Texture | undefined =>
    texture && anisotropic ? { ...texture, anisotropy: MAX_ANISOTROPY } : texture;
  const adapt = (material: Material): Material => ({
    ...material,
    doubleSided: hasNoWinding(content) && !twoSided ? false : material.doubleSided,
    texture: filtered(material.texture),
    emissiveTexture: filtered(material.emissiveTexture),
  });
  const { exhibit } = content;
  const scene: Scene = { ...exhibit.scene, materials: exhibit.scene.materials?.map(adapt) };
  return { ...exhibit, scene };
}
