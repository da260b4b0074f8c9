import draco3d from 'draco3dgltf';
import { loadModel } from 'rastrum/loaders';
import { describe, expect, test } from 'vitest';
import { validateScene } from '../../../src/scene/validate.ts';
import { filesOf } from '../samples.ts';
import { error, QUAD_INDICES, QUAD_POSITIONS, QUAD_UVS } from './fixtures.ts';

const draco = await draco3d.createEncoderModule();
const RGB = [255, 0, 0, 0, 255, 0, 0, 0, 255, 188, 188, 188];

/** The square. Method 0 is sequential, and 1 is Edgebreaker for a mesh and a k-d tree for a cloud. */
function encode({
  isMesh = false,
  method = 0,
  colors = Uint8Array.from(RGB),
  normalized = false,
  x = 0,
} = {}): Uint8Array {
  const geometry = isMesh ? new draco.Mesh() : new draco.PointCloud();
  const builder = isMesh ? new draco.MeshBuilder() : new draco.PointCloudBuilder();
  if (isMesh) builder.AddFacesToMesh(geometry, 2, Uint32Array.from(QUAD_INDICES));
  const add = (kind, values) =>
    builder[values instanceof Uint8Array ? 'AddUInt8Attribute' : 'AddFloatAttribute'](
      geometry,
      kind,
      4,
      values.length / 4,
      values,
    );
  add(
    draco.POSITION,
    Float32Array.from(QUAD_POSITIONS, (value, i) => value + (i % 3 ? 0 : x)),
  );
  builder.SetNormalizedFlagForAttribute(geometry, add(draco.COLOR, colors), normalized);
  add(draco.TEX_COORD, Float32Array.from(QUAD_UVS));
  add(draco.NORMAL, Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1));
  const [encoder, output] = [new draco.Encoder(), new draco.DracoInt8Array()];
  encoder.SetEncodingMethod(method);
  for (const kind of method ? [draco.POSITION, draco.TEX_COORD, draco.NORMAL] : []) {
    encoder.SetAttributeQuantization(kind, 14);
  }
  const length = isMesh
    ? encoder.EncodeMeshToDracoBuffer(geometry, output)
    : encoder.EncodePointCloudToDracoBuffer(geometry, false, output);
  const bytes = Uint8Array.from({ length }, (_, i) => output.GetValue(i));
  expect([bytes[7], bytes[8]]).toEqual([Number(isMesh), method]);
  return bytes;
}

/** Encoders reorder vertices. This gives each one's number in the square. */
function cornersOf({ positions: p }): number[] {
  return [0, 3, 6, 9].map((at) => (p[at + 1] < 0 ? (p[at] < 0 ? 0 : 1) : p[at] < 0 ? 3 : 2));
}

function expectValues(mesh, field: string, byCorner: number[]): void {
  const width = byCorner.length / 4;
  const expected = cornersOf(mesh).flatMap((i) => byCorner.slice(width * i, width * (i + 1)));
  expect([...mesh[field]]).toEqual(expected.map((value) => expect.closeTo(value, 3)));
}

const rgba = (grey: number) => [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, grey, grey, grey, 1];
/** 188 of 255 in sRGB. */
const LINEAR_GREY = 0.50289;

const loadDrc = (bytes: Uint8Array) => loadModel(filesOf({ 'a.drc': bytes }));

function loadInGltf(bytes: Uint8Array, mode?: number, colorId = 1) {
  const packed = { bufferView: 0, attributes: { POSITION: 0, COLOR_0: colorId } };
  const json = {
    asset: { version: '2.0' },
    meshes: [
      {
        primitives: [
          {
            mode,
            attributes: { POSITION: 0, COLOR_0: 1 },
            extensions: { KHR_draco_mesh_compression: packed },
          },
        ],
      },
    ],
    accessors: [5126, 5121].map((componentType) => ({ componentType, count: 4, type: 'VEC3' })),
    bufferViews: [{ buffer: 0, byteLength: bytes.length }],
    buffers: [{ uri: 'a.bin' }],
  };
  return loadModel(filesOf({ 'a.gltf': JSON.stringify(json), 'a.bin': bytes }));
}

describe.each([
  { isMesh: false, method: 0 },
  { isMesh: false, method: 1 },
  { isMesh: true, method: 0 },
  { isMesh: true, method: 1 },
])('Draco data with %o', (options) => {
  test('is read from a .drc file, by name or by content', async () => {
    const bytes = encode(options);
    for (const files of [{ 'a.DRC': bytes, 'readme.txt': 'hello' }, { 'a.stl': bytes }]) {
      const { format, scene, warnings } = await loadModel(filesOf(files));
      validateScene(scene);
      const [mesh] = scene.meshes;
      expect([format, warnings, scene.materials]).toEqual(['draco', [], [{ doubleSided: true }]]);
      expect(cornersOf(mesh).sort()).toEqual([0, 1, 2, 3]);
      expectValues(mesh, 'positions', QUAD_POSITIONS);
      expectValues(mesh, 'colors', rgba(LINEAR_GREY));
      expectValues(mesh, 'uvs', [0, 0, 1, 0, 1, 1, 0, 1]);
      expectValues(mesh, 'normals', Array(4).fill([0, 0, 1]).flat());
      expect(mesh.topology).toBe(options.isMesh ? undefined : 'points');
      const corners = mesh.indices && [...mesh.indices].map((i) => cornersOf(mesh)[i]).sort();
      expect(corners).toEqual(options.isMesh ? QUAD_INDICES.toSorted() : undefined);
    }
  });

  test('is read as points in glTF, whose colours are linear', async () => {
    const { scene, warnings } = await loadInGltf(encode(options), 0);
    expect(scene.meshes[0]).toMatchObject({ topology: 'points', indices: undefined });
    expectValues(scene.meshes[0], 'positions', QUAD_POSITIONS);
    expectValues(scene.meshes[0], 'colors', rgba(188 / 255));
    expect(warnings).toEqual([]);
  });

  test('is refused when it is cut short', async () => {
    const bytes = encode(options);
    for (const length of [6, 12, bytes.length >> 1, bytes.length - 9]) {
      await expect(loadDrc(bytes.subarray(0, length))).rejects.toMatchObject(
        error('invalid-file', 'a.drc: the Draco data is truncated or damaged'),
      );
    }
  });
});

test('a cloud in a primitive that names no mode is points', async () => {
  expect((await loadInGltf(encode())).scene.meshes[0].topology).toBe('points');
});

test.each([
  [9, 'there is no attribute 9'],
  [2, 'attribute 2 has 2 components, not 3'],
])('an attribute that Draco data lacks is left out (%i)', async (id, text) => {
  const { scene, warnings } = await loadInGltf(encode(), 0, id);
  expect(scene.meshes[0].colors).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining(text)]);
});

test.each([{ normalized: true }, { colors: Float32Array.from(RGB, (byte) => byte / 255) }])(
  'colours that are fractions mean the same (%#)',
  async (options) => {
    expectValues((await loadDrc(encode(options))).scene.meshes[0], 'colors', rgba(LINEAR_GREY));
  },
);

test.each([
  [153, 0.6, 'blend', 0],
  [3, 1, undefined, 1],
])('an alpha of %i everywhere becomes %f', async (byte, alpha, alphaMode, warningCount) => {
  const colors = Uint8Array.from(Array(4).fill([255, 0, 0, byte]).flat());
  const { scene, warnings } = await loadDrc(encode({ colors }));
  expect(scene.meshes[0].colors![3]).toBeCloseTo(alpha);
  expect(scene.materials![0].alphaMode).toBe(alphaMode);
  expect(warnings).toHaveLength(warningCount);
});

test('a cloud that lies far out is moved to the origin', async () => {
  const { scene, origin } = await loadDrc(encode({ x: 1e6 }));
  expect(Math.abs(origin[0] - 1e6)).toBeLessThanOrEqual(1);
  expect(scene.meshes[0].positions[0] + origin[0]).toBe(1e6 - 1);
});

test("a cloud's count is checked before it is decoded", async () => {
  const bytes = Buffer.from(encode());
  bytes.writeUInt32LE(2e9, 11);
  await expect(loadDrc(bytes)).rejects.toMatchObject(
    error('limit-exceeded', 'a.drc: the file has 2000000000 vertices'),
  );
});
