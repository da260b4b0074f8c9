// The tables of draws, materials and lights. See wgsl/common/scene.wgsl.
import * as WGSL from '../../wgsl/common/scene.wgsl';
import { RastrumError } from '../errors.ts';
import { encode, Words } from '../gpu/struct.ts';
import type { Material, Mesh } from '../scene/types.ts';
import { clearnessOf, isTranslucent } from '../scene/fields.ts';
import { alphaCutoffOf } from './materials.ts';
import type { PlacedPortion } from './pages.ts';

/** Ids have 32 bits, and the highest means the background. */
const MAX_SLOTS = 2 ** (32 - WGSL.CLUSTER_BITS) - 1;

/** What all instances of a portion have in common. */
export interface DrawTemplate {
  words: Uint32Array;
  slotCount: number;
  primitiveCount: number;
  rasterGroup: number;
}

export function isLit({ normals, topology = 'triangles' }: Mesh, { unlit }: Material): boolean {
  return !unlit && (topology === 'triangles' || normals !== undefined);
}

/** Whether alpha can discard a fragment. */
export function cutsOut(mesh: Mesh, material: Material): boolean {
  const { alphaMode = 'opaque', texture, color } = material;
  const varies = texture !== undefined || mesh.colors !== undefined;
  return alphaMode !== 'opaque' && (varies || (color?.[3] ?? 1) < alphaCutoffOf(material));
}

function flagsOf(mesh: Mesh, material: Material): number {
  return (
    (material.doubleSided ? WGSL.DOUBLE_SIDED : 0) |
    (isLit(mesh, material) ? 0 : WGSL.UNLIT) |
    (isTranslucent(material) ? WGSL.BLEND : 0) |
    (clearnessOf(material) && material.alphaMode !== 'blend' ? WGSL.IGNORES_ALPHA : 0) |
    (mesh.topology === 'lines' ? WGSL.IS_LINE : 0) |
    (mesh.topology === 'points' ? WGSL.IS_POINT : 0) |
    (mesh.primitiveLabels ? WGSL.PRIMITIVE_LABELS : 0)
  );
}

/** `places.material` is the material's index, until `buildTables` makes it an offset. */
export function drawTemplate(
  portion: PlacedPortion,
  { mesh, material }: { mesh: Mesh; material: Material },
  places: Record<'material' | 'bank' | 'rasterGroup' | 'shadeGroup', number>,
): DrawTemplate {
  const { clusterCount, firstInMesh, primitiveCount, firstWord, sections } = portion;
  // Dropped primitives keep their ids, so there may be more slots than clusters.
  const slotCount = Math.max(clusterCount, Math.ceil(primitiveCount / WGSL.CLUSTER_SIZE));
  const inPage = (offset?: number): number => (offset === undefined ? 0 : firstWord + offset);
  const { words } = encode(WGSL.Draw, {
    ...places,
    flags: flagsOf(mesh, material) | (sections.extras ? WGSL.HAS_EXTRAS : 0),
    instance: 0,
    firstSlot: 0,
    slotCount,
    firstCluster: firstWord / WGSL.Cluster.words,
    clusterCount,
    firstInMesh,
    primitives: inPage(sections.primitives),
    originals: inPage(sections.originals),
    corners: inPage(sections.corners),
    positions: inPage(sections.positions),
    uvs: inPage(sections.uvs),
    emissiveUvs: inPage(sections.emissiveUvs ?? sections.uvs),
    normals: inPage(sections.normals),
    colors: inPage(sections.colors),
    data: inPage(sections.data),
    labels: inPage(sections.labels),
  });
  return { words, slotCount, primitiveCount, rasterGroup: places.rasterGroup };
}

function failSize(message: string): never {
  throw new RastrumError('limit-exceeded', message);
}

export function checkSceneSize(draws: number, slots: number, bindingWords: number): void {
  const maxDraws = Math.floor(bindingWords / WGSL.InstanceTransform.words);
  if (draws > maxDraws) {
    failSize(
      `The scene has ${draws} instances of meshes, or of parts of large meshes; the device allows ${maxDraws}`,
    );
  }
  if (slots > MAX_SLOTS) {
    failSize(
      `The scene's instances have ${slots} clusters of up to ${WGSL.CLUSTER_SIZE} primitives; 32-bit ids allow ${MAX_SLOTS}`,
    );
  }
}

/** The `tables` and `owners` arrays. Slots follow the order of instances, which settles ties. */
export function buildTables(
  instances: DrawTemplate[][],
  materials: number[][],
  lights: number[],
  bindingWords: number,
): { tables: Uint32Array<ArrayBuffer>; owners: Uint32Array<ArrayBuffer>; firstLight: number } {
  const all = instances.flat();
  const slots = all.reduce((sum, { slotCount }) => sum + slotCount, 0);
  checkSceneSize(all.length, slots, bindingWords);
  const starts = [all.length * WGSL.Draw.words];
  for (const { length } of materials) starts.push(starts.at(-1)! + length);
  const firstLight = starts.at(-1)!;
  if (firstLight + lights.length > bindingWords) {
    failSize(
      `The scene's ${all.length} instances and ${materials.length} materials need more room than the device allows`,
    );
  }
  const tables = new Words(firstLight + lights.length);
  const owners = new Uint32Array(slots);
  let [draw, firstSlot] = [0, 0];
  for (const [instance, templates] of instances.entries()) {
    for (const { words, slotCount } of templates) {
      const start = draw * WGSL.Draw.words;
      const material = starts[words[WGSL.Draw.at.material]];
      tables.u32.set(words, start);
      tables.write(WGSL.Draw, { instance, firstSlot, material }, start);
      owners.fill(draw++, firstSlot, (firstSlot += slotCount));
    }
  }
  [...materials, lights].forEach((words, index) => tables.u32.set(words, starts[index]));
  return { tables: tables.u32, owners, firstLight };
}
