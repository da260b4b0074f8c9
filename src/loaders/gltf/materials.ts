// Materials, with their textures.
import type { AlphaMode, Material } from '../../scene/types.ts';
import { MAP_FIELDS } from '../../scene/fields.ts';
import { named } from '../parse/names.ts';
import { leaveOutTexture } from '../review/lost-texture.ts';
import type { GltfFile } from './file.ts';
import { physicalParts } from './physical.ts';
import type { MaterialJson, TextureInfoJson } from './schema.ts';
import { createTextureReader, type ReadTexture } from './textures.ts';
import { assignUvSet, RAW_UV_FIELDS, uvSource, type UvSource } from './uv-sets.ts';

/** A material, and what its meshes must supply. */
export interface MaterialAndUvs {
  material: Material;
  uvs?: UvSource;
  emissiveUvs?: UvSource;
  /** The attributes of the UV sets from 1 on. */
  rawSets: string[];
}

/** glTF's, for a primitive that has none. */
export const defaultMaterial = (): Material => ({ metallic: 1, roughness: 1 });

/** Adds what physical lighting shows. */
async function addPhysical(
  result: MaterialAndUvs,
  source: MaterialJson,
  readTexture: ReadTexture,
  problems: string[],
): Promise<void> {
  const { material, uvs = { attribute: 'TEXCOORD_0' }, rawSets } = result;
  const { factors, maps } = physicalParts(source);
  Object.assign(material, factors);
  const textures = await Promise.all(
    MAP_FIELDS.map((field) => maps[field] && readTexture(maps[field].index)),
  );
  for (const [i, field] of MAP_FIELDS.entries()) {
    if (!maps[field]) continue;
    const [texture, wanted] = [textures[i], uvSource(maps[field])];
    const isFinite = wanted.transform?.map(Math.fround).every(Number.isFinite) ?? true;
    const set = texture && isFinite && assignUvSet(wanted, uvs, rawSets);
    if (set) {
      material[field] = { ...texture, ...set };
      if (!set.uvSet) result.uvs = uvs;
      continue;
    }
    leaveOutTexture(material, field);
    if (!texture) continue;
    const cause = isFinite
      ? `a material can use ${1 + RAW_UV_FIELDS.length} UV sets`
      : 'its transform is too large';
    problems.push(`its ${field} is left out; ${cause}.`);
  }
}

async function toMaterial(
  source: MaterialJson,
  readTexture: ReadTexture,
  problems: string[],
): Promise<MaterialAndUvs> {
  const {
    pbrMetallicRoughness,
    emissiveFactor = [0, 0, 0],
    alphaCutoff = 0.5,
    extensions,
  } = source;
  const glossy = extensions.KHR_materials_pbrSpecularGlossiness;
  const factor = glossy ? glossy.diffuseFactor : pbrMetallicRoughness.baseColorFactor;
  const unlit = extensions.KHR_materials_unlit !== undefined;
  const strength = unlit ? 0 : (extensions.KHR_materials_emissive_strength?.emissiveStrength ?? 1);
  const emissive = emissiveFactor.map((value) => value * strength);
  const emits = emissive.some(Boolean) && emissive.every(Number.isFinite);
  const base = glossy ? glossy.diffuseTexture : pbrMetallicRoughness.baseColorTexture;
  const glow = emits ? source.emissiveTexture : undefined;
  const [texture, emissiveTexture] = await Promise.all(
    [base, glow].map((info) => info && readTexture(info.index)),
  );
  const alphaMode = (source.alphaMode?.toLowerCase() ?? 'opaque') as AlphaMode;
  const material: Material = {
    ...named(source.name),
    color: (factor ?? [1, 1, 1, 1]) as Material['color'],
    texture,
    doubleSided: source.doubleSided,
    unlit,
    alphaMode,
    alphaCutoff: alphaMode === 'mask' ? alphaCutoff : undefined,
    // Without the texture that confines it, the light would wash out the whole surface.
    emissive: emits && (!glow || emissiveTexture) ? (emissive as Material['emissive']) : undefined,
    emissiveTexture,
  };
  const result = {
    material,
    uvs: base && uvSource(base),
    emissiveUvs: glow && uvSource(glow),
    rawSets: [],
  };
  await addPhysical(result, source, readTexture, problems);
  return result;
}

function warnOfMissingTextures({ json, tally }: GltfFile, material: number): void {
  const { pbrMetallicRoughness, emissiveTexture, extensions } = json.materials[material];
  const infos: (TextureInfoJson | undefined)[] = [
    pbrMetallicRoughness.baseColorTexture,
    extensions.KHR_materials_pbrSpecularGlossiness?.diffuseTexture,
    emissiveTexture,
    ...Object.values(physicalParts(json.materials[material]).maps),
  ];
  for (const info of infos) {
    if (!info || json.textures[info.index]) continue;
    const problem =
      info.index === -1
        ? 'a texture is left out, as the reference to it is malformed.'
        : `texture ${info.index} is left out; the file has ${json.textures.length} textures.`;
    tally.warn(problem, `materials[${material}]`);
  }
}

/** By index in the file. Only these materials' images are read. */
export async function readMaterials(
  gltf: GltfFile,
  indices: number[],
): Promise<Map<number, MaterialAndUvs>> {
  for (const index of indices) warnOfMissingTextures(gltf, index);
  const imageWarnings = new Map<number, string>();
  const readTexture = createTextureReader(gltf, imageWarnings);
  const problems = indices.map((): string[] => []);
  const materials = await Promise.all(
    indices.map((index, i) => toMaterial(gltf.json.materials[index], readTexture, problems[i])),
  );
  // In the file's order, whichever read ended first.
  for (const [, warning] of [...imageWarnings].sort(([a], [b]) => a - b)) gltf.tally.warn(warning);
  for (const [i, index] of indices.entries()) {
    for (const problem of problems[i]) gltf.tally.warn(problem, `materials[${index}]`);
  }
  return new Map(indices.map((index, i) => [index, materials[i]]));
}
