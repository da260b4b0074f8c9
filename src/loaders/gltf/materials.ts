// Materials, and the UV sets and transforms that their textures ask for.
import type { AlphaMode, Material } from '../../scene/types.ts';
import { named } from '../parse/names.ts';
import type { GltfFile } from './file.ts';
import type { MaterialJson, TextureInfoJson } from './schema.ts';
import { createTextureReader, type ReadTexture } from './textures.ts';

/** How a texture finds its coordinates. */
export interface UvSource {
  attribute: string;
  /** The rows of a 2×3 matrix. */
  transform?: number[];
}

function uvSource({ texCoord = 0, extensions }: TextureInfoJson): UvSource {
  const extension = extensions.KHR_texture_transform;
  const attribute = `TEXCOORD_${extension?.texCoord ?? texCoord}`;
  if (!extension) return { attribute };
  const { offset: [u, v] = [0, 0], scale: [scaleU, scaleV] = [1, 1], rotation = 0 } = extension;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  // Counter-clockwise in the image, whose v points down.
  return { attribute, transform: [cos * scaleU, sin * scaleV, u, -sin * scaleU, cos * scaleV, v] };
}

export function transformUvs(uvs: Float32Array, m: number[]): Float32Array {
  const result = new Float32Array(uvs.length);
  for (let i = 0; i < uvs.length; i += 2) {
    result[i] = m[0] * uvs[i] + m[1] * uvs[i + 1] + m[2];
    result[i + 1] = m[3] * uvs[i] + m[4] * uvs[i + 1] + m[5];
  }
  return result;
}

/** A material, and what its meshes must supply. */
export interface MaterialAndUvs {
  material: Material;
  uvs?: UvSource;
  emissiveUvs?: UvSource;
}

/** Metal lets no light through. With a map, the factor does not tell how much of it is metal. */
function transmissionOf({ pbrMetallicRoughness, extensions }: MaterialJson): number {
  const factor = extensions.KHR_materials_transmission?.transmissionFactor ?? 0;
  const { metallicFactor, metallicRoughnessTexture } = pbrMetallicRoughness;
  const isMetalKnown = !metallicRoughnessTexture && !extensions.KHR_materials_pbrSpecularGlossiness;
  return isMetalKnown ? factor * (1 - metallicFactor) : factor;
}

async function toMaterial(source: MaterialJson, readTexture: ReadTexture): Promise<MaterialAndUvs> {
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
  const transmission = transmissionOf(source);
  if (transmission > 0) material.transmission = transmission;
  return { material, uvs: base && uvSource(base), emissiveUvs: glow && uvSource(glow) };
}

function warnOfMissingTextures({ json, tally }: GltfFile, material: number): void {
  const { pbrMetallicRoughness, emissiveTexture, extensions } = json.materials[material];
  const diffuseTexture = extensions.KHR_materials_pbrSpecularGlossiness?.diffuseTexture;
  for (const info of [pbrMetallicRoughness.baseColorTexture, diffuseTexture, emissiveTexture]) {
    if (!info || json.textures[info.index]) continue;
    const problem = `texture ${info.index} is left out; the file has ${json.textures.length} textures.`;
    tally.warn(problem, `materials[${material}]`);
  }
  if (
    extensions.KHR_materials_transmission?.transmissionTexture &&
    transmissionOf(json.materials[material]) > 0
  ) {
    const problem = 'the transmission map is left out, so the whole surface lets light through.';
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
  const materials = await Promise.all(
    indices.map((index) => toMaterial(gltf.json.materials[index], readTexture)),
  );
  // In the file's order, whichever read ended first.
  for (const [, warning] of [...imageWarnings].sort(([a], [b]) => a - b)) gltf.tally.warn(warning);
  return new Map(indices.map((index, i) => [index, materials[i]]));
}
