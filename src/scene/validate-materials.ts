// Checks what gives a scene its look: materials, their textures, and lights.
import { quote, RastrumError, typeName } from '../errors.ts';
import { warnOfUnknownKeys } from '../mistakes.ts';
import {
  checkChoice,
  checkIndex,
  checkNumbers,
  checkType,
  checkWithin,
  failScene,
} from './checks.ts';
import { EXTRA_ATTRIBUTES, TEXTURE_FIELDS } from './fields.ts';
import type { Light, Material, MaterialMap } from './types.ts';

type Ranges = Record<string, [least: number, most: number]>;

const LARGEST = Number.MAX_VALUE;
const SHARE: Ranges[string] = [0, 1];
const AMOUNT: Ranges[string] = [0, LARGEST];
const DISTANCE: Ranges[string] = [Number.MIN_VALUE, Infinity];
const MATERIAL_RANGES: Ranges = {
  metallic: SHARE,
  roughness: SHARE,
  specular: SHARE,
  clearcoat: SHARE,
  clearcoatRoughness: SHARE,
  transmission: SHARE,
  occlusionStrength: SHARE,
  normalScale: [-LARGEST, LARGEST],
  clearcoatNormalScale: [-LARGEST, LARGEST],
  ior: AMOUNT,
  thickness: AMOUNT,
  attenuationDistance: DISTANCE,
};
const LIGHT_RANGES: Ranges = {
  intensity: AMOUNT,
  range: DISTANCE,
  innerConeRadians: [0, Math.PI / 2],
  outerConeRadians: [0, Math.PI / 2],
};
const MATERIAL_KEYS = `${[...TEXTURE_FIELDS, ...Object.keys(MATERIAL_RANGES)].join(' ')} name color doubleSided unlit alphaMode alphaCutoff emissive specularColor attenuationColor`;
const TEXTURE_KEYS =
  'image wrapU wrapV magFilter minFilter mipmapFilter anisotropy uvSet uvTransform';
const WRAPS = ['repeat', 'clamp-to-edge', 'mirror-repeat'];
const FILTERS = ['nearest', 'linear'];
const MAX_ANISOTROPY = 16;

function checkQuantities(place: string, owner: object, ranges: Ranges, colors: string[]): void {
  const values = Object(owner);
  for (const [name, range] of Object.entries(ranges))
    checkWithin(`${place}.${name}`, values[name], ...range);
  for (const name of colors.filter((each) => values[each])) {
    checkNumbers(`${place}.${name}`, values[name], 3);
    checkWithin(`A channel of ${place}.${name}`, Math.min(...values[name]), ...AMOUNT);
  }
}

function checkTexture(place: string, texture: MaterialMap): void {
  const { image } = texture;
  warnOfUnknownKeys('a texture', texture, TEXTURE_KEYS, true);
  checkType(`${place}.image`, image, 'Object', 'ImageData', 'ImageBitmap');
  if ('bytes' in image) {
    checkType(`${place}.image.bytes`, image.bytes, 'Uint8Array');
  } else if (typeName(image) !== 'ImageBitmap') {
    const { width, height, data } = image as ImageData;
    checkType(`${place}.image.data`, data, 'Uint8Array', 'Uint8ClampedArray');
    if (![width, height].every(Number.isInteger) || data.length !== width * height * 4) {
      throw new RastrumError(
        'invalid-image',
        `${place}.image has ${data.length} bytes, but ${width}×${height} pixels need ${width * height * 4}`,
      );
    }
  }
  checkChoice(`${place}.wrapU`, texture.wrapU, WRAPS);
  checkChoice(`${place}.wrapV`, texture.wrapV, WRAPS);
  checkChoice(`${place}.magFilter`, texture.magFilter, FILTERS);
  checkChoice(`${place}.minFilter`, texture.minFilter, FILTERS);
  checkChoice(`${place}.mipmapFilter`, texture.mipmapFilter, [...FILTERS, 'none']);
  checkIndex(`${place}.uvSet`, texture.uvSet ?? 0, 'sets of UVs at most', EXTRA_ATTRIBUTES.length);
  if (texture.uvTransform) checkNumbers(`${place}.uvTransform`, texture.uvTransform, 6);
  const { anisotropy = 1 } = texture;
  if (!(Number.isInteger(anisotropy) && anisotropy >= 1 && anisotropy <= MAX_ANISOTROPY)) {
    failScene(
      `${place}.anisotropy is ${quote(anisotropy)}; it must be a whole number from 1 to ${MAX_ANISOTROPY}`,
    );
  }
}

export function checkMaterial(place: string, material: Material): void {
  checkType(place, material, 'Object');
  warnOfUnknownKeys('a material', material, MATERIAL_KEYS, true);
  if (material.color) checkNumbers(`${place}.color`, material.color, 4);
  if (material.emissive) checkNumbers(`${place}.emissive`, material.emissive, 3);
  for (const field of TEXTURE_FIELDS) {
    if (material[field]) checkTexture(`${place}.${field}`, material[field]);
  }
  checkQuantities(place, material, MATERIAL_RANGES, ['specularColor', 'attenuationColor']);
  if (material.ior) checkWithin(`${place}.ior`, material.ior, 1, LARGEST);
  if (material.glossinessTexture && material.metallicRoughnessTexture) {
    failScene(`${place} has glossinessTexture and metallicRoughnessTexture; give one of the two`);
  }
  checkChoice(`${place}.alphaMode`, material.alphaMode, ['opaque', 'mask', 'blend']);
  if (!Number.isFinite(material.alphaCutoff ?? 0)) {
    failScene(`${place}.alphaCutoff is ${quote(material.alphaCutoff)}; it must be a finite number`);
  }
}

export function checkLight(place: string, light: Light): void {
  checkType(place, light, 'Object');
  checkChoice(`${place}.kind`, light.kind ?? 'missing', ['directional', 'point', 'spot']);
  checkQuantities(place, light, LIGHT_RANGES, ['color']);
  for (const name of ['position', 'direction'] as const) {
    if (light[name]) checkNumbers(`${place}.${name}`, light[name], 3);
  }
  if (light.direction && !Math.hypot(...light.direction)) failScene(`${place}.direction is zero`);
}
