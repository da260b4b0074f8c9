// What is uploaded and drawn of the open content.
import type { Material } from 'rastrum';
import { instancesOf, TEXTURE_FIELDS } from '../scene/fields.ts';
import type { Content } from './content.ts';
import { drawnMeshes, type Hidden } from './parts/hidden.ts';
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
  const adapt = (material: Material): Material => {
    const adapted = { ...material };
    if (hasNoWinding(content) && !twoSided) adapted.doubleSided = false;
    for (const field of anisotropic ? TEXTURE_FIELDS : []) {
      const texture = material[field];
      if (texture) adapted[field] = { ...texture, anisotropy: MAX_ANISOTROPY };
    }
    return adapted;
  };
  const { scene } = content.exhibit;
  return { ...content.exhibit, scene: { ...scene, materials: scene.materials?.map(adapt) } };
}

/** The exhibit in which the instances of hidden meshes are not visible. Each keeps its number. */
export function withHidden(exhibit: Exhibit, hidden: Hidden): Exhibit {
  if (!hidden) return exhibit;
  const drawn = drawnMeshes(exhibit.scene, hidden);
  const instances = instancesOf(exhibit.scene).map((each) =>
    drawn[each.mesh] ? each : { ...each, visible: false },
  );
  return { ...exhibit, scene: { ...exhibit.scene, instances } };
}
