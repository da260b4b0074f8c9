import { RastrumError } from '../errors.ts';
import { STRUCTS, WGSL } from '../gpu/layout.ts';
import { Words } from '../gpu/shader.ts';
import type { Material, Mesh } from '../scene/types.ts';
import { TEXTURE_FIELDS } from '../scene/validate.ts';
import type { MaterialTextures } from './banks.ts';
import type { PlacedPart } from './pages.ts';

const { Draw, Cluster, TextureUse } = STRUCTS;

/** Ids have 32 bits, and the highest means the background. */
const MAX_SLOTS = 2 ** (32 - WGSL.CLUSTER_BITS) - 1;

/** What all instances of a part have in common. */
export interface DrawTemplate {
  words: Uint32Array;
  slotCount: number;
  primitiveCount: number;
  rasterGroup: number;
}

/** The side of the texture that the inspection views assume where there is none. */
const NOMINAL_TEXELS = 1024;

/** A blended fragment with less alpha than this is not a layer. */
const INVISIBLE_ALPHA = 2 ** -16;

export function isLit({ normals, topology = 'triangles' }: Mesh, { unlit }: Material): boolean {
  return !unlit && (topology === 'triangles' || normals !== undefined);
}

function alphaCutoffOf({ alphaMode, alphaCutoff = 0.5 }: Material): number {
  return alphaMode === 'blend' ? INVISIBLE_ALPHA : alphaCutoff;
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
    (material.alphaMode === 'blend' ? WGSL.BLEND : 0) |
    (mesh.topology === 'lines' ? WGSL.IS_LINE : 0) |
    (mesh.topology === 'points' ? WGSL.IS_POINT : 0)
  );
}

export function drawTemplate(
  part: PlacedPart,
  { mesh, material }: { mesh: Mesh; material: Material },
  { uses }: MaterialTextures,
  rasterGroup: number,
  shadeGroup: number,
): DrawTemplate {
  const { u32, f32 } = new Words(Draw.words);
  const { clusterCount, firstInMesh } = part;
  // Dropped primitives keep their ids, so there may be more slots than clusters.
  const slotCount = Math.max(clusterCount, Math.ceil(part.primitiveCount / WGSL.CLUSTER_SIZE));
  const fields = {
    flags: flagsOf(mesh, material),
    firstCluster: part.firstWord / Cluster.words,
    clusterCount,
    firstInMesh,
    slotCount,
    rasterGroup,
    shadeGroup,
  };
  for (const [name, value] of Object.entries(fields)) u32[Draw.at[name]] = value;
  for (const [name, offset] of Object.entries(part.sections)) {
    u32[Draw.at[name]] = part.firstWord + offset;
  }
  f32.set(material.color ?? [1, 1, 1, 1], Draw.at.color);
  f32.set(material.emissive ?? (material.emissiveTexture ? [1, 1, 1] : []), Draw.at.emissive);
  f32[Draw.at.alphaCutoff] = alphaCutoffOf(material);
  u32[Draw.at.emissiveUvs] ||= u32[Draw.at.uvs];
  for (const field of TEXTURE_FIELDS) {
    const { slot = WGSL.NONE, width = NOMINAL_TEXELS, height = NOMINAL_TEXELS } = uses[field] ?? {};
    u32[Draw.at[field] + TextureUse.at.slot] = slot;
    u32[Draw.at[field] + TextureUse.at.size] = width | (height << 16);
    const { anisotropy = 1, mipmapFilter = 'linear' } = material[field] ?? {};
    const lastLevel = mipmapFilter === 'none' ? 0 : 31 - Math.clz32(Math.max(width, height));
    u32[Draw.at[field] + TextureUse.at.filtering] =
      anisotropy | (lastLevel << 8) | (Number(mipmapFilter === 'linear') << 16);
  }
  return { words: u32, slotCount, primitiveCount: part.primitiveCount, rasterGroup };
}

export function checkSceneSize(draws: number, slots: number, bindingWords: number): void {
  const maxDraws = Math.floor(bindingWords / Math.max(Draw.words, STRUCTS.InstanceView.words));
  if (draws > maxDraws) {
    const message = `The scene has ${draws} instances of meshes, or of parts of large meshes; the device allows ${maxDraws}`;
    throw new RastrumError('limit-exceeded', message);
  }
  if (slots > MAX_SLOTS) {
    const message = `The scene's instances have ${slots} clusters of up to ${WGSL.CLUSTER_SIZE} primitives; 32-bit ids allow ${MAX_SLOTS}`;
    throw new RastrumError('limit-exceeded', message);
  }
}

/** The `draws` and `owners` arrays. Slots follow the order of instances, which settles ties. */
export function buildDraws(
  instances: DrawTemplate[][],
  bindingWords: number,
): { draws: Uint32Array<ArrayBuffer>; owners: Uint32Array<ArrayBuffer> } {
  const all = instances.flat();
  const slots = all.reduce((sum, { slotCount }) => sum + slotCount, 0);
  checkSceneSize(all.length, slots, bindingWords);
  const draws = new Uint32Array(all.length * Draw.words);
  const owners = new Uint32Array(slots);
  let [draw, slot] = [0, 0];
  for (const [instance, templates] of instances.entries()) {
    for (const { words, slotCount } of templates) {
      const start = draw * Draw.words;
      draws.set(words, start);
      draws[start + Draw.at.instance] = instance;
      draws[start + Draw.at.firstSlot] = slot;
      owners.fill(draw++, slot, (slot += slotCount));
    }
  }
  return { draws, owners };
}
