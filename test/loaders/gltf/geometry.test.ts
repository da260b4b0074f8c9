import { VertexLayout } from '@gltf-transform/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  io,
  load,
  loadEdited,
  near,
  quad,
  QUAD_INDICES,
  QUAD_POSITIONS,
  QUAD_UVS,
  worldPositions,
} from './fixtures.ts';

test('keeps positions, indices, UVs and normals', async () => {
  const fixture = quad();
  const normals = new Float32Array([0, 0, 1, 0, 1, 0, 1, 0, 0, 0, 0, -1]);
  fixture.primitive.setAttribute('NORMAL', fixture.accessor('VEC3', normals));
  const { scene, warnings } = await load(fixture);
  expect(scene.meshes).toEqual([
    {
      material: 0,
      positions: new Float32Array(QUAD_POSITIONS),
      indices: new Uint16Array(QUAD_INDICES),
      uvs: new Float32Array(QUAD_UVS),
      normals,
    },
  ]);
  expect(warnings).toEqual([]);
});

test('widens byte indices, and turns normalized rgb into float rgba', async () => {
  const fixture = quad();
  const rgb = Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255, 51, 51, 51);
  fixture.primitive
    .setIndices(fixture.accessor('SCALAR', new Uint8Array(QUAD_INDICES)))
    .setAttribute('COLOR_0', fixture.accessor('VEC3', rgb).setNormalized(true));
  const [mesh] = (await load(fixture)).scene.meshes;
  expect(mesh.indices).toEqual(new Uint16Array(QUAD_INDICES));
  expect(mesh.colors).toEqual(
    Float32Array.of(1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0.2, 0.2, 0.2, 1),
  );
});

test.each([
  [0, 'points', [0, 1, 2, 3]],
  [1, 'lines', [0, 1, 2, 3]],
  [2, 'lines', [0, 1, 1, 2, 2, 3, 3, 0]],
  [3, 'lines', [0, 1, 1, 2, 2, 3]],
  [4, 'triangles', [0, 1, 2]],
  [5, 'triangles', [0, 1, 2, 1, 3, 2]],
  [6, 'triangles', [1, 2, 0, 2, 3, 0]],
])('mode %i becomes a list of %s, with or without indices', async (mode, topology, corners) => {
  for (const order of [undefined, [2, 0, 3, 1]]) {
    const fixture = quad();
    const indices = order ? fixture.accessor('SCALAR', new Uint32Array(order)) : null;
    fixture.primitive.setMode(mode).setIndices(indices);
    const { scene, warnings } = await load(fixture);
    const [mesh] = scene.meshes;
    expect(mesh.topology ?? 'triangles').toBe(topology);
    expect([...(mesh.indices ?? [0, 1, 2, 3])]).toEqual(corners.map((i) => order?.[i] ?? i));
    expect(warnings).toEqual(mode === 4 ? [expect.stringContaining('is incomplete')] : []);
  }
});

test('values read back the same in any component type, interleaved, separate or sparse', async () => {
  const types = fc.constantFrom(
    [Int8Array, 127],
    [Uint8Array, 255],
    [Int16Array, 32767],
    [Uint16Array, 65535],
    [Float32Array, 1],
  );
  const numbers = fc.array(fc.oneof(fc.constant(0), fc.integer()), {
    minLength: 12,
    maxLength: 12,
  });
  const layouts = fc.constantFrom(VertexLayout.SEPARATE, VertexLayout.INTERLEAVED);
  const property = fc.asyncProperty(
    types,
    numbers,
    layouts,
    fc.boolean(),
    fc.boolean(),
    async ([Type, divisor], values, layout, sparse, scaled) => {
      const [fixture, stored, normalized] = [quad(), new Type(values), scaled && divisor > 1];
      const accessor = fixture.accessor('VEC3', stored).setSparse(sparse);
      fixture.primitive.setAttribute('POSITION', accessor);
      io.setVertexLayout(layout);
      // The writer would round the values of a normalized sparse accessor to zero.
      const edit = (json) =>
        (json.accessors[json.meshes[0].primitives[0].attributes.POSITION].normalized = normalized);
      const [mesh] = (await loadEdited(fixture, edit)).scene.meshes;
      expect(mesh.positions).toEqual(
        Float32Array.from(stored, (value) => (normalized ? Math.max(value / divisor, -1) : value)),
      );
      expect([...mesh.uvs!]).toEqual(QUAD_UVS);
    },
  );
  await fc.assert(property);
});

test('sparse values replace some of those in a buffer view', async () => {
  const bytes = Buffer.concat([
    Uint8Array.of(2, 0, 0, 0),
    Buffer.from(Float32Array.of(7, 8, 9).buffer),
  ]);
  const { scene } = await loadEdited(quad(), (json) => {
    const buffer =
      json.buffers!.push({ uri: `data:;base64,${bytes.toString('base64')}`, byteLength: 16 }) - 1;
    const bufferView = json.bufferViews!.push({ buffer, byteLength: 16 }) - 1;
    json.accessors![json.meshes![0].primitives[0].attributes.POSITION].sparse = {
      count: 1,
      indices: { bufferView, componentType: 5121 },
      values: { bufferView, byteOffset: 4 },
    };
  });
  expect([...scene.meshes[0].positions]).toEqual(QUAD_POSITIONS.toSpliced(6, 3, 7, 8, 9));
});

test('sparse values go over zeros, and may be unaligned and have a stride', async () => {
  const bytes = Buffer.alloc(34, 0xff);
  [3, 1].forEach((index, i) => {
    bytes.writeUInt16LE(index, 1 + 17 * i);
    for (let k = 0; k < 3; k++) bytes.writeFloatLE(10 * index + k, 3 + 17 * i + 4 * k);
  });
  const { scene } = await loadEdited(quad(), (json) => {
    const uri = `data:;base64,${bytes.toString('base64')}`;
    const buffer = json.buffers!.push({ uri, byteLength: 34 }) - 1;
    const bufferView = json.bufferViews!.push({ buffer, byteLength: 34, byteStride: 17 }) - 1;
    const accessor = json.accessors![json.meshes![0].primitives[0].attributes.POSITION];
    delete accessor.bufferView;
    accessor.sparse = {
      count: 2,
      indices: { bufferView, byteOffset: 1, componentType: 5123 },
      values: { bufferView, byteOffset: 3 },
    };
  });
  expect([...scene.meshes[0].positions]).toEqual([0, 0, 0, 10, 11, 12, 0, 0, 0, 30, 31, 32]);
});

test("morph targets take the node's weights, or else the mesh's", async () => {
  const { document, primitive, accessor } = quad();
  for (const offset of [
    [0, 0, 1],
    [4, 0, 0],
  ]) {
    const offsets = accessor('VEC3', new Float32Array(Array(4).fill(offset).flat()));
    primitive.addTarget(document.createPrimitiveTarget().setAttribute('POSITION', offsets));
  }
  const mesh = document.getRoot().listMeshes()[0].setWeights([0.5, 0]);
  document
    .getRoot()
    .listScenes()[0]
    .addChild(document.createNode().setMesh(mesh).setWeights([1, 0.25]));
  const model = await load({ document });
  expect(worldPositions(model, 0)).toEqual(QUAD_POSITIONS.map((x, i) => x + [0, 0, 0.5][i % 3]));
  expect(worldPositions(model, 1)).toEqual(QUAD_POSITIONS.map((x, i) => x + [1, 0, 1][i % 3]));
});

test.each([[[1, 1, 1]], [[2, -3, 4]], [[0, 0, 0]]])(
  "a skin follows its joints, whatever its node's scale: %j",
  async (scale) => {
    const { document, primitive, accessor } = quad();
    const base = document.createNode().setTranslation([0, 0, 5]);
    // A quarter turn about x takes y to z, and z to -y.
    const arm = document.createNode().setRotation([Math.SQRT1_2, 0, 0, Math.SQRT1_2]);
    const unbind = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
    const skin = document.createSkin().addJoint(base.addChild(arm)).addJoint(arm);
    skin.setInverseBindMatrices(accessor('MAT4', new Float32Array([...unbind(0), ...unbind(10)])));
    document.getRoot().listNodes()[0].setSkin(skin).setScale(scale).setTranslation([9, 9, 9]);
    const perVertex = (Type, ...rows) =>
      accessor('VEC4', new Type(rows.flatMap((row) => [...row, 0, 0])));
    primitive
      .setAttribute('NORMAL', accessor('VEC3', new Float32Array(Array(4).fill([0, 0, 1]).flat())))
      .setAttribute('JOINTS_0', perVertex(Uint8Array, [0, 1], [0, 1], [0, 1], [0, 9]))
      .setAttribute('WEIGHTS_0', perVertex(Float32Array, [1, 0], [0, 1], [0.5, 0.5], [0.8, 0]));
    const model = await load({ document });
    expect(worldPositions(model)).toEqual(near([-1, -1, 5, 11, 0, 4, 6, 0.5, 5.5, -1, 1, 5]));
    const normal = [...model.scene.meshes[0].normals!.subarray(3, 6)];
    expect(normal).toEqual(near([0, scale[1] < 0 ? 1 : -1, 0]));
  },
);
