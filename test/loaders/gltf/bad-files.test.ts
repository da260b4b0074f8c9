import type { GLTF } from '@gltf-transform/core';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import {
  error,
  load,
  loadEdited,
  loadGlb,
  quad,
  texturedQuad,
  toFiles,
  toGlb,
} from './fixtures.ts';

test('an empty file and another format are told apart', async () => {
  await expect(loadGlb(new Uint8Array())).rejects.toMatchObject(
    error('invalid-file', 'quad.glb: the file is empty'),
  );
  await expect(loadGlb(new TextEncoder().encode('Dear reader'))).rejects.toMatchObject(
    error('unsupported-file', 'quad.glb: the content is'),
  );
});

test('a GLB cut at any byte is called truncated', async () => {
  const glb = await toGlb(texturedQuad());
  for (let length = 4; length < glb.length; length++) {
    await expect(loadGlb(glb.subarray(0, length))).rejects.toMatchObject(
      error('invalid-file', `quad.glb: the file is truncated: it has ${length} bytes`),
    );
  }
});

test.each<[string, string, (json: GLTF.IGLTF) => unknown]>([
  ['unsupported-file', 'asset.version is 1.0', (json) => (json.asset.version = '1.0')],
  ['unsupported-file', 'it requires ACME_zip', (json) => (json.extensionsRequired = ['ACME_zip'])],
  [
    'invalid-file',
    'nodes[0].mesh is 7; the file has 1 meshes',
    (json) => (json.nodes![0].mesh = 7),
  ],
  ['invalid-file', 'nodes[0].scale is [1,2]', (json) => (json.nodes![0].scale = [1, 2])],
  ['invalid-file', 'accessors[0] ends at byte', (json) => (json.accessors![0].count = 1e6)],
  ['invalid-file', 'accessors[0].count is -1', (json) => (json.accessors![0].count = -1)],
  [
    'invalid-file',
    'bufferViews[0] ends at byte',
    (json) => (json.bufferViews![0].byteLength = 999),
  ],
  ['invalid-file', 'gone.bin', (json) => (json.buffers![0].uri = 'gone.bin')],
  [
    'limit-exceeded',
    'accessors[0].count is 90000000',
    (json) => (json.accessors![0] = { componentType: 5126, type: 'VEC3', count: 9e7 }),
  ],
  [
    'limit-exceeded',
    'with meshes[0].primitives[0], the model has 1000000000 vertices',
    (json) => (json.accessors![0].count = 1e9),
  ],
  ['invalid-file', 'accessors[0].count is missing', (json) => delete json.accessors![0].count],
  [
    'invalid-file',
    'meshes[0].primitives is "none"; it must be a list',
    (json) => (json.meshes![0].primitives = 'none'),
  ],
  ['invalid-file', 'nodes[0] is its own ancestor', (json) => (json.nodes![0].children = [0])],
  [
    'invalid-file',
    'nodes[2] is its own ancestor',
    (json) => (json.nodes = [{ mesh: 0 }, { children: [2] }, { children: [1, 0] }]),
  ],
  [
    'limit-exceeded',
    'with nodes[21], the scene has 4194303 instances',
    (json) => {
      json.nodes = Array.from({ length: 2000 }, (_, i) => ({ children: [i + 1, i + 1] }));
      json.nodes.push({ mesh: 0 });
    },
  ],
  [
    'limit-exceeded',
    'with nodes[0], the scene has 1000000000 instances',
    (json) => {
      const SCALE = json.accessors!.push({ componentType: 5126, type: 'VEC3', count: 1e9 }) - 1;
      json.nodes![0].extensions = { EXT_mesh_gpu_instancing: { attributes: { SCALE } } };
    },
  ],
])('%s: %s', async (code, text, edit) => {
  await expect(loadEdited(quad(), edit)).rejects.toMatchObject(error(code, `quad.gltf: ${text}`));
});

test('a model in which every triangle has an index past the vertices is refused', async () => {
  const fixture = quad();
  fixture.primitive.getIndices()!.setScalar(0, 4).setScalar(5, 9);
  await expect(load(fixture)).rejects.toMatchObject(
    error(
      'invalid-file',
      'meshes[0].primitives[0]: 2 of 2 triangles are left out: an index is 4, and there are 4 vertices',
    ),
  );
});

test('a .gltf cut at any character is called truncated', async () => {
  const files = await toFiles(texturedQuad());
  const json = files.get('quad.gltf')!;
  for (let length = 1; length < json.length; length++) {
    await expect(loadModel(files.set('quad.gltf', json.subarray(0, length)))).rejects.toMatchObject(
      error('invalid-file', 'quad.gltf: the file is truncated'),
    );
  }
});

test('damaged JSON is named by line', async () => {
  await expect(loadGlb(Buffer.from('{\r\n"asset": {}\r\n"nodes": []}'))).rejects.toMatchObject(
    error('invalid-file', 'the JSON is damaged in line 3'),
  );
});
