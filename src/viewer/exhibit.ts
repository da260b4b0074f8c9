// What is uploaded of the open content.
import type { Material, Mesh, Scene } from 'rastrum';
import { ATTRIBUTES, TEXTURE_FIELDS } from '../scene/fields.ts';
import type { Content } from './content.ts';
import { drawnMeshes } from './parts/hidden.ts';
import type { Exhibit } from './scenes/types.ts';
import type { Settings } from './settings.ts';

const MAX_ANISOTROPY = 16;

/** Whether the format leaves open which side of a triangle is its front. */
export function hasNoWinding({ file }: Content): boolean {
  return file !== undefined && file.format !== 'gltf';
}

/**
 * Stands in for a hidden mesh, so that the others keep their numbers. It has the same kinds of
 * attribute and the same material, so that no other shaders are needed.
 */
function emptied(mesh: Mesh): Mesh {
  const { name, topology, material } = mesh;
  const empty: Mesh = { name, topology, material, positions: new Float32Array() };
  for (const attribute of ATTRIBUTES) if (mesh[attribute]) empty[attribute] = empty.positions;
  return empty;
}

/** Whether `uploaded` lacks just the meshes of the content that the settings hide. */
export function hidesAsSet(uploaded: Exhibit, { exhibit }: Content, { hidden }: Settings): boolean {
  return drawnMeshes(exhibit.scene, hidden).every(
    (drawn, i) => drawn === (uploaded.scene.meshes[i] === exhibit.scene.meshes[i]),
  );
}

/** The exhibit with the materials that the settings ask for, and without what they hide. */
export function withMaterialSettings(
  content: Content,
  { twoSided, anisotropic, hidden }: Settings,
): Exhibit {
  const adapt = (material: Material): Material => {
    const adapted = { ...material };
    if (hasNoWinding(content) && !twoSided) adapted.doubleSided = false;
    for (const field of anisotropic ? TEXTURE_FIELDS : []) {
      const texture = material[field];
      if (texture) adapted[field] = { ...texture, anisotropy: MAX_ANISOTROPY };
    }
    return adapted;
  };
  const { exhibit } = content;
  const drawn = drawnMeshes(exhibit.scene, hidden);
  const meshes = exhibit.scene.meshes.map((mesh, i) => (drawn[i] ? mesh : emptied(mesh)));
  const scene: Scene = { ...exhibit.scene, meshes, materials: exhibit.scene.materials?.map(adapt) };
  return { ...exhibit, scene };
}
