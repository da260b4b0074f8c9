// Materials and lights as words of the tables. See wgsl/common/scene.wgsl and wgsl/physical/.
import { NONE } from '../../wgsl/common/frame.wgsl';
import * as WGSL from '../../wgsl/common/scene.wgsl';
import { Factors, Map as MapStruct } from '../../wgsl/physical/maps.wgsl';
import { Light as LightStruct } from '../../wgsl/physical/reflect.wgsl';
import { encode, lowParts } from '../gpu/struct.ts';
import { clearnessOf, MAP_FIELDS, type TextureField } from '../scene/fields.ts';
import { unit } from '../scene/framing.ts';
import type { Light, Material } from '../scene/types.ts';
import type { MaterialTextures } from './banks.ts';

/** The side of the texture that the inspection views assume where there is none. */
const NOMINAL_TEXELS = 1024;
/** A blended fragment with less alpha than this is not a layer. */
const INVISIBLE_ALPHA = 2 ** -16;
/** Stands for black, whose logarithm is not finite. */
const DARKEST = 1e-30;
const WHITE = [1, 1, 1];

export function alphaCutoffOf({ alphaMode = 'opaque', alphaCutoff = 0.5 }: Material): number {
  return { opaque: -1, mask: alphaCutoff, blend: INVISIBLE_ALPHA }[alphaMode];
}

function encodeUse(
  material: Material,
  { uses }: MaterialTextures,
  field: TextureField,
): Uint32Array {
  const {
    unit = NONE,
    layer = 0,
    width = NOMINAL_TEXELS,
    height = NOMINAL_TEXELS,
  } = uses[field] ?? {};
  const { anisotropy = 1, mipmapFilter = 'linear' } = material[field] ?? {};
  const lastLevel = mipmapFilter === 'none' ? 0 : 31 - Math.clz32(Math.max(width, height));
  const filtering =
    anisotropy | (lastLevel << 8) | (Number(mipmapFilter === 'linear') << 16) | (layer << 24);
  return encode(WGSL.TextureUse, { unit, size: width | (height << 16), filtering }).words;
}

function encodeMaps(material: Material, textures: MaterialTextures): Uint32Array[] {
  const strengths: Partial<Record<TextureField, number>> = {
    normalTexture: material.normalScale,
    clearcoatNormalTexture: material.clearcoatNormalScale,
    occlusionTexture: material.occlusionStrength,
  };
  return MAP_FIELDS.flatMap((field, kind) => {
    const map = material[field];
    if (!map) return [];
    const { uvSet = 0, uvTransform = [1, 0, 0, 0, 1, 0] } = map;
    return encode(MapStruct, {
      toU: uvTransform.slice(0, 3),
      toV: uvTransform.slice(3),
      strength: strengths[field] ?? 1,
      uvSet,
      kind,
      texture: encodeUse(material, textures, field),
    }).words;
  });
}

export function encodeMaterial(material: Material, textures: MaterialTextures): number[] {
  const { attenuationColor = WHITE, attenuationDistance = Infinity } = material;
  const basics = encode(WGSL.Material, {
    color: material.color ?? [1, 1, 1, 1],
    emissive: material.emissive ?? (material.emissiveTexture ? WHITE : [0, 0, 0]),
    alphaCutoff: alphaCutoffOf(material),
    texture: encodeUse(material, textures, 'texture'),
    emissiveTexture: encodeUse(material, textures, 'emissiveTexture'),
    clearness: clearnessOf(material),
  });
  const maps = encodeMaps(material, textures);
  const factors = encode(Factors, {
    specularColor: material.specularColor ?? WHITE,
    specular: material.specular ?? 1,
    absorption: attenuationColor.map(
      (left) => -Math.log(Math.min(left || DARKEST, 1)) / attenuationDistance,
    ),
    ior: material.ior ?? 1.5,
    metallic: material.metallic ?? (material.metallicRoughnessTexture ? 1 : 0),
    roughness: material.roughness ?? (material.glossinessTexture ? 0 : 1),
    clearcoat: material.clearcoat ?? 0,
    clearcoatRoughness: material.clearcoatRoughness ?? 0,
    transmission: material.transmission ?? 0,
    thickness: material.thickness ?? 0,
    occlusion: 1,
    mapCount: maps.length,
  });
  // The table has no use for the padding at a Material's end.
  return [basics.words.subarray(0, WGSL.MATERIAL_WORDS), factors.words, ...maps].flatMap(
    (words) => [...words],
  );
}

export function encodeLight(light: Light): number[] {
  const { kind, color = WHITE, intensity = 1, position = [0, 0, 0], range = Infinity } = light;
  const { innerConeRadians = 0, outerConeRadians = Math.PI / 4 } = light;
  const direction = unit(light.direction ?? [0, 0, -1]);
  const edge = Math.cos(outerConeRadians);
  const steepness = 1 / Math.max(Math.cos(innerConeRadians) - edge, 0.001);
  const { words } = encode(LightStruct, {
    position: kind === 'directional' ? [...direction.map((x) => -x), 0] : [...position, 1],
    positionLow: kind === 'directional' ? [0, 0, 0] : lowParts(position),
    color: color.map((each) => each * intensity),
    inverseRange: kind === 'directional' ? 0 : 1 / range,
    cone: kind === 'spot' ? [...direction, -edge].map((x) => x * steepness) : [0, 0, 0, 1],
  });
  return [...words];
}
