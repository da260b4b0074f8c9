import {
  type Accessor,
  Document,
  type GLTF,
  NodeIO,
  type Primitive,
  type TypedArray,
} from '@gltf-transform/core';
import { type Model, loadModel } from 'rastrum/loaders';

export const QUAD_POSITIONS = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
export const QUAD_UVS = [0, 1, 1, 1, 1, 0, 0, 0];
export const QUAD_INDICES = [0, 1, 2, 0, 2, 3];

/** The loader leaves images encoded, so a PNG's first bytes are enough. */
export const PNG_BYTES = Uint8Array.of(
  137,
  80,
  78,
  71,
  13,
  10,
  26,
  10,
  0,
  0,
  0,
  13,
  73,
  72,
  68,
  82,
);

export interface Fixture {
  document: Document;
  primitive: Primitive;
  accessor(type: GLTF.AccessorType, array: TypedArray): Accessor;
}

/** One node with one square that faces +z. */
export function quad(): Fixture {
  const document = new Document();
  const buffer = document.createBuffer().setURI('data/quad.bin');
  const accessor = (type: GLTF.AccessorType, array: TypedArray): Accessor =>
    document.createAccessor('', buffer).setType(type).setArray(array);
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', new Float32Array(QUAD_POSITIONS)))
    .setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array(QUAD_UVS)))
    .setIndices(accessor('SCALAR', new Uint16Array(QUAD_INDICES)));
  const mesh = document.createMesh().addPrimitive(primitive);
  document.createScene().addChild(document.createNode().setMesh(mesh));
  return { document, primitive, accessor };
}

export function texturedQuad(png: Uint8Array = PNG_BYTES): Fixture {
  const fixture = quad();
  const { document, primitive } = fixture;
  const texture = document
    .createTexture()
    .setImage(png)
    .setMimeType('image/png')
    .setURI('my%20map.png');
  primitive.setMaterial(document.createMaterial().setBaseColorTexture(texture));
  return fixture;
}

export function toGlb({ document }: Fixture): Promise<Uint8Array<ArrayBuffer>> {
  return new NodeIO().writeBinary(document);
}

/** quad.gltf and its side files. `edit` changes the JSON in ways that a writer would refuse. */
export async function toFiles(
  { document }: Fixture,
  edit?: (json: GLTF.IGLTF) => unknown,
): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
  const { json, resources } = await new NodeIO().writeJSON(document);
  edit?.(json);
  const files = new Map([['quad.gltf', new TextEncoder().encode(JSON.stringify(json))]]);
  for (const [uri, bytes] of Object.entries(resources)) files.set(decodeURIComponent(uri), bytes);
  return files;
}

export function loadGlb(bytes: Uint8Array): Promise<Model> {
  return loadModel(new Map([['quad.glb', bytes]]));
}

export async function load(fixture: Fixture): Promise<Model> {
  return loadGlb(await toGlb(fixture));
}
