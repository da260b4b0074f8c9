import {
  type Accessor,
  Document,
  type GLTF,
  Logger,
  NodeIO,
  type Primitive,
  type TypedArray,
} from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { type Model, loadModel } from 'rastrum/loaders';
import { expect } from 'vitest';
import { vec3d } from 'wgpu-matrix';

export const io = new NodeIO()
  .setLogger(new Logger(Logger.Verbosity.ERROR))
  .registerExtensions(ALL_EXTENSIONS);

export const QUAD_POSITIONS = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];
export const QUAD_UVS = [0, 1, 1, 1, 1, 0, 0, 0];
export const QUAD_INDICES = [0, 1, 2, 0, 2, 3];

/** One white pixel. */
export const PNG_BYTES = new Uint8Array(
  Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4//8/AAX+Av4N70a4AAAAAElFTkSuQmCC',
    'base64',
  ),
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
  return io.writeBinary(document);
}

/** quad.gltf and its side files. `edit` changes the JSON in ways that a writer would refuse. */
export async function toFiles(
  { document }: Fixture,
  edit?: (json: GLTF.IGLTF) => unknown,
): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
  const { json, resources } = await io.writeJSON(document);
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

export async function loadEdited(
  fixture: Fixture,
  edit: (json: GLTF.IGLTF) => unknown,
): Promise<Model> {
  return loadModel(await toFiles(fixture, edit));
}

/** Every vertex of one instance, in the scene's coordinates. */
export function worldPositions({ scene }: Model, instance = 0): number[] {
  const { mesh, matrix } = scene.instances![instance];
  const { positions } = scene.meshes[mesh];
  return Array.from({ length: positions.length / 3 }, (_, i) => [
    ...vec3d.transformMat4(positions.subarray(3 * i), matrix),
  ]).flat();
}

export function near(values: number[]): unknown[] {
  return values.map((value) => expect.closeTo(value, 5));
}

export function error(code: string, text: string): object {
  return { name: 'RastrumError', code, message: expect.stringContaining(text) };
}
