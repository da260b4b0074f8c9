// Which meshes are drawn, and how hiding, showing and isolating change that.
import type { Scene } from 'rastrum';
import type { Settings } from '../settings.ts';

export type Hidden = Settings['hidden'];
/** A part is a mesh or a material. */
export type PartKind = keyof NonNullable<Hidden>;

/** For each mesh, whether neither it nor its material is hidden. */
export function drawnMeshes({ meshes }: Scene, hidden: Hidden): boolean[] {
  const [ownHidden, materialHidden] = [new Set(hidden?.meshes), new Set(hidden?.materials)];
  return meshes.map(
    ({ material }, i) =>
      !ownHidden.has(i) && (material === undefined || !materialHidden.has(material)),
  );
}

/** The setting that draws just these meshes. For `materials`, it names those where it can. */
function hiddenFor({ meshes }: Scene, drawn: boolean[], kind: PartKind): Hidden {
  if (drawn.every(Boolean)) return undefined;
  const inUse = new Set(meshes.filter((_, i) => drawn[i]).map(({ material }) => material));
  const hidden = { meshes: [] as number[], materials: new Set<number>() };
  for (const [i, { material }] of meshes.entries()) {
    if (drawn[i]) continue;
    if (kind === 'meshes' || material === undefined || inUse.has(material)) hidden.meshes.push(i);
    else hidden.materials.add(material);
  }
  return { meshes: hidden.meshes, materials: [...hidden.materials].sort((a, b) => a - b) };
}

export type Action = 'show' | 'hide' | 'isolate';

/** A material stands for all of its meshes. */
export function afterAction(
  scene: Scene,
  hidden: Hidden,
  action: Action,
  kind: PartKind,
  indices: number[],
): Hidden {
  const chosen = new Set<number | undefined>(indices);
  const drawn = drawnMeshes(scene, hidden).map((wasDrawn, i) =>
    chosen.has(kind === 'meshes' ? i : scene.meshes[i].material)
      ? action !== 'hide'
      : wasDrawn && action !== 'isolate',
  );
  return hiddenFor(scene, drawn, kind);
}
