import fc from 'fast-check';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { ktx2, withDraco, withMeshopt } from './compressed.ts';
import { error, load, loadEdited, quad, texturedQuad, toFiles } from './fixtures.ts';

/** A ribbon of triangles in which vertex i has x = i, so that it is known in any order. */
function ribbon(heights: number[]) {
  const fixture = quad();
  const { primitive, accessor } = fixture;
  const triangles = heights.slice(2).map((_, i) => [i, i + 1 + (i % 2), i + 2 - (i % 2)]);
  const vertices = heights.map((z, i) => [i, i % 2, z]);
  primitive
    .setAttribute('POSITION', accessor('VEC3', new Float32Array(vertices.flat())))
    .setAttribute(
      'TEXCOORD_0',
      accessor('VEC2', new Uint16Array(heights.flatMap((z, i) => [i, z]))),
    )
    .setIndices(accessor('SCALAR', new Uint16Array(triangles.flat())));
  return { fixture, triangles, vertices };
}

/** Encoders reorder triangles and turn their corners, but keep the winding. */
function canonical(triangles: number[][]): string[] {
  return triangles
    .map(
      ([a, b, c]) =>
        [
          [a, b, c],
          [b, c, a],
          [c, a, b],
        ]
          .map(String)
          .sort()[0],
    )
    .sort();
}

const respell = (json) =>
  Object.assign(json, JSON.parse(JSON.stringify(json).replaceAll('EXT_meshopt', 'KHR_meshopt')));

test.each([
  // Draco rounds to 14 bits of the largest extent, which is under 64.
  ['Draco', (fixture) => load(withDraco(fixture)), 64 / 2 ** 14],
  ['EXT_meshopt_compression', (fixture) => load(withMeshopt(fixture)), 0],
  ['KHR_meshopt_compression', (fixture) => loadEdited(withMeshopt(fixture), respell), 0],
])('a mesh reads back from %s', async (_, roundTrip, tolerance) => {
  const property = fc.asyncProperty(
    fc.array(fc.nat(60), { minLength: 3, maxLength: 60, size: 'max' }),
    async (heights) => {
      const { fixture, triangles, vertices } = ribbon(heights);
      const { scene, warnings } = await roundTrip(fixture);
      const [{ positions, uvs, indices }] = scene.meshes;
      const original = (i) => Math.round(positions[3 * i]);
      const read = triangles.map((_, i) => [...indices.subarray(3 * i, 3 * i + 3)].map(original));
      expect(indices).toHaveLength(3 * triangles.length);
      expect(canonical(read)).toEqual(canonical(triangles));
      const errors = positions.map((value, i) =>
        Math.abs(value - vertices[original(Math.floor(i / 3))][i % 3]),
      );
      expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
      expect([...uvs]).toEqual(heights.flatMap((_, i) => [original(i), heights[original(i)]]));
      expect(warnings).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: 15 });
});

test("meshopt's filters are undone", async () => {
  const fixture = quad();
  const normals = Float32Array.of(0, 0, 1, 0, 1, 0, 1, 0, 0, -1, 0, 0);
  fixture.primitive.setAttribute('NORMAL', fixture.accessor('VEC3', normals));
  expect((await load(withMeshopt(fixture, 'filter'))).scene.meshes[0].normals).toEqual(normals);
});

test.each([
  ['count is 300000000, more than', { count: 3e8, byteStride: 4 }],
  ['byteStride 3 does not suit', { byteStride: 3 }],
  ['Malformed', { byteLength: 5 }],
])('bad meshopt data is named: %s', async (cause, change) => {
  const edit = (json) =>
    Object.assign(json.bufferViews[0].extensions.EXT_meshopt_compression, change);
  await expect(loadEdited(withMeshopt(quad()), edit)).rejects.toMatchObject(
    error('invalid-file', `quad.gltf: bufferViews[0]: the meshopt data is damaged (${cause}`),
  );
});

test('truncated Draco data is named, and does not spoil the next file', async () => {
  const edit = (json) => json.bufferViews.forEach((view) => (view.byteLength = 20));
  await expect(loadEdited(withDraco(quad()), edit)).rejects.toMatchObject(
    error('invalid-file', 'quad.gltf: meshes[0].primitives[0]: the Draco data is damaged'),
  );
  expect((await load(withDraco(quad()))).scene.meshes[0].indices).toHaveLength(6);
});

const COLORS = [
  [255, 128, 0, 255],
  [10, 20, 30, 40],
];

async function loadKtx2(bytes: Uint8Array) {
  const files = await toFiles(texturedQuad(), (json) => {
    json.extensionsRequired = ['KHR_texture_basisu'];
    json.textures = [{ extensions: { KHR_texture_basisu: { source: 0 } } }];
    json.images = [{ uri: 'map.ktx2' }];
  });
  return loadModel(files.set('map.ktx2', bytes));
}

test('KTX2 becomes pixels, top row first', async () => {
  const { scene, warnings } = await loadKtx2(ktx2(COLORS));
  const data = new Uint8Array(COLORS.flatMap((rgba) => Array(16).fill(rgba).flat()));
  expect(warnings).toEqual([]);
  expect(scene.materials![0].texture!.image).toEqual({ width: 4, height: 8, data });
});

test.each([
  ['header is truncated', (bytes) => bytes.subarray(0, 30)],
  ['damaged or truncated', (bytes) => bytes.subarray(0, -8)],
  ['it is 16777220×8', (bytes) => bytes.with(23, 1)],
  ['vkFormat is 43', (bytes) => bytes.with(12, 43)],
])('a bad KTX2 image is a warning: %s', async (cause, damage) => {
  const { scene, warnings } = await loadKtx2(damage(ktx2(COLORS)));
  expect(scene.instances).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(`map.ktx2: .*${cause}`)]);
});
