import type { Instance, Mesh, Rasterizer, Scene } from 'rastrum';

const IDENTITY = Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

/** A scene without instances draws each mesh once. This writes those instances out. */
function instancesOf(scene: Scene): Instance[] {
  return (scene.instances ??= scene.meshes.map((_, mesh) => ({ mesh, matrix: IDENTITY })));
}

/** Adds a mesh to the scene that the rasterizer holds, and gives the index of its instance. */
export async function addMesh(
  rasterizer: Rasterizer,
  scene: Scene,
  mesh: Mesh,
  matrix: Instance['matrix'] = IDENTITY,
): Promise<number> {
  const instances = [...instancesOf(scene), { mesh: scene.meshes.length, matrix }];
  const meshes = [...scene.meshes, mesh];
  await rasterizer.setScene({ ...scene, meshes, instances }, { reuse: rasterizer });
  Object.assign(scene, { meshes, instances });
  return instances.length - 1;
}

/** Hides or shows an instance from the next frame on. */
export function show(rasterizer: Rasterizer, scene: Scene, index: number, visible: boolean): void {
  rasterizer.setInstanceVisibility([visible], index);
  instancesOf(scene)[index].visible = visible;
}
