// Drawn from both sides, back-to-back faces fight for every pixel. This makes them one-sided.
import type { Material, Mesh, Scene } from '../../scene/types.ts';
import { ATTRIBUTES } from '../../scene/fields.ts';
import { primitiveCount } from '../../scene/validate.ts';
import { subsetOf } from '../parse/subset.ts';
import { findTwins, type Twins } from './find.ts';
import { isFirstSuspect } from './suspects.ts';

/** The numbers of the triangle meshes, grouped so that those of a group are placed alike. */
function groupByPlacement({ meshes, instances }: Scene): number[][] {
  // A weighted sum stands for a mesh's matrices, of which there may be millions.
  const sums = new Float64Array(meshes.length);
  const counts = new Uint32Array(meshes.length);
  for (const { mesh, matrix } of instances ?? []) {
    for (let i = 0; i < 16; i++) sums[mesh] += matrix[i] * Math.sin(i + 1);
    counts[mesh]++;
  }
  const groups = new Map<string, number[]>();
  meshes.forEach(({ topology = 'triangles' }, mesh) => {
    if (topology !== 'triangles') return;
    const key = `${counts[mesh]} ${sums[mesh]}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(mesh);
  });
  return [...groups.values()];
}

/** Whether the picture is the same whichever twin wins a pixel. */
function lookAlike(mesh: Mesh, material: Material, twins: Omit<Twins, 'triangles'>): boolean {
  if (twins.meetsOtherMesh || mesh.normals || mesh.primitiveLabels) return false;
  if (material.alphaMode === 'blend' || material.transmission) return false;
  const hasValues =
    ATTRIBUTES.some((name) => name !== 'positions' && mesh[name]) || mesh.data || mesh.vertexLabels;
  return !(hasValues && twins.meetsOtherVertices);
}

/** Whether two corners coincide, so that neither side shows. */
function isCollapsed({ positions, indices }: Mesh, triangle: number): boolean {
  const at = (corner: number): number =>
    3 * (indices?.[3 * triangle + corner] ?? 3 * triangle + corner);
  return [0, 1, 2].some((corner) =>
    [0, 1, 2].every(
      (axis) => positions[at(corner) + axis] === positions[at((corner + 1) % 3) + axis],
    ),
  );
}

/** Twins in a plain mesh on its own matter only if all faces are, which one face can rule out. */
function isPlainlySettled(mesh: Mesh, material: Material): boolean {
  const isPlain = lookAlike(mesh, material, { meetsOtherMesh: false, meetsOtherVertices: true });
  return isPlain && !isCollapsed(mesh, 0) && !isFirstSuspect(mesh);
}

/** A triangle that goes leaves one without area in its place, so the others keep their numbers. */
function without(mesh: Mesh, goes: (triangle: number) => boolean): Mesh {
  let count = primitiveCount(mesh);
  while (goes(count - 1)) count--;
  const indices = new Uint32Array(3 * count);
  for (let i = 0; i < indices.length; i++) {
    const corner = goes(Math.floor(i / 3)) ? i - (i % 3) : i;
    indices[i] = mesh.indices ? mesh.indices[corner] : corner;
  }
  const rest: Mesh = { ...mesh, indices };
  if (mesh.primitiveLabels) rest.primitiveLabels = mesh.primitiveLabels.slice(0, count);
  return rest;
}

/** A material is copied only if it is needed two-sided as well. */
function makeOneSided(meshes: Mesh[], materials: Material[], oneSided: Set<number>): void {
  const stillUsed = new Set(meshes.filter((_, i) => !oneSided.has(i)).map((each) => each.material));
  const replacements = new Map<number, number>();
  for (const i of oneSided) {
    const old = meshes[i].material!;
    if (!replacements.has(old)) {
      const material = stillUsed.has(old) ? materials.length : old;
      materials[material] = { ...materials[old], doubleSided: false };
      replacements.set(old, material);
    }
    meshes[i] = { ...meshes[i], material: replacements.get(old) };
  }
}

/**
 * The scene, with each two-sided face that has a reversed twin made one-sided. If a mesh has faces
 * of both kinds, the fewer move to a new mesh. New meshes, materials and instances come last.
 */
export function separateTwins<S extends Scene>(scene: S): S {
  const meshes = [...scene.meshes];
  const materials = [...(scene.materials ?? [])];
  const materialOf = (mesh: number): Material => materials[meshes[mesh].material ?? -1] ?? {};
  const oneSided = new Set<number>();
  const offshoots = new Map<number, number>();

  function separate(number: number, twins: Twins): void {
    const mesh = meshes[number];
    const [count, twinCount] = [primitiveCount(mesh), twins.triangles.length];
    if (twinCount === 0 || !materialOf(number).doubleSided) return;
    const isTwin = new Uint8Array(count);
    for (const triangle of twins.triangles) isTwin[triangle] = 1;
    if (isTwin.every((twin, i) => twin || isCollapsed(mesh, i))) return void oneSided.add(number);
    if (lookAlike(mesh, materialOf(number), twins)) return;
    const twinsStay = 2 * twinCount === count ? isTwin[0] === 1 : 2 * twinCount > count;
    const goes = (triangle: number): boolean => isTwin[triangle] !== +twinsStay;
    const offshoot = meshes.push(subsetOf(mesh, goes)) - 1;
    meshes[number] = without(mesh, goes);
    offshoots.set(number, offshoot);
    oneSided.add(twinsStay ? number : offshoot);
  }

  if (!materials.some((material) => material.doubleSided)) return scene;
  for (const group of groupByPlacement(scene)) {
    if (!group.some((mesh) => materialOf(mesh).doubleSided)) continue;
    if (group.length === 1 && isPlainlySettled(meshes[group[0]], materialOf(group[0]))) continue;
    findTwins(group.map((mesh) => meshes[mesh]))?.forEach((twins, i) => separate(group[i], twins));
  }
  if (oneSided.size === 0) return scene;
  makeOneSided(meshes, materials, oneSided);
  if (!scene.instances) return { ...scene, meshes, materials };
  const added = scene.instances
    .filter(({ mesh }) => offshoots.has(mesh))
    .map((instance) => ({ ...instance, mesh: offshoots.get(instance.mesh)! }));
  return { ...scene, meshes, materials, instances: [...scene.instances, ...added] };
}
