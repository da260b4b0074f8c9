import type { GLTF } from '@gltf-transform/core';
import fc from 'fast-check';
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { load, loadGlb, quad, texturedQuad, toFiles, toGlb } from './fixtures.ts';

function error(code: string, text: string): object {
  return { name: 'RastrumError', code, message: expect.stringContaining(text) };
}

test('an empty file and another format are told apart', async () => {
  await expect(loadGlb(new Uint8Array())).rejects.toMatchObject(
    error('invalid-file', 'quad.glb: the file is empty'),
  );
  await expect(loadGlb(new TextEncoder().encode('solid cube'))).rejects.toMatchObject(
    error('unsupported-file', 'quad.glb: the content is not glTF'),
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
  ['invalid-file', 'accessors[0] ends at byte', (json) => (json.accessors![0].count = 1e9)],
  ['invalid-file', 'accessors[0].count is -1', (json) => (json.accessors![0].count = -1)],
  [
    'invalid-file',
    'bufferViews[0] ends at byte',
    (json) => (json.bufferViews![0].byteLength = 999),
  ],
  ['invalid-file', 'gone.bin: it is not among', (json) => (json.buffers![0].uri = 'gone.bin')],
  [
    'limit-exceeded',
    'accessors[0].count is 1000000000',
    (json) => (json.accessors![0] = { componentType: 5126, type: 'VEC3', count: 1e9 }),
  ],
])('%s: %s', async (code, text, edit) => {
  await expect(loadModel(await toFiles(quad(), edit))).rejects.toMatchObject(
    error(code, `quad.gltf: ${text}`),
  );
});

test('an index past the vertices is named', async () => {
  const fixture = quad();
  fixture.primitive.getIndices()!.setScalar(5, 4);
  await expect(load(fixture)).rejects.toMatchObject(
    error('invalid-file', 'meshes[0].primitives[0]: index 5 is 4; there are 4 vertices'),
  );
});

test('attribute lengths that disagree are named', async () => {
  const files = await toFiles(quad(), (json) => {
    json.accessors![json.meshes![0].primitives[0].attributes.TEXCOORD_0].count = 3;
  });
  await expect(loadModel(files)).rejects.toMatchObject(
    error('invalid-file', 'TEXCOORD_0 has 3 elements; POSITION has 4'),
  );
});

test('mutated bytes give a sound model or a RastrumError', async () => {
  const glb = await toGlb(texturedQuad());
  // Digits keep the JSON readable, so that the damage reaches the later checks.
  const byte = fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }));
  const property = fc.asyncProperty(fc.nat(glb.length - 1), byte, async (offset, value) => {
    const result = await loadGlb(glb.with(offset, value)).catch((thrown: Error) => thrown);
    if (result instanceof Error) return result.name === 'RastrumError';
    return result.scene.meshes.every(({ positions, indices = [] }) =>
      [...indices].every((index) => 3 * index < positions.length),
    );
  });
  await fc.assert(property, { numRuns: 1000 });
});
