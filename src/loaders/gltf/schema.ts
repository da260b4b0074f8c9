// The part of glTF that is drawn, with its defaults. Parsing drops everything else, so a fault in
// an animation costs nothing.
import * as v from 'valibot';
import { lightIndex, lights, material } from './look-schema.ts';
import {
  finite,
  flag,
  group,
  keyword,
  list,
  looseIndex,
  maybe,
  name,
  numbers,
  object,
  offset,
  oneOf,
  string,
  whole,
} from './schema-parts.ts';

/* eslint-disable @typescript-eslint/explicit-function-return-type -- the types come from here */

/** JSON has no NaN, so exporters write null. That spoils a node, not the file. */
const transformPart = (length: number) =>
  maybe(
    v.pipe(
      numbers([length], (value) => value === null || typeof value === 'number'),
      v.transform((values) => values.map((value) => value ?? NaN)),
    ),
  );

const imageSource = maybe(object({ source: looseIndex }));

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
      KHR_lights_punctual: lightIndex,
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
  extensions: group({
    CESIUM_RTC: maybe(object({ center: numbers([3]) })),
    KHR_lights_punctual: lights,
  }),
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
