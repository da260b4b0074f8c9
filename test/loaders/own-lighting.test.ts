import { expect, test } from 'vitest';
import { ownLighting } from '../../src/loaders/own-lighting.ts';

const image = { width: 1, height: 1, data: new Uint8Array(4) };
const photograph = { texture: { image } };
const [colors, normals] = [new Float32Array(12), new Float32Array(9)];
const few = { positions: new Float32Array(9), material: 0 };
const many = { ...few, indices: new Uint16Array(3 * 200_000) };

test.each([
  ['a toy with one texture', 'physical', { ...few, normals }, photograph],
  ['a bare triangle', 'physical', few, {}],
  ['a dense part without colours', 'physical', many, {}],
  ['a dense, polished model', 'physical', many, { ...photograph, roughness: 0.3 }],
  [
    'a dense model with a normal map',
    'physical',
    many,
    { ...photograph, normalTexture: { image } },
  ],
  ['an unlit model', 'eye', few, { unlit: true, roughness: 0.3 }],
  ['a scan with a photograph', 'eye', { ...many, normals }, photograph],
  ['a scan with vertex colours', 'eye', { ...many, normals, colors }, { metallic: 1 }],
  ['vertex colours without normals', 'eye', { ...few, colors }, {}],
  ['a cloud', 'eye', { ...few, topology: 'points' }, {}],
])('in glTF, %s opens with the lighting %s', (_, lighting, mesh, material) => {
  const scene = { meshes: [mesh], materials: [material] };
  expect(ownLighting({ format: 'gltf', scene })).toBe(lighting);
  expect(ownLighting({ format: 'obj', scene })).toBe('eye');
});

test('a file that brings lights is lit by them', () => {
  const scene = { meshes: [many], materials: [photograph], lights: [{ kind: 'point' }] };
  expect(ownLighting({ format: 'gltf', scene })).toBe('physical');
});
