import { loadModel } from 'rastrum/loaders';
import { expect, test } from 'vitest';
import { PNG_BYTES, QUAD_POSITIONS, texturedQuad, toFiles } from './fixtures.ts';

const escape = (byte: number) => `%${byte.toString(16).padStart(2, '0')}`;
const isPlain = (byte: number) => byte > 0x20 && byte < 0x7f && byte !== 0x25;

test.each<[string, (bytes: Buffer) => string]>([
  ['every byte escaped', (bytes) => `data:,${[...bytes].map(escape).join('').toUpperCase()}`],
  [
    'only what must be escaped',
    (bytes) =>
      `data:a/b;charset=x,${[...bytes].map((byte) => (isPlain(byte) ? String.fromCharCode(byte) : escape(byte))).join('')}`,
  ],
  [
    'escaped base64',
    (bytes) => `DATA:a/b;BASE64,${[...Buffer.from(bytes.toString('base64'))].map(escape).join('')}`,
  ],
  ['base64 that does not say so', (bytes) => `data:a/b,${bytes.toString('base64')}`],
])('buffers and images are read from data URIs with %s', async (_, encode) => {
  const fixture = texturedQuad();
  // Its bytes are commas.
  const comma = new Float32Array(Uint8Array.of(44, 44, 44, 44).buffer)[0];
  const positions = Float32Array.from(QUAD_POSITIONS).with(2, comma);
  fixture.primitive.getAttribute('POSITION')!.setArray(positions);
  const sideFiles = await toFiles(fixture);
  const files = await toFiles(fixture, (json) => {
    for (const each of [...json.buffers!, ...json.images!]) {
      each.uri = encode(Buffer.from(sideFiles.get(decodeURIComponent(each.uri!))!));
    }
  });
  const { scene, warnings } = await loadModel(new Map([['a', files.get('quad.gltf')!]]));
  expect(scene.meshes[0].positions).toEqual(positions);
  expect(scene.materials![0].texture!.image).toMatchObject({ bytes: PNG_BYTES });
  expect(warnings).toEqual([]);
});
