// The loaders' work on raw bytes, in a second JavaScript engine.
import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { largest } from '../../src/loaders/arrays.ts';
import { weld } from '../../src/loaders/stl/weld.ts';

test('corners are welded', async () => {
  const [count, distinct] = [60_000, 25_000];
  const corners = Float32Array.from({ length: 3 * count }, (_, i) => i % (3 * distinct));
  const bytes = new Uint8Array(corners.buffer);
  const { positions, indices } = await weld({ bytes, count, gapBytes: 0 }, async () => {});
  expect(positions).toEqual(corners.slice(0, 3 * distinct));
  expect(indices).toEqual(Uint32Array.from({ length: count }, (_, i) => i % distinct));
  expect(largest(indices)).toBe(distinct - 1);
});

test('interleaved attributes are split', async () => {
  const bytes = String.fromCharCode(1, 2, 3, 0, 4, 5, 0, 0, 6, 7, 8, 0, 9, 10, 0, 0);
  const shared = { bufferView: 0, componentType: 5121, count: 2 };
  const json = {
    asset: { version: '2.0' },
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, mode: 0 }] }],
    accessors: [
      { ...shared, type: 'VEC3' },
      { ...shared, type: 'VEC2', byteOffset: 4 },
    ],
    bufferViews: [{ buffer: 0, byteLength: bytes.length, byteStride: 8 }],
    buffers: [{ byteLength: bytes.length, uri: `data:;base64,${btoa(bytes)}` }],
  };
  const { scene } = await loadModel([new File([JSON.stringify(json)], 'm.gltf')]);
  expect(scene.meshes[0].positions).toEqual(Float32Array.of(1, 2, 3, 6, 7, 8));
  expect(scene.meshes[0].uvs).toEqual(Float32Array.of(4, 5, 9, 10));
});
