// Materials and lights. A fault in what only physical lighting shows never fails the file: a number
// is brought into its range, or takes its default.
import * as v from 'valibot';
import {
  finite,
  flag,
  group,
  keyword,
  looseIndex,
  maybe,
  name,
  numbers,
  object,
  whole,
} from './schema-parts.ts';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- the types come from here */

const notNegative = (value: number) => Math.max(value, 0);
const rgba = maybe(
  v.pipe(
    numbers([3, 4]),
    v.transform(([r, g, b, a = 1]) => [...[r, g, b].map(notNegative), a]),
  ),
);
const rgb = maybe(
  v.pipe(
    numbers([3, 4]),
    v.transform((values) => values.slice(0, 3).map(notNegative)),
  ),
);

const textureEntries = {
  index: v.nullish(finite, -1),
  texCoord: maybe(whole),
  extensions: group({
    KHR_texture_transform: maybe(
      object({
        offset: maybe(numbers([2])),
        rotation: maybe(finite),
        scale: maybe(numbers([2])),
        texCoord: maybe(whole),
      }),
    ),
  }),
};

const textureInfo = maybe(object(textureEntries));

/** One that the GPU's floats can hold. */
const float = v.pipe(
  v.number(),
  v.check((value) => Number.isFinite(Math.fround(value))),
);
const within = (least: number, most: number, fallback: number) =>
  v.pipe(
    v.fallback(float, fallback),
    v.transform((value) => Math.min(Math.max(value, least), most)),
  );
const fraction = (fallback: number) => within(0, 1, fallback);
const amount = (fallback: number) => within(0, Infinity, fallback);
/** Absent: endless. */
const distance = v.fallback(
  v.optional(
    v.pipe(
      float,
      v.check((value) => Math.fround(value) > 0),
    ),
  ),
  undefined,
);
/** Default white. */
const tint = (most: number) =>
  v.fallback(
    v.tuple([within(0, most, 1), within(0, most, 1), within(0, most, 1)]),
    () => [1, 1, 1] as [number, number, number],
  );
/** 0 has a meaning of its own. */
const ior = v.pipe(
  v.fallback(v.pipe(float, v.minValue(0)), 1.5),
  v.transform((value) => value && Math.max(value, 1)),
);

const mapInfo = object({
  ...textureEntries,
  scale: within(-Infinity, Infinity, 1),
  strength: fraction(1),
});
/** A malformed one names no texture, and so gets a warning. */
const map = v.pipe(
  v.optional(v.unknown(), null),
  v.transform((given) => {
    if (given === null) return undefined;
    const result = v.safeParse(mapInfo, given);
    return result.success ? result.output : v.parse(mapInfo, {});
  }),
);
const extension = <E extends v.ObjectEntries>(entries: E) =>
  v.fallback(maybe(object(entries)), undefined);

export const material = object({
  name,
  pbrMetallicRoughness: group({
    baseColorFactor: rgba,
    baseColorTexture: textureInfo,
    metallicFactor: fraction(1),
    roughnessFactor: fraction(1),
    metallicRoughnessTexture: map,
  }),
  normalTexture: map,
  occlusionTexture: map,
  emissiveFactor: rgb,
  emissiveTexture: textureInfo,
  alphaMode: maybe(keyword('OPAQUE', 'MASK', 'BLEND')),
  alphaCutoff: maybe(finite),
  doubleSided: flag(false),
  extensions: group({
    KHR_materials_unlit: maybe(object({})),
    KHR_materials_emissive_strength: extension({ emissiveStrength: amount(1) }),
    KHR_materials_ior: extension({ ior }),
    KHR_materials_specular: extension({
      specularFactor: fraction(1),
      specularTexture: map,
      specularColorFactor: tint(Infinity),
      specularColorTexture: map,
    }),
    KHR_materials_clearcoat: extension({
      clearcoatFactor: fraction(0),
      clearcoatTexture: map,
      clearcoatRoughnessFactor: fraction(0),
      clearcoatRoughnessTexture: map,
      clearcoatNormalTexture: map,
    }),
    KHR_materials_transmission: extension({
      transmissionFactor: fraction(0),
      transmissionTexture: map,
    }),
    KHR_materials_volume: extension({
      thicknessFactor: amount(0),
      thicknessTexture: map,
      attenuationColor: tint(1),
      attenuationDistance: distance,
    }),
    KHR_materials_pbrSpecularGlossiness: maybe(
      object({
        diffuseFactor: rgba,
        diffuseTexture: textureInfo,
        specularFactor: tint(1),
        glossinessFactor: fraction(1),
        specularGlossinessTexture: map,
      }),
    ),
  }),
});

const light = extension({
  type: name,
  color: tint(Infinity),
  intensity: amount(1),
  range: distance,
  spot: extension({
    innerConeAngle: within(0, Math.PI / 2, 0),
    outerConeAngle: within(0, Math.PI / 2, Math.PI / 4),
  }),
});
export const lights = extension({ lights: v.array(light) });
export const lightIndex = extension({ light: v.fallback(looseIndex, -1) });
