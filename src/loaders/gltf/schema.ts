// The part of glTF that is drawn, with its defaults. Parsing drops everything else, so a fault in
// an animation or a normal map costs nothing. Each message completes "<place> is <value>; ".
import * as v from 'valibot';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- the types come from here */

const object = <E extends v.ObjectEntries>(entries: E) => v.object(entries, 'it must be an object');
/** Some exporters write null for what is absent. */
const maybe = <S extends v.GenericSchema>(schema: S) => v.nullish(schema, () => undefined);
const list = <S extends v.GenericSchema>(item: S) =>
  v.nullish(v.array(item, 'it must be a list'), () => []);
/** An object that may be absent because all of its entries may. */
const group = <E extends v.ObjectEntries>(entries: E) =>
  v.nullish(
    object(entries) as v.GenericSchema<object, v.InferOutput<v.ObjectSchema<E, undefined>>>,
    {},
  );
const numberThat = (test: (value: number) => boolean, rule: string) =>
  v.custom<number>((value) => typeof value === 'number' && test(value), rule);
const oneOf = <const O extends v.PicklistOptions>(options: O) =>
  v.picklist(options, `it must be one of ${options.join(', ')}`);
const keyword = <const O extends string[]>(...options: O) =>
  v.pipe(string, v.toUpperCase(), oneOf(options));

const string = v.string('it must be text');
const name = v.fallback(v.string(), '');
const flag = (fallback: boolean) => v.nullish(v.boolean('it must be true or false'), fallback);
const finite = numberThat(Number.isFinite, 'it must be a finite number');
const whole = numberThat(
  (n) => Number.isSafeInteger(n) && n >= 0,
  'it must be a whole number, 0 or more',
);
const offset = v.nullish(whole, 0);

function numbers(lengths: number[], test: (value: unknown) => boolean = Number.isFinite) {
  return v.custom<number[]>(
    (value) => Array.isArray(value) && lengths.includes(value.length) && value.every(test),
    `it must be ${lengths.join(' or ')} numbers`,
  );
}

/** JSON has no NaN, so exporters write null. That spoils a node, not the file. */
const transformPart = (length: number) =>
  maybe(
    v.pipe(
      numbers([length], (value) => value === null || typeof value === 'number'),
      v.transform((values) => values.map((value) => value ?? NaN)),
    ),
  );

const rgba = maybe(
  v.pipe(
    numbers([3, 4]),
    v.transform(([r, g, b, a = 1]) => [r, g, b, a]),
  ),
);
const rgb = maybe(
  v.pipe(
    numbers([3, 4]),
    v.transform((values) => values.slice(0, 3)),
  ),
);

/** What leads to an image is checked when it is followed: a lost texture is only a warning. */
const looseIndex = maybe(finite);
const imageSource = maybe(object({ source: looseIndex }));

const textureInfo = maybe(
  object({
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
  }),
);

/** From 0 to 1. A fault in one changes only the look of a surface. */
const fraction = (fallback: number) =>
  v.pipe(
    v.fallback(v.nullish(finite, fallback), fallback),
    v.transform((value) => Math.min(Math.max(value, 0), 1)),
  );
/** For a map that is not read. */
const isPresent = v.pipe(v.optional(v.unknown(), null), v.transform(Boolean));

const material = object({
  name,
  pbrMetallicRoughness: group({
    baseColorFactor: rgba,
    baseColorTexture: textureInfo,
    metallicFactor: fraction(1),
    metallicRoughnessTexture: isPresent,
  }),
  emissiveFactor: rgb,
  emissiveTexture: textureInfo,
  alphaMode: maybe(keyword('OPAQUE', 'MASK', 'BLEND')),
  alphaCutoff: maybe(finite),
  doubleSided: flag(false),
  extensions: group({
    KHR_materials_transmission: maybe(
      object({ transmissionFactor: fraction(0), transmissionTexture: isPresent }),
    ),
    KHR_materials_unlit: maybe(object({})),
    KHR_materials_emissive_strength: maybe(object({ emissiveStrength: maybe(finite) })),
    KHR_materials_pbrSpecularGlossiness: maybe(
      object({ diffuseFactor: rgba, diffuseTexture: textureInfo }),
    ),
  }),
});

/** A camera that makes no sense is left out later, with a warning. */
const lens = v.fallback(v.number(), NaN);
const camera = object({
  name,
  type: name,
  perspective: maybe(object({ yfov: lens, znear: lens, zfar: v.fallback(v.number(), Infinity) })),
  orthographic: maybe(object({ xmag: lens, ymag: lens, znear: lens, zfar: lens })),
});

export const headerSchema = object({
  asset: group({ version: maybe(v.unknown()), minVersion: maybe(v.unknown()) }),
  extensionsUsed: list(string),
  extensionsRequired: list(string),
});

/** The file that is being parsed. Building a schema for each file takes longer than parsing most. */
let content: Record<string, unknown> = {};

function lengthOf(list: string): number {
  const items = content[list];
  return Array.isArray(items) ? items.length : 0;
}

const index = (into: string, none?: number) =>
  v.custom<number>(
    (i) => typeof i === 'number' && (i === none || (i >>> 0 === i && i < lengthOf(into))),
    () => `the file has ${lengthOf(into)} ${into}`,
  );

/** Some exporters write -1 for none. */
const maybeIndex = (into: string) =>
  maybe(
    v.pipe(
      index(into, -1),
      v.transform((i) => (i === -1 ? undefined : i)),
    ),
  );

const accessors = v.nullish(v.record(string, index('accessors'), 'it must be an object'), {});
const range = { buffer: index('buffers'), byteOffset: offset, byteLength: whole };
const inView = { bufferView: index('bufferViews'), byteOffset: offset };

const meshopt = maybe(
  object({
    ...range,
    byteStride: whole,
    count: whole,
    mode: keyword('ATTRIBUTES', 'TRIANGLES', 'INDICES'),
    filter: v.nullish(keyword('NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR'), 'NONE'),
  }),
);
const accessor = object({
  bufferView: maybeIndex('bufferViews'),
  byteOffset: offset,
  componentType: oneOf([5120, 5121, 5122, 5123, 5125, 5126]),
  normalized: flag(false),
  count: whole,
  type: keyword('SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4'),
  sparse: maybe(
    object({
      count: whole,
      indices: object({ ...inView, componentType: oneOf([5121, 5123, 5125]) }),
      values: object(inView),
    }),
  ),
});
const primitive = object({
  attributes: accessors,
  indices: maybeIndex('accessors'),
  material: looseIndex,
  mode: v.nullish(oneOf([0, 1, 2, 3, 4, 5, 6]), 4),
  targets: list(accessors),
  extensions: group({
    KHR_draco_mesh_compression: maybe(
      object({
        bufferView: index('bufferViews'),
        attributes: v.record(string, whole, 'it must be an object'),
      }),
    ),
  }),
});
const node = object({
  name,
  children: list(index('nodes')),
  matrix: transformPart(16),
  translation: transformPart(3),
  rotation: transformPart(4),
  scale: transformPart(3),
  mesh: maybeIndex('meshes'),
  skin: maybeIndex('skins'),
  camera: maybeIndex('cameras'),
  weights: list(finite),
  extensions: maybe(
    object({
      EXT_mesh_gpu_instancing: maybe(object({ attributes: accessors })),
      KHR_node_visibility: maybe(object({ visible: flag(true) })),
    }),
  ),
});

const fileSchema = object({
  scene: looseIndex,
  scenes: list(object({ nodes: list(index('nodes')) })),
  nodes: list(node),
  cameras: list(camera),
  skins: list(
    object({ joints: list(index('nodes')), inverseBindMatrices: maybeIndex('accessors') }),
  ),
  meshes: list(object({ name, primitives: list(primitive), weights: list(finite) })),
  accessors: list(accessor),
  bufferViews: list(
    object({
      ...range,
      byteStride: offset,
      extensions: maybe(
        object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }),
      ),
    }),
  ),
  buffers: list(object({ uri: maybe(string) })),
  materials: list(material),
  textures: list(
    object({
      source: looseIndex,
      sampler: looseIndex,
      extensions: group({
        KHR_texture_basisu: imageSource,
        EXT_texture_webp: imageSource,
        EXT_texture_avif: imageSource,
      }),
    }),
  ),
  samplers: list(
    object({
      magFilter: maybe(finite),
      minFilter: maybe(finite),
      wrapS: maybe(finite),
      wrapT: maybe(finite),
    }),
  ),
  images: list(object({ name, uri: maybe(string), bufferView: looseIndex })),
  extensions: group({ CESIUM_RTC: maybe(object({ center: numbers([3]) })) }),
});

/** Lends the schema to `parse`, which must not be asynchronous, with indices checked against `file`. */
export function withFileSchema(
  file: typeof content,
  parse: (schema: typeof fileSchema) => Json,
): Json {
  content = file;
  try {
    return parse(fileSchema);
  } finally {
    content = {};
  }
}

export type Json = v.InferOutput<typeof fileSchema>;
export type NodeJson = Json['nodes'][number];
export type MaterialJson = Json['materials'][number];
export type TextureInfoJson = NonNullable<MaterialJson['emissiveTexture']>;
export type AccessorJson = Json['accessors'][number];
export type PrimitiveJson = Json['meshes'][number]['primitives'][number];
