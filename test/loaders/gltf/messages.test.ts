import { expect, test } from 'vitest';
import { RastrumError } from '../../../src/errors.ts';
import { readGltf } from '../../../src/loaders/gltf/read.ts';
import { loadEdited, texturedQuad, toFiles } from './fixtures.ts';

test('warnings have one order, whichever read ends first', async () => {
  const names = ['a.png', 'b.png', 'c.png'];
  const files = await toFiles(texturedQuad(), (json) => {
    const [primitive] = json.meshes![0].primitives;
    json.images = names.map((uri) => ({ uri }));
    json.textures = names.map((_, source) => ({ source }));
    json.materials = names.map((_, index) => ({
      pbrMetallicRoughness: { baseColorTexture: { index } },
    }));
    json.meshes![0].primitives = names.map((_, material) => ({ ...primitive, material }));
  });
  for (const arrivals of [names, names.toReversed(), ['b.png', 'c.png', 'a.png']]) {
    const { warnings } = await readGltf({
      name: 'quad.gltf',
      bytes: files.get('quad.gltf')!,
      pace: async () => {},
      async readSideFile(name) {
        for (let turn = 0; turn < arrivals.indexOf(name); turn++) await new Promise(setImmediate);
        if (files.has(name)) return files.get(name)!;
        throw new RastrumError('fetch-failed', `${name}: gone`);
      },
    });
    expect(warnings).toEqual(names.map((name) => `A texture is left out. ${name}: gone.`));
  }
});

const LONG = 'x'.repeat(100_000);
const MANY = Array.from({ length: 5000 }, (_, i) => `ACME_${i}`);

test.each([
  ['a version', (json) => (json.asset.version = LONG)],
  ['a used extension', (json) => (json.extensionsUsed = [LONG])],
  ['many used extensions', (json) => (json.extensionsUsed = MANY)],
  ['a required extension', (json) => (json.extensionsRequired = [LONG])],
  ['many required extensions', (json) => (json.extensionsRequired = MANY)],
  ["an attribute's name", (json) => (json.meshes[0].primitives[0].attributes[LONG] = 99)],
  ["a buffer's URI", (json) => (json.buffers[0].uri = LONG)],
  ["an image's URI", (json) => (json.images[0].uri = LONG)],
  ["an image's name", (json) => (json.images[0] = { name: LONG })],
  ['a keyword', (json) => (json.materials[0].alphaMode = LONG)],
])('%s cannot make a message long', async (_, edit) => {
  const text = await loadEdited(texturedQuad(), edit).then(
    ({ warnings }) => warnings.join(),
    ({ message }) => message,
  );
  expect(text).toMatch(/xxx|ACME/i);
  expect(text.length).toBeLessThan(1000);
});
